package io.github.gapmend.cli;

import static io.github.gapmend.testing.AudioFiles.text;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.gapmend.testing.AudioFiles;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;

class ScanCommandTest extends InFolder {
    @Test
    void exitCode_isThatOfTheWorstFile() throws IOException {
        write("clean.wav", CLEAN);
        write("damaged.wav", DAMAGED);

        assertEquals(0, Run.of("scan", path("clean.wav")).exitCode());
        assertEquals(1, Run.of("scan", path("damaged.wav"), path("clean.wav")).exitCode());
        assertEquals(2, Run.of("scan", path("missing.wav"), path("damaged.wav")).exitCode());
        assertEquals(List.of("clean.wav", "damaged.wav"), files());
    }

    @Test
    void text_givesTimeLengthChannelsAndEvidence() {
        assertEquals("""
                -    0:00.500    10.0 ms  channel 2     zero-run
                -: 1 gap (10.0 ms)
                """, Run.fed(AudioFiles.wav(MUSIC, CUT), "scan", "-").out());
    }

    @Test
    void json_hasAVersionAndEveryFile() throws IOException {
        Run run = Run.of(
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
    void outputNamedAsJson_isJson() throws IOException {
        Run.fed(CLEAN, "scan", "-", "-o", path("gaps.json")).assertSucceeded();

        assertArrayEquals(Run.fed(CLEAN, "scan", "-", "--format", "JSON").output(), read("gaps.json"));
    }

    @Test
    void labels_handedBackToRepair_markTheSameSamples() throws IOException {
        write("a.wav", AudioFiles.wav(MUSIC, CUT));

        assertEquals(
                1,
                Run.of("scan", path("a.wav"), "--format", "labels", "-o", path("l.txt"))
                        .exitCode());
        Run run = Run.of("repair", path("a.wav"), "--labels", path("l.txt"), "--no-detect", "-o", "-");

        assertArrayEquals(text("0.500000\t0.510000\tgap: zero-run channels=2\n"), read("l.txt"));
        double[][] repaired = samplesOf(run.output(), 2);
        assertArrayEquals(samplesOf(CLEAN, 1)[0], repaired[0]);
        assertTrue(isRepaired(AudioFiles.wav(repaired[1])));
    }

    @Test
    void labelsOfAFileThatFails_areNotWritten() throws IOException {
        Run.of("scan", path("a.wav"), "--format", "labels", "-o", path("l.txt")).assertFailedInOneLine("no such file");

        assertEquals(List.of(), files());
    }
}
