package io.github.gapmend.dsp.lpc;

import java.util.Arrays;

/**
 * The filter 1 / A in transposed form: each output is at once taken off all the later ones that it bears on. Unlike a dot
 * product, that is a loop which the JIT vectorises.
 */
public final class AllPoleFilter {
    /** Below this order, dot products are as fast. */
    static final int LOWEST_ORDER = 128;

    private static final int OUTPUTS_PER_PASS = 3;

    // The JIT needs one index for all arrays, hence a shifted copy of the coefficients for each output of a pass.
    private final double[] fromLag1;
    private final double[] fromLag2;
    private final double[] fromLag3;
    private final double[] pending;

    /** Starts after {@code x[end - 1]}. */
    public AllPoleFilter(ArModel model, double[] x, int end) {
        int order = model.order();
        int length = order + OUTPUTS_PER_PASS;
        double[] a = Arrays.copyOf(model.coefficients(), length + OUTPUTS_PER_PASS);
        fromLag1 = Arrays.copyOfRange(a, 1, 1 + length);
        fromLag2 = Arrays.copyOfRange(a, 2, 2 + length);
        fromLag3 = Arrays.copyOfRange(a, 3, 3 + length);
        // The past acts on the future as the errors that silence would have, with their sign changed.
        int known = Math.min(order, end);
        double[] thenSilence = new double[known + order];
        for (int i = 0; i < known; i++) {
            thenSilence[i] = -x[end - known + i];
        }
        pending = Arrays.copyOf(model.errors(thenSilence, known, known + order), length);
    }

    /** Returns the next samples, whose errors are {@code excitation}. */
    public double[] respond(double[] excitation) {
        double[] output = new double[excitation.length];
        for (int done = 0; done < output.length; done += OUTPUTS_PER_PASS) {
            int count = Math.min(OUTPUTS_PER_PASS, output.length - done);
            double latest = 0;
            double secondLatest = 0;
            double thirdLatest = 0;
            for (int i = 0; i < count; i++) {
                output[done + i] =
                        excitation[done + i] + pending[i] - fromLag1[0] * latest - fromLag2[0] * secondLatest;
                thirdLatest = secondLatest;
                secondLatest = latest;
                latest = output[done + i];
            }
            System.arraycopy(pending, count, pending, 0, pending.length - count);
            subtract(pending, thirdLatest, fromLag3, secondLatest, fromLag2, latest, fromLag1);
        }
        return output;
    }

    private static void subtract(double[] from, double p, double[] x, double q, double[] y, double r, double[] z) {
        for (int i = 0; i < from.length; i++) {
            from[i] -= p * x[i] + q * y[i] + r * z[i];
        }
    }
}
