package io.github.gapmend.cli;

import static io.github.gapmend.testing.AudioFiles.text;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.gapmend.testing.AudioFiles;
import io.github.gapmend.testing.Sounds;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

class ScanCommandTest extends InFolder {
    @Test
    void exitCode_isThatOfTheWorstFile() throws IOException {
        write("clean.wav", CLEAN);
        write("damaged.wav", DAMAGED);

        assertEquals(0, CommandRun.of("scan", path("clean.wav")).exitCode());
        assertEquals(
                1, CommandRun.of("scan", path("damaged.wav"), path("clean.wav")).exitCode());
        assertEquals(
                2,
                CommandRun.of("scan", path("missing.wav"), path("damaged.wav")).exitCode());
        assertEquals(List.of("clean.wav", "damaged.wav"), files());
    }

    @Test
    void text_givesTimeLengthChannelsAndEvidence() {
        assertEquals(
                """
                -    0:00.500    10.0 ms  channel 2     zero-run
                -: 1 gap (10.0 ms)
                """, CommandRun.fed(AudioFiles.wav(MUSIC, CUT), "scan", "-").out());
    }

    @Test
    void json_hasAVersionAndEveryFile() throws IOException {
        CommandRun run = CommandRun.of(
                "scan", write("a.wav", DAMAGED), write("b.wav", CLEAN), write("c.wav", text("")), "--format", "json");

        assertEquals("""
                {"formatVersion": 1, "files": [
                  {"file": "a.wav", "gaps": [
                    {"startFrame": 4000, "endFrame": 4080, "startSeconds": 0.500000, "endSeconds": 0.510000, \
                "channels": [1], "evidence": "zero-run"}
                  ], "status": "damaged", "rateHz": 8000, "channelCount": 1, "frames": 8000},
                  {"file": "b.wav", "gaps": [], "status": "clean", "rateHz": 8000, "channelCount": 1, "frames": 8000},
                  {"file": "c.wav", "gaps": [], "status": "failed", "error": "it is empty"}
                ]}
                """, run.out().replaceAll("\"[^\"]*([abc]\\.wav)", "\"$1"));
    }

    @Test
    void list_holdsTheGapsThatRepairReports() throws IOException {
        double[] music = Sounds.chord(1, AudioFiles.RATE_HZ, 6 * AudioFiles.RATE_HZ);
        double[] left = Sounds.cut(Sounds.cut(Sounds.cut(music, 4000, 4080), 4400, 4420), 16_000, 17_600);
        write("a.wav", AudioFiles.wav(left, Sounds.cut(left, 30_000, 30_160)));
        write("a.gaps.txt", text("4.5\t4.51\n4.505\t4.6\n"));

        CommandRun scan = CommandRun.of("scan", path("a.wav"), "--format", "json");
        CommandRun.of("repair", path("a.wav"), "-o", path("b.wav"), "--report", path("r.html"))
                .assertSucceeded();

        List<String> cut = List.of("4000-4080", "4400-4420", "16000-17600", "30000-30160", "36000-36800");
        assertEquals(cut, spansIn(scan.out()));
        assertEquals(cut, spansIn(Files.readString(path("r.html"))));
    }

    @Test
    void outputNamedAsJson_isJson() throws IOException {
        CommandRun.fed(CLEAN, "scan", "-", "-o", path("gaps.json")).assertSucceeded();

        assertArrayEquals(CommandRun.fed(CLEAN, "scan", "-", "--format", "JSON").output(), read("gaps.json"));
    }

    @Test
    void labels_handedBackToRepair_markTheSameSamples() throws IOException {
        write("a.wav", AudioFiles.wav(MUSIC, CUT));

        assertEquals(
                1,
                CommandRun.of("scan", path("a.wav"), "--format", "labels", "-o", path("l.txt"))
                        .exitCode());
        CommandRun run = CommandRun.of("repair", path("a.wav"), "--labels", path("l.txt"), "--no-detect", "-o", "-");

        assertArrayEquals(text("0.500000\t0.510000\tgap: zero-run channels=2\n"), read("l.txt"));
        double[][] repaired = samplesOf(run.output(), 2);
        assertArrayEquals(samplesOf(CLEAN, 1)[0], repaired[0]);
        assertTrue(isRepaired(AudioFiles.wav(repaired[1])));
    }

    @Test
    void labelsOfAFileThatFails_areNotWritten() throws IOException {
        CommandRun.of("scan", path("a.wav"), "--format", "labels", "-o", path("l.txt"))
                .assertFailedInOneLine("no such file");

        assertEquals(List.of(), files());
    }

    private static List<String> spansIn(String json) {
        return Pattern.compile("\"start(?:Frame)?\": ?(\\d+), ?\"end(?:Frame)?\": ?(\\d+)")
                .matcher(json)
                .results()
                .map(span -> span.group(1) + "-" + span.group(2))
                .toList();
    }
}
