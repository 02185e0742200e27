package io.github.gapmend.dsp.lpc;

import io.github.gapmend.dsp.Fft;
import java.util.Arrays;

/**
 * Solves the Yule-Walker equations by Schur's recursion, halved again and again as in Ammar and Gragg 1988, so that an
 * order of thousands costs a few Fourier transforms instead of its square.
 */
public final class SchurSolver {
    // Below this many stages the plain recursion is faster.
    private static final int MOST_PLAIN_STAGES = 64;

    /** The effect of some lattice stages on forward and backward errors: f becomes u f + z w b. */
    private record Stages(double[] u, double[] w) {}

    private double errorPower;
    private boolean exhausted;

    private SchurSolver(double power) {
        errorPower = power;
    }

    /** Returns the model of an autocorrelation. Coefficients that rounding would make unstable are zero. */
    public static ArModel solve(double[] autocorrelation, int order) {
        SchurSolver solver = new SchurSolver(autocorrelation[0]);
        Stages all =
                solver.pass(Arrays.copyOfRange(autocorrelation, 1, order + 1), Arrays.copyOf(autocorrelation, order));
        double[] filter = new double[order + 1];
        filter[0] = 1;
        for (int i = 1; i <= order; i++) {
            filter[i] = (i < order ? all.u[i] : 0) + all.w[i - 1];
        }
        return new ArModel(filter, solver.errorPower);
    }

    /** Both cases share a method to make it too long to inline into itself, which saves the JIT seconds. */
    private Stages pass(double[] forward, double[] backward) {
        int count = forward.length;
        if (count <= MOST_PLAIN_STAGES) {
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
        Fft fft = Fft.atLeast(count);
        int half = fft.size() / 2;
        double[] f = fft.spectrumOf(forward, 0, count);
        double[] b = fft.spectrumOf(backward, 0, count);
        Stages early = pass(Arrays.copyOf(forward, half), Arrays.copyOf(backward, half));
        double[] u = fft.spectrumOf(early.u, 0, half);
        double[] w = fft.spectrumOf(early.w, 0, half);

        rotate(f, b, u, w, 1);
        Stages late = pass(fft.signalOf(f, half, count), fft.signalOf(b, 0, count - half));

        double[] allU = fft.spectrumOf(late.u, 0, count - half);
        double[] allW = new double[fft.size()];
        System.arraycopy(late.w, 0, allW, half, count - half);
        fft.forward(allW);
        rotate(allU, allW, u, w, -1);
        return new Stages(fft.signalOf(allU, 0, count), fft.signalOf(allW, 0, count));
    }

    /** Makes the spectra p and q into p u + q w and p w* + q u*, with w conjugated first if {@code sign} is -1. */
    private static void rotate(double[] p, double[] q, double[] u, double[] w, double sign) {
        for (int i = 0; i < 2; i++) {
            double real = p[i];
            p[i] = real * u[i] + q[i] * w[i];
            q[i] = real * w[i] + q[i] * u[i];
        }
        for (int i = 2; i < p.length; i += 2) {
            double pRe = p[i];
            double pIm = p[i + 1];
            double qRe = q[i];
            double qIm = q[i + 1];
            double wIm = sign * w[i + 1];
            p[i] = pRe * u[i] - pIm * u[i + 1] + qRe * w[i] - qIm * wIm;
            p[i + 1] = pRe * u[i + 1] + pIm * u[i] + qRe * wIm + qIm * w[i];
            q[i] = pRe * w[i] + pIm * wIm + qRe * u[i] + qIm * u[i + 1];
            q[i + 1] = pIm * w[i] - pRe * wIm + qIm * u[i] - qRe * u[i + 1];
        }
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
