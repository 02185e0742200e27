package io.github.gapmend.cli;

import static io.github.gapmend.testing.AudioFiles.chunk;
import static io.github.gapmend.testing.AudioFiles.cue;
import static io.github.gapmend.testing.AudioFiles.fmt;
import static io.github.gapmend.testing.AudioFiles.ints;
import static io.github.gapmend.testing.AudioFiles.join;
import static io.github.gapmend.testing.AudioFiles.text;
import static io.github.gapmend.testing.AudioFiles.wav;
import static io.github.gapmend.testing.AudioFiles.wave;
import static java.nio.ByteOrder.BIG_ENDIAN;
import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import io.github.gapmend.testing.AudioFiles;
import io.github.gapmend.testing.PageAudio;
import io.github.gapmend.testing.Pcm16;
import io.github.gapmend.testing.Sounds;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RetimeTest extends InFolder {
    private static final double[] SONG = Sounds.chord(2, AudioFiles.RATE_HZ, 40_000);
    // A stall at 1 s of 0.1 s, and a stutter at 2.1 s of 0.05 s, as the input counts.
    private static final double[] STALLED = inserted(SONG, 8000, new double[800]);
    private static final double[] BOTH = inserted(STALLED, 16_800, Arrays.copyOfRange(STALLED, 16_400, 16_800));

    @ParameterizedTest
    @ValueSource(ints = {4, 161, 40_000})
    void stall_isCutOutBitForBit(int frames) throws IOException {
        assertArrayEquals(wav(SONG), retimed(wav(inserted(SONG, 8000, new double[frames]))));
    }

    @Test
    void silenceOfOverFiveSeconds_stays() throws IOException {
        byte[] paused = wav(inserted(SONG, 8000, new double[40_001]));

        assertEquals(paused.length, retimed(paused).length);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 3})
    void bufferPlayedAgain_isCutOutBitForBit(int times) throws IOException {
        double[] x = SONG;
        for (int i = 0; i < times; i++) {
            x = inserted(x, 8000, Arrays.copyOfRange(SONG, 7744, 8000));
        }

        assertArrayEquals(wav(SONG), retimed(wav(x)));
    }

    @Test
    void lossAfterCuts_isFilledAndListedWhereTheInputHasIt() throws IOException {
        double[] repaired = samplesOf(retimed(wav(Sounds.cut(BOTH, 25_200, 25_300))), 1)[0];
        CommandRun scan = CommandRun.of("scan", "--retime", "--format", "labels", path("in.wav"));

        assertEquals(SONG.length, repaired.length);
        assertTrue(Sounds.sdrDb(SONG, repaired, 24_000, 24_100) > 10);
        assertEquals(
                List.of(
                        "1.000000\t1.100000\tcut: stall",
                        "2.100000\t2.150000\tcut: stutter",
                        "3.150000\t3.162500\tgap: zero-run"),
                scan.out().lines().toList());
    }

    @Test
    void listings_giveTheTimeRemoved() throws IOException {
        write("in.wav", wav(BOTH));

        CommandRun text = CommandRun.of("scan", "--retime", path("in.wav"));
        JsonObject file = JsonParser.parseString(CommandRun.of("scan", "--retime", "--format", "json", path("in.wav"))
                        .out())
                .getAsJsonObject()
                .getAsJsonArray("files")
                .get(0)
                .getAsJsonObject();

        assertEquals(1, text.exitCode());
        assertTrue(text.out().endsWith(": 2 cuts (150.0 ms removed)\n"), text.out());
        assertEquals(1200, file.get("removedFrames").getAsInt());
        assertEquals(BOTH.length, file.get("frames").getAsInt());
        assertTrue(file.getAsJsonArray("gaps")
                .get(1)
                .getAsJsonObject()
                .get("removed")
                .getAsBoolean());
    }

    @Test
    void labelsOfAScan_makeTheSameCuts() throws IOException {
        write("in.wav", wav(BOTH));
        CommandRun.of("scan", "--retime", "--format", "labels", path("in.wav"), "-o", path("in.gaps.txt"));

        assertArrayEquals(wav(SONG), retimed(wav(BOTH), "--no-detect"));
    }

    @Test
    void cutLabelPastTheEnd_removesWhatThereIs() throws IOException {
        Files.writeString(path("in.gaps.txt"), "4\t99\tcut:\n");

        assertArrayEquals(wav(Arrays.copyOf(SONG, 32_000)), retimed(wav(SONG)));
    }

    @Test
    void markedStall_isFilledAndMarkersAfterACutMove() throws IOException {
        double[] x = BOTH.clone();
        Arrays.fill(x, 25_200, 25_240, 0.5);

        double[] repaired = samplesOf(retimed(wav(x), "--gap", "1-1.1", "--gap", "3.15-3.155"), 1)[0];

        assertEquals(STALLED.length, repaired.length);
        assertTrue(Sounds.rms(repaired, 8000, 8800) > 0.01);
        assertTrue(Sounds.sdrDb(STALLED, repaired, 24_800, 24_840) > 10);
    }

    @Test
    void cuesRegionsAndLoops_move() throws IOException {
        assertArrayEquals(withCues(SONG, 4000, 16_000, 30_000), retimed(withCues(BOTH, 4000, 17_200, 31_200)));
    }

    @Test
    void aiffMarkers_move() throws IOException {
        write("in.aiff", aiff(STALLED, 20_800));

        CommandRun.of("repair", "--retime", path("in.aiff"), "-o", path("out.aiff"))
                .assertSucceeded();

        assertArrayEquals(aiff(SONG, 20_000), read("out.aiff"));
    }

    @ParameterizedTest
    @ValueSource(ints = {20_000, 20_001})
    void oddNumberOfBytesLess_leavesTheChunksAligned(int frames) throws IOException {
        double[] x = Arrays.copyOf(SONG, frames);

        assertArrayEquals(wav24(x), retimed(wav24(inserted(x, 8000, new double[161]))));
    }

    @Test
    void withoutTheFlag_theLengthIsKeptAndOneLineSuggestsIt() throws IOException {
        CommandRun stalled = CommandRun.of("repair", write("in.wav", wav(STALLED)), "-o", path("out.wav"))
                .assertSucceeded();
        CommandRun lost = CommandRun.of("scan", write("lost.wav", DAMAGED));

        assertEquals(wav(STALLED).length, read("out.wav").length);
        assertEquals(
                "gapmend: 1 silence looks like added time, with nothing lost; --retime cuts that out",
                stalled.err().strip());
        assertEquals("", lost.err());
    }

    @Test
    void pipe_isRetimedUnlessItsHeaderWouldBeWrong() {
        byte[] openEnded = AudioFiles.withInt(wav(BOTH), 40, -1);

        byte[] output = CommandRun.fed(openEnded, "repair", "--retime", "-")
                .assertSucceeded()
                .output();

        assertArrayEquals(Pcm16.encode(SONG), Arrays.copyOfRange(output, AudioFiles.WAV_HEADER_BYTES, output.length));
        CommandRun.fed(wav(BOTH), "repair", "--retime", "-").assertFailedInOneLine("use -o FILE");
    }

    @Test
    void report_showsBothSidesAtTheInputsPositions() throws IOException {
        retimed(wav(STALLED), "--report", path("report.html"));

        String page = Files.readString(path("report.html"));
        PageAudio audio = PageAudio.of(page, 0, STALLED.length);

        assertTrue(page.contains("\"evidence\":\"stall\",\"method\":\"cut\""));
        assertTrue(Sounds.sdrDb(STALLED, audio.after(), 7000, 10_000) > 60);
    }

    private byte[] retimed(byte[] wav, Object... flags) throws IOException {
        Stream<Object> command = Stream.of("repair", "--retime", write("in.wav", wav), "-o", path("out.wav"));
        CommandRun.of(Stream.concat(command, Arrays.stream(flags)).toArray()).assertSucceeded();
        return read("out.wav");
    }

    private static double[] inserted(double[] x, int at, double[] added) {
        return Stream.of(Arrays.stream(x, 0, at), Arrays.stream(added), Arrays.stream(x, at, x.length))
                .reduce(DoubleStream.empty(), DoubleStream::concat)
                .toArray();
    }

    /** A region over both cuts, and a loop from its end. */
    private static byte[] withCues(double[] x, int regionStart, int regionFrames, int loopEnd) {
        byte[] sampler =
                ints(LITTLE_ENDIAN, 0, 0, 0, 60, 0, 0, 0, 1, 0, 7, 0, regionStart + regionFrames, loopEnd, 0, 0);
        return wave(
                fmt(LITTLE_ENDIAN, 1, 1, 2, 16),
                chunk("fact", ints(LITTLE_ENDIAN, x.length)),
                chunk("smpl", sampler),
                chunk("data", Pcm16.encode(x)),
                cue(1, regionStart, regionFrames, "verse"));
    }

    private static byte[] wav24(double[] x) {
        byte[] words = Pcm16.encode(x);
        byte[] samples = new byte[3 * x.length];
        for (int i = 0; i < x.length; i++) {
            System.arraycopy(words, 2 * i, samples, 3 * i + 1, 2);
        }
        return wave(fmt(LITTLE_ENDIAN, 1, 1, 3, 24), chunk("data", samples), cue(1, 100, 50, "verse"));
    }

    private static byte[] aiff(double[] x, int secondMarker) {
        ByteBuffer markers = ByteBuffer.allocate(22).putShort((short) 2);
        markers.putShort((short) 1).putInt(100).put((byte) 2).put(text("in")).put((byte) 0);
        markers.putShort((short) 2).putInt(secondMarker).put((byte) 3).put(text("out"));
        byte[] file = join(
                AudioFiles.aiff("sowt", 1, 16, x.length, Pcm16.encode(x)), chunk(BIG_ENDIAN, "MARK", markers.array()));
        return ByteBuffer.wrap(file).putInt(4, file.length - 8).array();
    }
}
