package io.github.gapmend.testing;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import javax.sound.sampled.AudioFileFormat;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.AudioSystem;

/** Two seconds of stereo for tests of playback, whole or with one dropout of 40 ms. */
public final class Tune {
    public static final int RATE_HZ = 44_100;
    public static final int FRAMES = 2 * RATE_HZ;
    public static final int FRAME_BYTES = 4;
    public static final int GAP_START = 50_000;
    public static final int GAP_END = 51_764;
    public static final AudioFormat FORMAT = Pcm16.format(RATE_HZ, 2);

    private static final byte[] CLEAN =
            Pcm16.encode(Sounds.chord(1, RATE_HZ, FRAMES), Sounds.chord(2, RATE_HZ, FRAMES));

    private Tune() {}

    public static byte[] clean() {
        return CLEAN.clone();
    }

    public static byte[] damaged() {
        return cut(CLEAN);
    }

    public static AudioInputStream stream(byte[] audio) {
        return new AudioInputStream(new ByteArrayInputStream(audio), FORMAT, audio.length / FRAME_BYTES);
    }

    public static Path write(byte[] audio, AudioFileFormat.Type type, Path file) throws IOException {
        AudioSystem.write(stream(audio), type, file.toFile());
        return file;
    }

    /** Checks that the audio is the clean tune outside the gap, and close to it inside. */
    public static void assertRepaired(byte[] audio) {
        assertEquals(CLEAN.length, audio.length, "length");
        assertArrayEquals(damaged(), cut(audio), "audio outside the gap");
        for (int channel = 0; channel < 2; channel++) {
            double sdrDb =
                    Sounds.sdrDb(Pcm16.decode(CLEAN, 2)[channel], Pcm16.decode(audio, 2)[channel], GAP_START, GAP_END);
            assertTrue(sdrDb > 10, "the gap scores " + sdrDb + " dB");
        }
    }

    private static byte[] cut(byte[] audio) {
        byte[] copy = audio.clone();
        Arrays.fill(copy, GAP_START * FRAME_BYTES, GAP_END * FRAME_BYTES, (byte) 0);
        return copy;
    }

    /** Writes clean.wav and damaged.wav, for the script that encodes them. */
    public static void main(String[] args) throws IOException {
        write(clean(), AudioFileFormat.Type.WAVE, Path.of(args[0], "clean.wav"));
        write(damaged(), AudioFileFormat.Type.WAVE, Path.of(args[0], "damaged.wav"));
    }
}
