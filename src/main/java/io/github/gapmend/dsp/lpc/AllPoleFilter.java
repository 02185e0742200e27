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
    private int length;

    /** Makes a filter that can be {@linkplain #start started} again and again without allocating. */
    public AllPoleFilter(int maxOrder) {
        fromLag1 = new double[maxOrder + OUTPUTS_PER_PASS];
        fromLag2 = new double[fromLag1.length];
        fromLag3 = new double[fromLag1.length];
        pending = new double[fromLag1.length];
    }

    /** Starts after {@code x[end - 1]}. For orders of thousands this is faster than {@link #analyse}. */
    public AllPoleFilter(ArModel model, double[] x, int end) {
        this(model.order());
        int order = model.order();
        start(model.coefficients(), order);
        // The past acts on the future as the errors that silence would have, with their sign changed.
        int known = Math.min(order, end);
        double[] thenSilence = new double[known + order];
        for (int i = 0; i < known; i++) {
            thenSilence[i] = -x[end - known + i];
        }
        System.arraycopy(model.errors(thenSilence, known, known + order), 0, pending, 0, order);
    }

    /** Takes the error filter {@code a[0]} to {@code a[order]}, and starts from silence. */
    public void start(double[] a, int order) {
        length = order + OUTPUTS_PER_PASS;
        for (int i = 0; i < length; i++) {
            fromLag1[i] = i + 1 <= order ? a[i + 1] : 0;
            fromLag2[i] = i + 2 <= order ? a[i + 2] : 0;
            fromLag3[i] = i + 3 <= order ? a[i + 3] : 0;
        }
        Arrays.fill(pending, 0);
    }

    /** Runs up to {@code x[end - 1]} as if that were the output, and writes the last {@code count} errors. */
    public void analyse(double[] x, int end, double[] errors, int count) {
        int first = end - count;
        for (int done = Math.max(0, first - length); done < end; done += OUTPUTS_PER_PASS) {
            int outputs = Math.min(OUTPUTS_PER_PASS, end - done);
            double latest = 0;
            double secondLatest = 0;
            double thirdLatest = 0;
            for (int i = 0; i < outputs; i++) {
                if (done + i >= first) {
                    errors[done + i - first] = x[done + i] - predict(i, latest, secondLatest);
                }
                thirdLatest = secondLatest;
                secondLatest = latest;
                latest = x[done + i];
            }
            advance(outputs, latest, secondLatest, thirdLatest);
        }
    }

    /** Returns the next samples, whose errors are {@code excitation}. */
    public double[] respond(double[] excitation) {
        double[] output = excitation.clone();
        synthesise(output, 0, output.length);
        return output;
    }

    /** Replaces the excitation in {@code x[from, to)} by the next samples. */
    public void synthesise(double[] x, int from, int to) {
        for (int done = from; done < to; done += OUTPUTS_PER_PASS) {
            int outputs = Math.min(OUTPUTS_PER_PASS, to - done);
            double latest = 0;
            double secondLatest = 0;
            double thirdLatest = 0;
            for (int i = 0; i < outputs; i++) {
                x[done + i] += predict(i, latest, secondLatest);
                thirdLatest = secondLatest;
                secondLatest = latest;
                latest = x[done + i];
            }
            advance(outputs, latest, secondLatest, thirdLatest);
        }
    }

    private double predict(int indexInPass, double latest, double secondLatest) {
        return pending[indexInPass] - fromLag1[0] * latest - fromLag2[0] * secondLatest;
    }

    private void advance(int outputs, double latest, double secondLatest, double thirdLatest) {
        System.arraycopy(pending, outputs, pending, 0, length - outputs);
        for (int i = 0; i < length; i++) {
            pending[i] -= thirdLatest * fromLag3[i] + secondLatest * fromLag2[i] + latest * fromLag1[i];
        }
    }
}
