package io.github.gapmend.testing;

import java.util.Arrays;
import java.util.Random;

/** Synthesised signals, and measures of them, at a full scale of 1. */
public final class Sounds {
    private Sounds() {}

    public static double[] sine(double frequencyHz, double amplitude, double rateHz, int frames) {
        double[] x = new double[frames];
        Arrays.setAll(x, i -> amplitude * Math.sin(2 * Math.PI * frequencyHz * i / rateHz + 0.4));
        return x;
    }

    public static double[] noise(double rms, long seed, int frames) {
        Random random = new Random(seed);
        double[] x = new double[frames];
        Arrays.setAll(x, i -> rms * random.nextGaussian());
        return x;
    }

    /** A sustained chord of three notes with overtones, over a faint hiss. The seed sets the key and the phases. */
    public static double[] chord(long seed, double rateHz, int frames) {
        Random random = new Random(seed);
        double rootHz = 170 + 90 * random.nextDouble();
        double[] x = noise(2e-4, random.nextLong(), frames);
        for (double ratio : new double[] {1, 1.26, 1.498}) {
            for (int harmonic = 1; harmonic <= 4; harmonic++) {
                double step = 2 * Math.PI * rootHz * ratio * harmonic / rateHz;
                double phase = 2 * Math.PI * random.nextDouble();
                for (int i = 0; i < frames; i++) {
                    x[i] += 0.12 / harmonic * Math.sin(phase + step * i);
                }
            }
        }
        return x;
    }

    public static double[] sum(double[] a, double[] b) {
        double[] x = new double[a.length];
        Arrays.setAll(x, i -> a[i] + b[i]);
        return x;
    }

    /** Returns a copy with zeros in {@code [start, end)}. */
    public static double[] cut(double[] x, int start, int end) {
        double[] damaged = x.clone();
        Arrays.fill(damaged, start, end, 0);
        return damaged;
    }

    public static double rms(double[] x, int start, int end) {
        return Math.sqrt(Arrays.stream(x, start, end).map(v -> v * v).average().orElseThrow());
    }

    /** Signal-to-distortion ratio in {@code [start, end)}; silence scores 0. */
    public static double sdrDb(double[] truth, double[] repaired, int start, int end) {
        double[] error = new double[truth.length];
        Arrays.setAll(error, i -> truth[i] - repaired[i]);
        return 20 * Math.log10(rms(truth, start, end) / rms(error, start, end));
    }
}
