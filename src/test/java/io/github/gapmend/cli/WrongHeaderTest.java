package io.github.gapmend.cli;

import static io.github.gapmend.testing.AudioFiles.chunk;
import static io.github.gapmend.testing.AudioFiles.fmt;
import static io.github.gapmend.testing.AudioFiles.wave;
import static io.github.gapmend.testing.AudioFiles.withInt;
import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.gapmend.file.Recording;
import io.github.gapmend.file.container.AudioFileHeader;
import io.github.gapmend.file.container.ByteSource;
import io.github.gapmend.file.container.HeaderLengths;
import io.github.gapmend.testing.AudioFiles;
import io.github.gapmend.testing.Pcm16;
import io.github.gapmend.testing.Sounds;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Headers whose fields disagree, or whose lengths were never written. */
class WrongHeaderTest extends InFolder {
    private static final byte[] SAMPLES = Pcm16.encode(CUT);
    private static final byte[] MONO = fmt(LITTLE_ENDIAN, 1, 1, 2, 16);
    private static final String THE_GAP = "0.500000\t0.510000\tgap: zero-run\n";

    @ParameterizedTest
    @CsvSource({
        "16000, 4, 16",
        "32000, 4, 16",
        "0, 4, 16",
        "8000, 1, 16",
        "16000, 0, 16",
        "128000, 16, 16",
        "7, 2, 16",
        "16000, 2, 8",
        "16000, 2, 32",
        "16000, 2, 0"
    })
    void monoOf16BitsWithFieldsThatDisagree_isRepairedAsWithTheRightHeader(int byteRate, int blockAlign, int bits)
            throws IOException {
        byte[] input = withInt(withInt(DAMAGED, 28, byteRate), 32, bits << 16 | blockAlign);

        byte[] expected = CommandRun.fed(DAMAGED, "repair", "-").output();
        System.arraycopy(input, 0, expected, 0, AudioFiles.WAV_HEADER_BYTES);
        assertArrayEquals(
                expected,
                CommandRun.of("repair", write("a.wav", input), "-o", "-")
                        .assertSucceeded()
                        .output());
        assertArrayEquals(expected, CommandRun.fed(input, "repair", "-").output());
    }

    @Test
    void stereoWithTheFieldsOfMono_keepsItsChannels() throws IOException {
        byte[] input = withInt(withInt(AudioFiles.wav(MUSIC, CUT), 28, 16_000), 32, 16 << 16 | 2);

        assertEquals(THE_GAP.replace("\n", " channels=2\n"), labels(input));
    }

    @Test
    void samplesOf16BitsPaddedTo32_areReadAsWide() throws IOException {
        byte[] padded = Pcm16.encode(new double[CUT.length], CUT);

        assertEquals(THE_GAP, labels(wave(fmt(LITTLE_ENDIAN, 1, 1, 4, 16), chunk("data", padded))));
    }

    @Test
    void noiseUnderFieldsThatDisagree_isRefusedWithTheFields() throws IOException {
        byte[] input = wave(fmt(LITTLE_ENDIAN, 1, 1, 4, 16), chunk("data", Pcm16.encode(Sounds.noise(0.1, 1, 8000))));

        CommandRun.of("scan", write("a.wav", input)).assertFailedInOneLine("16 bits a sample, but a block align of 4");
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1000})
    void rf64WithAnotherSizeInItsDataChunk_goesByDs64(int size) throws IOException {
        byte[] input = withInt(AudioFiles.rf64(MONO, SAMPLES, AudioFiles.cue(1, 800, 80, "gap")), 76, size);

        assertEquals("0.100000\t0.110000\tgap: marker\n" + THE_GAP, labels(input));
    }

    @Test
    @EnabledOnOs(value = OS.LINUX, disabledReason = "the file must be sparse")
    void sizeThatWrappedAt4Gigabytes_isReadInFull() throws IOException {
        try (RandomAccessFile file = new RandomAccessFile(write("a.wav", CLEAN).toFile(), "rw")) {
            file.setLength(CLEAN.length + (1L << 32));
        }

        try (Recording recording = Recording.open(path("a.wav"))) {
            assertEquals(MUSIC.length + (1L << 31), recording.frames());
        }
    }

    @Test
    @EnabledOnOs(value = OS.LINUX, disabledReason = "the file must be sparse")
    void decodedAudioOfOver4Gigabytes_becomesRf64() throws IOException {
        byte[] header = HeaderLengths.openEndedWav(Pcm16.format(8000, 1));
        try (RandomAccessFile file = new RandomAccessFile(write("a.wav", header).toFile(), "rw")) {
            AudioFileHeader parsed = AudioFileHeader.of(ByteSource.of(file.getChannel()));
            file.setLength(header.length + 5_000_000_000L);

            HeaderLengths.write(file.getChannel(), parsed, 5_000_000_000L);

            ByteSource written = ByteSource.of(file.getChannel());
            assertEquals("RF64", written.tag(0));
            assertEquals(5_000_000_000L, AudioFileHeader.of(written).sampleBytes());
        }
    }

    static List<Arguments> unfinished() {
        byte[] aiff = AudioFiles.aiff("", 1, 16, 8000, SAMPLES);
        aiff = withInt(Arrays.copyOf(aiff, aiff.length - 26), 4, Integer.reverseBytes(aiff.length - 34));
        byte[] au = AudioFiles.au(3, 1, SAMPLES);
        byte[] fact = wave(MONO, chunk("fact", AudioFiles.ints(LITTLE_ENDIAN, 8000)), chunk("data", SAMPLES));
        byte[] rf64 = AudioFiles.rf64(MONO, SAMPLES, new byte[0]);
        rf64 = withInt(withInt(rf64, 20, rf64.length - 8), 36, 8000);
        byte[] odd = wave(fmt(LITTLE_ENDIAN, 1, 1, 1, 8), chunk("data", new byte[101]));
        return List.of(
                Arguments.of(CLEAN, withInt(withInt(CLEAN, 4, 0), 40, 0)),
                Arguments.of(CLEAN, withInt(withInt(CLEAN, 4, -1), 40, -1)),
                Arguments.of(CLEAN, withInt(CLEAN, 4, 36)),
                Arguments.of(CLEAN, AudioFiles.join(withInt(CLEAN, 40, 0), new byte[1])),
                Arguments.of(odd, Arrays.copyOf(withInt(odd, 40, 0), odd.length - 1)),
                Arguments.of(fact, withInt(withInt(fact, 44, 0), 52, 0)),
                Arguments.of(rf64, withInt(withInt(withInt(rf64, 20, 0), 28, 0), 36, 0)),
                Arguments.of(aiff, withInt(withInt(withInt(aiff, 4, 0), 34, 0), 54, 0)),
                Arguments.of(au, withInt(au, 8, 0)));
    }

    @ParameterizedTest(name = "{index}")
    @MethodSource("unfinished")
    void lengthsNeverWritten_areReportedAndWrittenOnRequest(byte[] whole, byte[] unfinished) throws IOException {
        CommandRun plain = CommandRun.of("repair", write("in", unfinished), "--no-detect", "-o", path("plain"));
        CommandRun fixed = CommandRun.of("repair", path("in"), "--no-detect", "-o", path("fixed"), "--fix-header");

        assertTrue(plain.assertSucceeded().err().contains("--fix-header"), plain.err());
        assertArrayEquals(unfinished, read("plain"));
        assertEquals("", fixed.assertSucceeded().err());
        assertArrayEquals(whole, read("fixed"));
    }

    @Test
    void headerThatPromisesTooMuch_isCorrectedOnRequest() throws IOException {
        CommandRun.fed(withInt(CLEAN, 40, 99_000), "repair", "-", "-o", path("a.wav"), "--fix-header")
                .assertSucceeded();

        assertArrayEquals(CLEAN, read("a.wav"));
    }

    @Test
    void fixHeaderIntoAPipe_isRefused() {
        CommandRun.fed(CLEAN, "repair", "-", "--fix-header").assertFailedInOneLine("needs a file");
    }

    private String labels(byte[] input) throws IOException {
        return CommandRun.of("scan", write("a.wav", input), "--format=labels").out();
    }
}
