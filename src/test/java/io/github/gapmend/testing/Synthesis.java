package io.github.gapmend.testing;

import java.util.Arrays;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Sounds that stand in for recordings, and the edits that people make to them. */
public final class Synthesis {
    public static final int RATE_HZ = 22_050;

    private Synthesis() {}

    public static int frames(double seconds) {
        return (int) Math.round(seconds * RATE_HZ);
    }

    public static double[] music(long seed, double seconds) {
        return Sounds.sum(Sounds.chord(seed, RATE_HZ, frames(seconds)), Sounds.noise(0.002, seed, frames(seconds)));
    }

    /** Syllables of a buzz through two resonances, with soft ends and short pauses, over the noise of a room. */
    public static double[] speech(Random random, int syllables, double roomRms) {
        double[] x = join(syllables, syllable -> join(syllable(random), silence(random.nextDouble(0.05, 0.3))));
        return Sounds.sum(x, Sounds.noise(roomRms, random.nextLong(), x.length));
    }

    private static double[] syllable(Random random) {
        double[] x = new double[frames(random.nextDouble(0.15, 0.4))];
        double pitchHz = random.nextDouble(100, 200);
        double turns = 0;
        for (int i = 0; i < x.length; i++) {
            turns += pitchHz * (1 - 0.2 * i / x.length) / RATE_HZ;
            x[i] = turns % 1 - 0.5 + 0.05 * random.nextGaussian();
        }
        resonate(x, random.nextDouble(300, 800));
        resonate(x, random.nextDouble(1000, 2200));
        double gain = 0.12 / Sounds.rms(x, 0, x.length);
        return shape(x, i -> gain * Math.sin(Math.PI * i / x.length));
    }

    private static void resonate(double[] x, double frequencyHz) {
        double radius = 0.97;
        for (int i = 2; i < x.length; i++) {
            x[i] += 2 * radius * Math.cos(2 * Math.PI * frequencyHz / RATE_HZ) * x[i - 1] - radius * radius * x[i - 2];
        }
    }

    public static double[] silence(double seconds) {
        return new double[frames(seconds)];
    }

    public static double[] shape(double[] x, IntToDoubleFunction gain) {
        return IntStream.range(0, x.length)
                .mapToDouble(i -> x[i] * gain.applyAsDouble(i))
                .toArray();
    }

    public static double[] join(double[]... parts) {
        return Arrays.stream(parts).flatMapToDouble(Arrays::stream).toArray();
    }

    public static double[] join(int count, IntFunction<double[]> part) {
        return join(IntStream.range(0, count).mapToObj(part).toArray(double[][]::new));
    }

    /** Returns a copy with other samples in {@code [start, end)}. */
    public static double[] overwrite(double[] x, int start, int end, IntToDoubleFunction sample) {
        return IntStream.range(0, x.length)
                .mapToDouble(i -> i >= start && i < end ? sample.applyAsDouble(i) : x[i])
                .toArray();
    }

    public static double[] dither(double[] x, Random random) {
        return Arrays.stream(x)
                .map(v -> v + (random.nextDouble() + random.nextDouble() - 1) / 32768)
                .toArray();
    }

    /** Smears as a transform codec does: each block of an MDCT is rounded 30 dB below its own level. */
    public static double[] throughCodec(double[] x) {
        int hop = 128;
        double[][] basis = new double[hop][2 * hop];
        for (int k = 0; k < hop; k++) {
            for (int n = 0; n < 2 * hop; n++) {
                double window = Math.sqrt(2.0 / hop) * Math.sin(Math.PI * (n + 0.5) / (2 * hop));
                basis[k][n] = window * Math.cos(Math.PI / hop * (n + 0.5 + hop / 2.0) * (k + 0.5));
            }
        }
        double[] decoded = new double[x.length];
        for (int start = 0; start + 2 * hop <= x.length; start += hop) {
            double step = 0.1 * Sounds.rms(x, start, start + 2 * hop) + 1e-9;
            for (double[] function : basis) {
                double coefficient = 0;
                for (int n = 0; n < function.length; n++) {
                    coefficient += function[n] * x[start + n];
                }
                coefficient = step * Math.rint(coefficient / step);
                for (int n = 0; n < function.length; n++) {
                    decoded[start + n] += coefficient * function[n];
                }
            }
        }
        return decoded;
    }
}
