package io.github.gapmend.dsp;

import java.util.Arrays;

/**
 * Solves the Yule-Walker equations by Schur's recursion, halved again and again as in Ammar and Gragg 1988, so that an
 * order of thousands costs a few Fourier transforms instead of its square.
 */
public final class Levinson {
    // Below this many stages the plain recursion is faster.
    private static final int MOST_PLAIN_STAGES = 64;

    /** The effect of some lattice stages on forward and backward errors: f becomes u f + z w b. */
    private record Stages(double[] u, double[] w) {}

    private double errorPower;
    private boolean exhausted;

    private Levinson(double power) {
        errorPower = power;
    }

    /** Returns the model of an autocorrelation. Coefficients that rounding would make unstable are zero. */
    public static ArModel solve(double[] autocorrelation, int order) {
        Levinson levinson = new Levinson(autocorrelation[0]);
        Stages all =
                levinson.pass(Arrays.copyOfRange(autocorrelation, 1, order + 1), Arrays.copyOf(autocorrelation, order));
        double[] filter = new double[order + 1];
        filter[0] = 1;
        for (int i = 1; i <= order; i++) {
            filter[i] = (i < order ? all.u[i] : 0) + all.w[i - 1];
        }
        return new ArModel(filter, levinson.errorPower);
    }

    private Stages pass(double[] forward, double[] backward) {
        int count = forward.length;
        if (count <= MOST_PLAIN_STAGES) {
            return passPlainly(forward, backward);
        }
        Fft fft = Fft.atLeast(count);
        int half = fft.size() / 2;
        double[] f = fft.spectrumOf(forward, 0, count);
        double[] b = fft.spectrumOf(backward, 0, count);
        Stages early = pass(Arrays.copyOf(forward, half), Arrays.copyOf(backward, half));
        double[] u = fft.spectrumOf(early.u, 0, half);
        double[] w = fft.spectrumOf(early.w, 0, half);

        double[] laterForward = new double[fft.size()];
        Fft.addProduct(laterForward, f, u);
        Fft.addProduct(laterForward, b, w);
        double[] laterBackward = new double[fft.size()];
        Fft.addProductWithConjugate(laterBackward, f, w);
        Fft.addProductWithConjugate(laterBackward, b, u);
        Stages late = pass(fft.signalOf(laterForward, half, count), fft.signalOf(laterBackward, 0, count - half));

        double[] lateU = fft.spectrumOf(late.u, 0, count - half);
        double[] delayedLateW = new double[fft.size()];
        System.arraycopy(late.w, 0, delayedLateW, half, count - half);
        fft.forward(delayedLateW);
        return new Stages(chain(fft, lateU, u, delayedLateW, w, count), chain(fft, lateU, w, delayedLateW, u, count));
    }

    private static double[] chain(Fft fft, double[] a, double[] b, double[] c, double[] conjugated, int count) {
        double[] sum = new double[fft.size()];
        Fft.addProduct(sum, a, b);
        Fft.addProductWithConjugate(sum, c, conjugated);
        return fft.signalOf(sum, 0, count);
    }

    private Stages passPlainly(double[] forward, double[] backward) {
        int count = forward.length;
        double[] u = new double[count + 1];
        double[] w = new double[count + 1];
        u[0] = 1;
        for (int stage = 0; stage < count && !exhausted; stage++) {
            double reflection = -forward[stage] / backward[0];
            exhausted = !(Math.abs(reflection) < 1);
            if (!exhausted) {
                errorPower *= 1 - reflection * reflection;
                mix(forward, stage, 1, backward, reflection, count - stage);
                mix(w, stage, -1, u, reflection, stage + 1);
            }
        }
        return new Stages(u, w);
    }

    private static void mix(double[] x, int xFrom, int xStep, double[] y, double gain, int count) {
        for (int i = 0, j = xFrom; i < count; i++, j += xStep) {
            double p = x[j];
            double q = y[i];
            x[j] = p + gain * q;
            y[i] = q + gain * p;
        }
    }
}
