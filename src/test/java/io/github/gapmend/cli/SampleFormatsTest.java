package io.github.gapmend.cli;

import static io.github.gapmend.testing.AudioFiles.chunk;
import static io.github.gapmend.testing.AudioFiles.extensibleFmt;
import static io.github.gapmend.testing.AudioFiles.fmt;
import static io.github.gapmend.testing.AudioFiles.text;
import static java.nio.ByteOrder.BIG_ENDIAN;
import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.gapmend.testing.AudioFiles;
import io.github.gapmend.testing.Pcm16;
import io.github.gapmend.testing.Sounds;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleToLongFunction;
import java.util.function.LongToDoubleFunction;
import java.util.function.UnaryOperator;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioFormat.Encoding;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.AudioSystem;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Every accepted container and sample format, as stereo with a marked gap in its second channel. */
class SampleFormatsTest extends InFolder {
    private static final double[] TONE = Sounds.sine(310, 0.7, AudioFiles.RATE_HZ, MUSIC.length);
    private static final Coding FLOAT =
            new Coding(4, x -> Float.floatToIntBits((float) x), w -> Float.intBitsToFloat((int) w));
    private static final Coding DOUBLE = new Coding(8, Double::doubleToLongBits, Double::longBitsToDouble);
    private static final Coding UNSIGNED = new Coding(1, x -> Math.round(128 * x) + 128, w -> (w - 128) / 128.0);
    private static final Coding MU_LAW = g711(Encoding.ULAW);
    private static final Coding A_LAW = g711(Encoding.ALAW);

    record Coding(int bytes, DoubleToLongFunction toWord, LongToDoubleFunction toSample) {}

    record Kind(String name, Coding coding, ByteOrder order, UnaryOperator<byte[]> container) {
        byte[] samples(double[] left, double[] right) {
            byte[] bytes = new byte[2 * left.length * coding.bytes()];
            for (int i = 0; i < 2 * left.length; i++) {
                long word = coding.toWord().applyAsLong((i % 2 == 0 ? left : right)[i / 2]);
                for (int b = 0; b < coding.bytes(); b++) {
                    bytes[i * coding.bytes() + b] = (byte) (word >>> shift(b));
                }
            }
            return bytes;
        }

        long word(byte[] bytes, int at) {
            long word = 0;
            for (int b = 0; b < coding.bytes(); b++) {
                word |= (bytes[at + b] & 0xFFL) << shift(b);
            }
            return word;
        }

        private int shift(int b) {
            return 8 * (order.equals(LITTLE_ENDIAN) ? b : coding.bytes() - 1 - b);
        }

        @Override
        public String toString() {
            return name;
        }
    }

    static List<Kind> kinds() {
        List<Kind> kinds = new ArrayList<>();
        kinds.add(wav("unsigned 8", UNSIGNED, fmt(LITTLE_ENDIAN, 1, 2, 1, 8)));
        for (int bits : new int[] {12, 16, 20, 24, 32, 36, 48, 64}) {
            int bytes = (bits + 7) / 8;
            kinds.add(wav(bits + " bits", signed(bits, bytes), fmt(LITTLE_ENDIAN, 1, 2, bytes, bits)));
        }
        kinds.add(wav("float", FLOAT, fmt(LITTLE_ENDIAN, 3, 2, 4, 32)));
        kinds.add(wav("double", DOUBLE, fmt(LITTLE_ENDIAN, 3, 2, 8, 64)));
        kinds.add(wav("A-law", A_LAW, fmt(LITTLE_ENDIAN, 6, 2, 1, 8)));
        kinds.add(wav("mu-law", MU_LAW, fmt(LITTLE_ENDIAN, 7, 2, 1, 8)));
        kinds.add(wav("extensible 24 in 32", signed(24, 4), extensibleFmt(1, 2, 4, 24)));
        kinds.add(wav("extensible float", FLOAT, extensibleFmt(3, 2, 4, 32)));
        kinds.add(new Kind(
                "RIFX",
                signed(24, 3),
                BIG_ENDIAN,
                samples -> chunk(
                        BIG_ENDIAN,
                        "RIFX",
                        text("WAVE"),
                        fmt(BIG_ENDIAN, 1, 2, 3, 24),
                        chunk(BIG_ENDIAN, "data", samples))));
        kinds.add(new Kind(
                "RF64",
                signed(16, 2),
                LITTLE_ENDIAN,
                samples -> AudioFiles.rf64(fmt(LITTLE_ENDIAN, 1, 2, 2, 16), samples, chunk("axml", new byte[99]))));
        for (int bits : new int[] {8, 12, 16, 24, 32}) {
            kinds.add(aiff("", bits, signed(bits, (bits + 7) / 8), BIG_ENDIAN));
        }
        kinds.add(aiff("NONE", 16, signed(16, 2), BIG_ENDIAN));
        kinds.add(aiff("twos", 16, signed(16, 2), BIG_ENDIAN));
        kinds.add(aiff("sowt", 16, signed(16, 2), LITTLE_ENDIAN));
        kinds.add(aiff("in24", 24, signed(24, 3), BIG_ENDIAN));
        kinds.add(aiff("42ni", 24, signed(24, 3), LITTLE_ENDIAN));
        kinds.add(aiff("in32", 32, signed(32, 4), BIG_ENDIAN));
        kinds.add(aiff("23ni", 32, signed(32, 4), LITTLE_ENDIAN));
        kinds.add(aiff("raw ", 8, UNSIGNED, BIG_ENDIAN));
        kinds.add(aiff("fl32", 32, FLOAT, BIG_ENDIAN));
        kinds.add(aiff("fl64", 64, DOUBLE, BIG_ENDIAN));
        kinds.add(aiff("ulaw", 16, MU_LAW, BIG_ENDIAN));
        kinds.add(aiff("alaw", 16, A_LAW, BIG_ENDIAN));
        for (int bytes = 1; bytes <= 4; bytes++) {
            kinds.add(au(1 + bytes, signed(8 * bytes, bytes)));
        }
        kinds.addAll(List.of(au(1, MU_LAW), au(6, FLOAT), au(7, DOUBLE), au(27, A_LAW)));
        return kinds;
    }

    @ParameterizedTest
    @MethodSource("kinds")
    void markedGap_isFilledAndEveryOtherByteStays(Kind kind) throws IOException {
        byte[] samples = kind.samples(MUSIC, Sounds.cut(TONE, GAP_START, GAP_END));
        byte[] input = kind.container().apply(samples);
        write("in", input);
        write("in.gaps.txt", text("0.5\t0.51\tchannels=2\n"));

        CommandRun.of("repair", path("in"), "-o", path("out"), "--no-detect").assertSucceeded();

        byte[] output = read("out");
        int firstByte = new String(input, StandardCharsets.ISO_8859_1)
                .indexOf(new String(samples, StandardCharsets.ISO_8859_1));
        Coding coding = kind.coding();
        double[] fill = new double[TONE.length];
        for (int frame = GAP_START; frame < GAP_END; frame++) {
            int at = firstByte + (2 * frame + 1) * coding.bytes();
            fill[frame] = coding.toSample().applyAsDouble(kind.word(output, at));
            // A sample that used the padding bits of its container would change when coded again.
            assertEquals(
                    fill[frame], coding.toSample().applyAsDouble(coding.toWord().applyAsLong(fill[frame])));
            System.arraycopy(input, at, output, at, coding.bytes());
        }
        double sdrDb = Sounds.sdrDb(TONE, fill, GAP_START, GAP_END);
        assertTrue(sdrDb > 20, sdrDb + " dB");
        assertArrayEquals(input, output);
        assertArrayEquals(
                read("out"),
                CommandRun.fed(input, "repair", "-", "--no-detect", "--labels", path("in.gaps.txt"))
                        .output());
    }

    private static Kind wav(String name, Coding coding, byte[] fmt) {
        return new Kind(
                "WAV " + name,
                coding,
                LITTLE_ENDIAN,
                samples -> AudioFiles.wave(
                        chunk("bext", Arrays.copyOf(text("timecode"), 603)),
                        fmt,
                        chunk("data", samples),
                        AudioFiles.cue(1, 100, 900, "Chorus"),
                        chunk("zzzz", new byte[500])));
    }

    private static Kind aiff(String compression, int bits, Coding coding, ByteOrder order) {
        return new Kind(
                "AIFF " + compression + " " + bits,
                coding,
                order,
                samples -> AudioFiles.aiff(compression, 2, bits, TONE.length, samples));
    }

    private static Kind au(int encoding, Coding coding) {
        return new Kind("AU " + encoding, coding, BIG_ENDIAN, samples -> AudioFiles.au(encoding, 2, samples));
    }

    private static Coding signed(int bits, int bytes) {
        return new Coding(
                bytes,
                x -> Math.round(Math.scalb(x, bits - 1)) << (8 * bytes - bits),
                word -> Math.scalb((double) (word << (64 - 8 * bytes)), -63));
    }

    /** Takes the table of levels from the JDK, and codes a sample as the nearest of them. */
    private static Coding g711(Encoding law) {
        byte[] codes = new byte[256];
        for (int code = 0; code < codes.length; code++) {
            codes[code] = (byte) code;
        }
        AudioFormat format = new AudioFormat(law, 8000, 8, 1, 1, 8000, false);
        double[] levels;
        try (AudioInputStream pcm = AudioSystem.getAudioInputStream(
                Pcm16.format(8000, 1), new AudioInputStream(new ByteArrayInputStream(codes), format, codes.length))) {
            levels = Pcm16.decode(pcm.readAllBytes(), 1)[0];
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return new Coding(1, x -> nearest(levels, x), word -> levels[(int) word]);
    }

    private static int nearest(double[] levels, double x) {
        int best = 0;
        for (int code = 1; code < levels.length; code++) {
            best = Math.abs(levels[code] - x) < Math.abs(levels[best] - x) ? code : best;
        }
        return best;
    }
}
