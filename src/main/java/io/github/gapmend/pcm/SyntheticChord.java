package io.github.gapmend.pcm;

import java.util.Random;
import javax.sound.sampled.AudioFormat;

/** A chord over hiss, in 16 bits. Gaps in it are filled and discarded, so that no audible fill is a JVM's first. */
public record SyntheticChord(int rateHz, int channels) {
    private static final double[] NOTES_HZ = {220, 277, 330, 554, 831};
    private static final double NOTE_AMPLITUDE = 4000;
    private static final int HISS_AMPLITUDE = 16;

    public AudioFormat format() {
        return new AudioFormat(rateHz, 16, channels, true, false);
    }

    /** Returns the first byte of the frame at a time. */
    public int byteAt(int millis) {
        return millis * rateHz / 1000 * channels * Short.BYTES;
    }

    public byte[] bytes(int millis) {
        byte[] audio = new byte[byteAt(millis)];
        Random hiss = new Random(1);
        for (int frame = 0, at = 0; at < audio.length; frame++) {
            double chord = chordAt((double) frame / rateHz);
            for (int channel = 0; channel < channels; channel++) {
                int sample = (int) (chord / (channel + 1)) + hiss.nextInt(HISS_AMPLITUDE);
                audio[at++] = (byte) sample;
                audio[at++] = (byte) (sample >> 8);
            }
        }
        return audio;
    }

    private static double chordAt(double seconds) {
        double sum = 0;
        for (double noteHz : NOTES_HZ) {
            sum += NOTE_AMPLITUDE * Math.sin(2 * Math.PI * noteHz * seconds);
        }
        return sum;
    }
}
