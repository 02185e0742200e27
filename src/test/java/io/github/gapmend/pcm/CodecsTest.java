package io.github.gapmend.pcm;

import static javax.sound.sampled.AudioFormat.Encoding.ALAW;
import static javax.sound.sampled.AudioFormat.Encoding.PCM_FLOAT;
import static javax.sound.sampled.AudioFormat.Encoding.PCM_SIGNED;
import static javax.sound.sampled.AudioFormat.Encoding.PCM_UNSIGNED;
import static javax.sound.sampled.AudioFormat.Encoding.ULAW;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.gapmend.testing.Pcm16;
import io.github.gapmend.testing.Sounds;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioFormat.Encoding;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.AudioSystem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

public class CodecsTest {
    private static final AudioFormat DOUBLES = format(PCM_FLOAT, 64, true);

    public static List<AudioFormat> linearFormats() {
        List<AudioFormat> formats = new ArrayList<>();
        for (boolean bigEndian : new boolean[] {false, true}) {
            for (int bits = 8; bits <= 32; bits += 8) {
                formats.add(format(PCM_SIGNED, bits, bigEndian));
                formats.add(format(PCM_UNSIGNED, bits, bigEndian));
            }
            formats.add(format(PCM_FLOAT, 32, bigEndian));
            formats.add(format(PCM_FLOAT, 64, bigEndian));
        }
        return formats;
    }

    public static List<AudioFormat> compandedFormats() {
        return List.of(format(ULAW, 8, false), format(ALAW, 8, false));
    }

    static List<AudioFormat> unsupportedFormats() {
        return List.of(
                new AudioFormat(new Encoding("MPEG1L3"), 44100, -1, 2, -1, 38, false),
                new AudioFormat(new Encoding("OTHER"), 44100, 16, 2, 4, 44100, false),
                new AudioFormat(PCM_SIGNED, -1, 16, 2, 4, -1, false),
                new AudioFormat(PCM_SIGNED, Float.NaN, 16, 2, 4, 8000, false),
                new AudioFormat(PCM_SIGNED, 2e9f, 16, 2, 4, 2e9f, false),
                new AudioFormat(PCM_SIGNED, 8000, 16, 0, 4, 8000, false),
                new AudioFormat(PCM_SIGNED, 8000, 16, 2, 5, 8000, false),
                new AudioFormat(PCM_SIGNED, 8000, 24, 2, 4, 8000, false),
                new AudioFormat(PCM_SIGNED, 1, 8, 1 << 24, 1 << 24, 1, false),
                format(PCM_FLOAT, 16, false),
                format(ULAW, 16, false));
    }

    @ParameterizedTest
    @MethodSource("linearFormats")
    void linearSamples_meanWhatTheyMeanToTheJdk(AudioFormat format) throws IOException {
        double[] samples = Sounds.sine(101, 0.99, 8000, 2000);
        // The JDK converts through floats, and scales positive values by one step less.
        double tolerance = 1.6 * Math.scalb(1.0, 1 - format.getSampleSizeInBits()) + 2e-7;

        byte[] ours = encode(format, samples);
        double[] readByJdk = new double[samples.length];
        ByteBuffer.wrap(convert(ours, format, DOUBLES)).asDoubleBuffer().get(readByJdk);

        assertArrayEquals(samples, readByJdk, tolerance);
        assertArrayEquals(readByJdk, decode(format, ours), tolerance);
        assertArrayEquals(ours, encode(format, decode(format, ours)));
    }

    @ParameterizedTest
    @MethodSource("compandedFormats")
    void everyCompandedByte_decodesAsInTheJdkAndEncodesBack(AudioFormat format) throws IOException {
        byte[] codes = new byte[256];
        for (int i = 0; i < codes.length; i++) {
            codes[i] = (byte) i;
        }
        double[] byJdk = Pcm16.decode(convert(codes, format, Pcm16.format(8000, 1)), 1)[0];

        assertArrayEquals(byJdk, decode(format, codes));
        assertArrayEquals(byJdk, decode(format, encode(format, byJdk)));
    }

    @ParameterizedTest
    @MethodSource({"linearFormats", "compandedFormats"})
    void overload_saturatesUnlessTheFormatHasHeadroom(AudioFormat format) {
        double peak = format.getEncoding().equals(PCM_FLOAT) ? 3 : 1;

        assertArrayEquals(new double[] {peak, -peak}, decode(format, encode(format, 3, -3)), 0.02);
    }

    @Test
    void silence_hasEachEncodingsOwnByte() {
        assertEquals((byte) 0x80, encode(format(PCM_UNSIGNED, 8, false), 0)[0]);
        assertEquals((byte) 0xFF, encode(format(ULAW, 8, false), 0)[0]);
        assertEquals((byte) 0xD5, encode(format(ALAW, 8, false), 0)[0]);
    }

    @Test
    void twelveBitsInTwoBytes_leaveTheLowBitsClear() {
        AudioFormat format = new AudioFormat(PCM_SIGNED, 8000, 12, 1, 2, 8000, true);

        assertArrayEquals(new byte[] {0x12, 0x30, 0x7F, (byte) 0xF0}, encode(format, 0x1234 / 32768.0, 1));
    }

    @Test
    void encodingOneChannel_leavesTheOthersBytes() {
        byte[] bytes = new byte[9];
        Arrays.fill(bytes, (byte) 7);

        Codecs.of(new AudioFormat(8000, 24, 3, true, false))
                .orElseThrow()
                .encode(new double[] {0.5}, 0, bytes, 0, 1, 1);

        assertArrayEquals(new byte[] {7, 7, 7, 0, 0, 0x40, 7, 7, 7}, bytes);
    }

    @ParameterizedTest
    @MethodSource("unsupportedFormats")
    void compressedOrSenselessFormat_hasNoCodec(AudioFormat format) {
        assertTrue(Codecs.of(format).isEmpty());
    }

    private static AudioFormat format(Encoding encoding, int bits, boolean bigEndian) {
        return new AudioFormat(encoding, 8000, bits, 1, bits / 8, 8000, bigEndian);
    }

    private static byte[] convert(byte[] bytes, AudioFormat from, AudioFormat to) throws IOException {
        AudioInputStream source =
                new AudioInputStream(new ByteArrayInputStream(bytes), from, bytes.length / from.getFrameSize());
        return AudioSystem.getAudioInputStream(to, source).readAllBytes();
    }

    private static byte[] encode(AudioFormat format, double... samples) {
        byte[] bytes = new byte[samples.length * format.getFrameSize()];
        Codecs.of(format).orElseThrow().encode(samples, 0, bytes, 0, 0, samples.length);
        return bytes;
    }

    private static double[] decode(AudioFormat format, byte[] bytes) {
        SampleCodec codec = Codecs.of(format).orElseThrow();
        double[] samples = new double[bytes.length / codec.frameBytes()];
        codec.decode(bytes, 0, 0, samples, 0, samples.length);
        return samples;
    }
}
