package io.github.gapmend.cli;

import static io.github.gapmend.testing.AudioFiles.chunk;
import static io.github.gapmend.testing.AudioFiles.fmt;
import static io.github.gapmend.testing.AudioFiles.join;
import static io.github.gapmend.testing.AudioFiles.text;
import static io.github.gapmend.testing.AudioFiles.wave;
import static io.github.gapmend.testing.AudioFiles.withInt;
import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import io.github.gapmend.testing.Pcm16;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class OddFilesTest extends InFolder {
    private static final int DATA_SIZE_AT = 40;
    private static final byte[] MONO = fmt(LITTLE_ENDIAN, 1, 1, 2, 16);
    private static final byte[] DATA = chunk("data", Pcm16.encode(CUT));

    @ParameterizedTest
    @ValueSource(ints = {0, -1, 0x7FFF_FFFF, 0x7FFF_F000})
    void lengthThatTheWriterNeverKnew_runsToTheEnd(int size) throws IOException {
        byte[] input = withInt(DAMAGED, DATA_SIZE_AT, size);

        assertTrue(repair(input).assertSucceeded().err().contains("--fix-header writes the length"));

        assertTrue(isRepaired(read("out.wav")));
        assertArrayEquals(Arrays.copyOf(input, 44), Arrays.copyOf(read("out.wav"), 44));
        assertArrayEquals(read("out.wav"), CommandRun.fed(input, "repair", "-").output());
    }

    @Test
    void recordingCutOffInAFrame_isRepairedAndKeepsItsLastByte() throws IOException {
        byte[] input = Arrays.copyOf(DAMAGED, DAMAGED.length - 1001);

        CommandRun run = repair(input).assertSucceeded();

        byte[] output = read("out.wav");
        assertEquals(input.length, output.length);
        assertEquals(input[input.length - 1], output[input.length - 1]);
        assertTrue(isRepaired(output));
        assertTrue(run.err().contains("cut off: its header promises 1001 more bytes"), run.err());
    }

    @Test
    void pipeThatEndsEarly_isWarnedOf() {
        CommandRun run = CommandRun.fed(Arrays.copyOf(CLEAN, CLEAN.length - 1000), "repair", "-");

        assertTrue(run.assertSucceeded().err().contains("cut off: its header promises 1000 more bytes"), run.err());
    }

    @Test
    void fileFromAPipeWithoutALength_keepsItsHeaderWithAWarning() throws IOException {
        byte[] input = withInt(CLEAN, DATA_SIZE_AT, -1);

        CommandRun run =
                CommandRun.fed(input, "repair", "-", "-o", path("out.wav")).assertSucceeded();

        assertArrayEquals(input, read("out.wav"));
        assertTrue(run.err().contains("header has no length"), run.err());
    }

    @Test
    void foreignFormatInAPipe_isNotBlamedOnTheClasspath() {
        CommandRun.fed(join(text("fLaC"), new byte[40]), "repair", "-")
                .assertFailedInOneLine("not FLAC; give ffmpeg -f wav, or sox -t wav");
    }

    @Test
    void audioBeyondTheLengthInTheHeader_isCopiedWithAWarning() throws IOException {
        byte[] input = join(CLEAN, new byte[100_000]);

        CommandRun run = repair(input).assertSucceeded();

        assertArrayEquals(input, read("out.wav"));
        assertTrue(run.err().contains("the last 100000 bytes lie beyond"), run.err());
    }

    @Test
    void largeTagAfterTheSamples_isNoCauseForAWarning() throws IOException {
        assertEquals(
                "",
                repair(wave(MONO, DATA, chunk("id3 ", new byte[100_000])))
                        .assertSucceeded()
                        .err());
    }

    @Test
    void emptyDataChunkBeforeATag_holdsNoSamples() throws IOException {
        byte[] input = wave(MONO, chunk("data"), chunk("junk", Pcm16.encode(CUT)));

        repair(input).assertSucceeded();

        assertArrayEquals(input, read("out.wav"));
    }

    @Test
    void formatAfterTheSamples_isFound() throws IOException {
        assertTrue(repair(wave(DATA, MONO)).out().contains("repaired 1 gap (10.0 ms)"));
    }

    @Test
    void oddChunkWithoutItsPadding_isSteppedOver() throws IOException {
        byte[] unpadded = Arrays.copyOf(chunk("note", text("odd")), 11);

        assertTrue(repair(wave(MONO, unpadded, DATA)).out().contains("repaired 1 gap (10.0 ms)"));
    }

    static List<Arguments> refusals() {
        return List.of(
                arguments("it is empty", new byte[0]),
                arguments("not a WAV, AIFF or AU file", text("Dear diary, today")),
                arguments("or add com.googlecode.soundlibs:mp3spi", join(text("ID3"), new byte[40])),
                arguments("or add org.jflac:jflac-codec", join(text("fLaC"), new byte[40])),
                arguments("or add com.googlecode.soundlibs:vorbisspi", join(text("OggS"), new byte[40])),
                arguments("FLAC needs a decoder", join(text("ID3\3\0\0\0\0\1\2"), new byte[130], text("fLaC"))),
                arguments("Opus needs a decoder", join(text("OggS"), new byte[24], text("OpusHead"))),
                arguments("several Ogg streams", join(text("OggS"), new byte[40], text("OggS"), text("1".repeat(40)))),
                arguments("ADPCM needs a decoder", wave(fmt(LITTLE_ENDIAN, 0x11, 1, 256, 4), DATA)),
                arguments("no 'data' chunk", wave(MONO)),
                arguments("no 'fmt' chunk", wave(DATA)),
                arguments("257 channels; there may be 1 to 256", wave(fmt(LITTLE_ENDIAN, 1, 257, 2, 16), DATA)),
                arguments("64 bits a sample, but a block align of 4", wave(fmt(LITTLE_ENDIAN, 3, 1, 4, 64), DATA)),
                arguments("0 Hz; it may be 1 to 1536000", withInt(CLEAN, 24, 0)),
                arguments("1536001 Hz", withInt(CLEAN, 24, 1_536_001)),
                arguments(
                        "a second of it takes 98 MB",
                        withInt(wave(fmt(LITTLE_ENDIAN, 1, 256, 2, 16), DATA), 24, 192_000)),
                arguments("limit of 100000 chunks", wave(MONO, new byte[8 * 100_001])),
                arguments("limit of 16 MB", wave(MONO, DATA, withInt(chunk("cue ", new byte[4]), 4, 1 << 30))));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("refusals")
    void fileThatCannotBeRead_isRefusedWithItsCause(String cause, byte[] input) throws IOException {
        repair(input).assertFailedInOneLine(cause);

        assertEquals(List.of("in.wav"), files());
    }

    @Test
    void hugeChunkBeforeTheSamplesOfAPipe_isRefusedWithoutWaitingForIt() {
        byte[] input = wave(withInt(chunk("junk"), 4, 1 << 30), MONO, DATA);

        CommandRun.fed(input, "repair", "-").assertFailedInOneLine("limit of 16 MB for a pipe");
    }

    private CommandRun repair(byte[] input) throws IOException {
        return CommandRun.of("repair", write("in.wav", input), "-o", path("out.wav"));
    }
}
