package io.github.gapmend.testing;

import java.util.Random;
import java.util.function.DoubleUnaryOperator;

/** Synthesised speech: harmonics shaped by three formants, over a faint hiss. */
public final class Speech {
    public static final double SYLLABLE_SECONDS = 0.25;

    private static final double[][] VOWELS_HZ = {
        {730, 1090, 2440}, {270, 2290, 3010}, {570, 840, 2410}, {530, 1840, 2480}, {300, 870, 2240}
    };
    private static final double HIGHEST_HARMONIC_HZ = 3800;

    private Speech() {}

    /** Syllables that each swell and fade, with a vowel and a pitch glide of their own around {@code pitchHz}. */
    public static double[] syllables(long seed, double pitchHz, double rateHz, int frames) {
        Random random = new Random(seed);
        double[] x = Sounds.noise(2e-4, random.nextLong(), frames);
        int length = (int) (SYLLABLE_SECONDS * rateHz);
        for (int start = 0, count = 0; start < frames; start += length, count++) {
            double startHz = pitchHz * (0.9 + 0.2 * random.nextDouble());
            double glide = (random.nextBoolean() ? 1 : -1) * (1 + 0.5 * random.nextDouble());
            double[] formantsHz = VOWELS_HZ[count % VOWELS_HZ.length];
            double[] vowel = vowel(formantsHz, seconds -> startHz * Math.exp(glide * seconds), rateHz, length);
            for (int i = 0; i < length && start + i < frames; i++) {
                x[start + i] += vowel[i] * Math.min(1, 1.5 * Math.pow(Math.sin(Math.PI * i / length), 4));
            }
        }
        return x;
    }

    /** An open vowel of steady level, whose pitch is a function of the time in seconds. */
    public static double[] vowel(DoubleUnaryOperator pitchHz, double rateHz, int frames) {
        return Sounds.sum(vowel(VOWELS_HZ[0], pitchHz, rateHz, frames), Sounds.noise(2e-4, 1, frames));
    }

    private static double[] vowel(double[] formantsHz, DoubleUnaryOperator pitchHz, double rateHz, int frames) {
        double[] x = new double[frames];
        double phase = 0;
        for (int i = 0; i < frames; i++) {
            double fundamentalHz = pitchHz.applyAsDouble(i / rateHz);
            phase += 2 * Math.PI * fundamentalHz / rateHz;
            for (int harmonic = 1; harmonic * fundamentalHz < HIGHEST_HARMONIC_HZ; harmonic++) {
                double hz = harmonic * fundamentalHz;
                double gain = 0.15;
                for (double formantHz : formantsHz) {
                    gain += 1 / (1 + (hz - formantHz) * (hz - formantHz) / 1e4) * formantsHz[0] / formantHz;
                }
                x[i] += 0.1 * gain * (1 - hz / HIGHEST_HARMONIC_HZ) * Math.sin(harmonic * phase);
            }
        }
        return x;
    }
}
