package io.github.gapmend.dsp;

import java.util.Arrays;

/**
 * The filter 1 / A in transposed form: each output is at once taken off all the later ones that it bears on. Unlike a dot
 * product, that is a loop which the JIT vectorises.
 */
final class AllPoleFilter {
    /** Below this order, dot products are as fast. */
    static final int LOWEST_ORDER = 128;

    private static final int OUTPUTS_PER_PASS = 3;

    private AllPoleFilter() {}

    /** Returns {@code count} outputs, from rest, for an input that is no longer than the order. */
    static double[] ring(double[] a, double[] input, int count) {
        int length = a.length + OUTPUTS_PER_PASS;
        // The JIT needs one index for all arrays, hence the shifted copies.
        double[] afterFirst = Arrays.copyOfRange(a, 3, 3 + length);
        double[] afterSecond = Arrays.copyOfRange(a, 2, 2 + length);
        double[] afterThird = Arrays.copyOfRange(a, 1, 1 + length);
        double[] pending = Arrays.copyOf(input, length);
        double[] output = new double[count + OUTPUTS_PER_PASS];
        for (int i = 0; i < count; i += OUTPUTS_PER_PASS) {
            output[i] = pending[0];
            output[i + 1] = pending[1] - a[1] * output[i];
            output[i + 2] = pending[2] - a[2] * output[i] - a[1] * output[i + 1];
            System.arraycopy(pending, OUTPUTS_PER_PASS, pending, 0, a.length);
            subtract(pending, output[i], afterFirst, output[i + 1], afterSecond, output[i + 2], afterThird);
        }
        return Arrays.copyOf(output, count);
    }

    private static void subtract(double[] from, double p, double[] x, double q, double[] y, double r, double[] z) {
        for (int i = 0; i < from.length; i++) {
            from[i] -= p * x[i] + q * y[i] + r * z[i];
        }
    }
}
