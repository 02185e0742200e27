package io.github.gapmend.cli;

import java.util.Random;

/** A few bars for the demo: a struck melody over held chords, with a little hiss. */
final class DemoMusic {
    static final int RATE_HZ = 44_100;

    private static final double BAR_SECONDS = 2;
    private static final int NOTES_PER_BAR = 4;
    // Pitches are MIDI note numbers.
    private static final int[][] CHORDS = {{45, 57, 60, 64}, {41, 57, 60, 65}, {43, 55, 59, 62}, {48, 55, 60, 64}};
    private static final int[] MELODY = {76, 72, 69, 72, 77, 72, 69, 72, 74, 71, 67, 71, 76, 79, 72, 72};
    private static final int HARMONICS = 6;
    private static final double HISS = 3e-4;

    private DemoMusic() {}

    /** Returns the left and the right channel, at a full scale of 1. */
    static double[][] synthesise() {
        double seconds = CHORDS.length * BAR_SECONDS;
        double[][] stereo = new double[2][(int) (seconds * RATE_HZ)];
        for (int bar = 0; bar < CHORDS.length; bar++) {
            for (int pitch : CHORDS[bar]) {
                new Note(pitch, bar * BAR_SECONDS, BAR_SECONDS + 0.1, 0.08, 6, 0.1, 0.35).addTo(stereo);
            }
        }
        for (int i = 0; i < MELODY.length; i++) {
            new Note(MELODY[i], i * BAR_SECONDS / NOTES_PER_BAR, 1.2, 0.005, 0.5, 0.25, 0.65).addTo(stereo);
        }
        Random random = new Random(1);
        for (double[] channel : stereo) {
            for (int i = 0; i < channel.length; i++) {
                channel[i] += HISS * random.nextGaussian();
            }
        }
        return stereo;
    }

    /** One note, whose {@code pan} runs from 0 on the left to 1 on the right. */
    private record Note(
            int pitch,
            double startSeconds,
            double seconds,
            double attackSeconds,
            double decaySeconds,
            double amplitude,
            double pan) {
        private static final double RELEASE_SECONDS = 0.15;

        void addTo(double[][] stereo) {
            int start = (int) (startSeconds * RATE_HZ);
            int frames = Math.min((int) (seconds * RATE_HZ), stereo[0].length - start);
            double frequencyHz = 440 * Math.pow(2, (pitch - 69) / 12.0);
            for (int i = 0; i < frames; i++) {
                double age = (double) i / RATE_HZ;
                double envelope =
                        Math.min(1, Math.min(age / attackSeconds, (frames - i) / (RELEASE_SECONDS * RATE_HZ)));
                double decay = Math.exp(-age / decaySeconds);
                double sample = 0;
                double weight = amplitude * envelope * decay;
                for (int harmonic = 1; harmonic <= HARMONICS; harmonic++) {
                    sample += weight * Math.sin(2 * Math.PI * harmonic * frequencyHz * age);
                    // The higher a harmonic, the softer it starts and the sooner it dies.
                    weight *= 0.25 + 0.3 * decay;
                }
                stereo[0][start + i] += (1 - pan) * sample;
                stereo[1][start + i] += pan * sample;
            }
        }
    }
}
