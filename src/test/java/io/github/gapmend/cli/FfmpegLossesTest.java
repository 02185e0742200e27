package io.github.gapmend.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.gapmend.testing.Programs;
import io.github.gapmend.testing.Sounds;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Frames that fail to decode, and jumps in the timestamps. */
class FfmpegLossesTest extends WithFfmpeg {
    private static final int FLAC_FRAMES = 960;

    @ParameterizedTest
    @CsvSource({"50, 200", "50, 4", "0, 200", "0, 4", "99, 200"})
    void flippedByteInAFlacFrame_becomesAGapOfThatFrame(int frame, int offset) throws IOException {
        make("a.flac", "-i clean.wav -frame_size " + FLAC_FRAMES);
        byte[] flac = read("a.flac");
        flac[packetPosition("a.flac", frame) + offset] ^= 0x55;
        write("a.flac", flac);

        CommandRun run = repair("a.flac", "b.flac", "--no-detect", "--report", path("r.html"))
                .assertSucceeded();

        assertTrue(run.out().contains("repaired 1 gap (20.0 ms)"), run.out() + run.err());
        assertTrue(Files.readString(path("r.html")).contains("\"undecodable\":true"));
        double[] original = left("clean.wav", 0);
        double[] repaired = left("b.flac", 0);
        int from = frame * FLAC_FRAMES;
        assertTrue(Sounds.sdrDb(original, repaired, from, from + FLAC_FRAMES) > 3);
        System.arraycopy(original, from, repaired, from, FLAC_FRAMES);
        assertArrayEquals(original, repaired);
    }

    private int packetPosition(String name, int packet) {
        String command = "ffprobe -v error -of csv=p=0 -show_entries packet=pos " + name;
        String positions = new String(Programs.run(folder, List.of(command.split(" "))), StandardCharsets.UTF_8);
        return Integer.parseInt(positions.lines().toList().get(packet));
    }

    @ParameterizedTest
    @CsvSource({"a.mkv, pcm_s16le", "a.mkv, aac", "a.mp4, aac", "a.ts, aac"})
    void droppedPackets_becomeAGapOfTheirLength(String name, String codec) {
        make("whole-" + name, PICTURE + " -i clean.wav -af asetnsamples=1024 -c:a " + codec);
        make(name, "-i whole-" + name + " -c copy -bsf:a noise=drop=between(n\\,40\\,42)");

        CommandRun run = CommandRun.of("scan", path(name), "--no-detect");

        assertTrue(run.out().endsWith(": 1 gap (64.0 ms)\n"), run.out() + run.err());
    }

    @Test
    void timestampsThatJitter_markNothing() {
        make("a.mkv", PICTURE + " -i clean.wav -c:a aac -bsf:a setts=ts=TS+8*sin(N*N)/1000/TB");

        assertEquals(0, CommandRun.of("scan", path("a.mkv")).exitCode());
    }

    @Test
    void clockThatDrifts_marksNothingAndIsWarnedOf() {
        make("a.mkv", PICTURE + " -i clean.wav -c:a aac -bsf:a setts=ts=TS*1.04");

        CommandRun run = CommandRun.of("scan", path("a.mkv")).assertSucceeded();

        assertTrue(run.err().matches("(?s).*drift apart by [78]\\d ms.*"), run.err());
    }

    @Test
    void flacThatIsCutOff_isWarnedOf() throws IOException {
        make("a.flac", "-i clean.wav -frame_size " + FLAC_FRAMES);
        write("a.flac", Arrays.copyOf(read("a.flac"), packetPosition("a.flac", 20)));

        CommandRun run = CommandRun.of("scan", path("a.flac")).assertSucceeded();

        assertTrue(run.err().contains("gave only 19200 of its 96000 frames"), run.err());
    }
}
