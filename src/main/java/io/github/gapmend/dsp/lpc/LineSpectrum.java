package io.github.gapmend.dsp.lpc;

import io.github.gapmend.dsp.Vectors;
import java.util.Arrays;

/**
 * An all-pole filter of even order as line spectral frequencies. Any weighted mean of such filters is stable, and its
 * resonances lie between theirs.
 *
 * @param radians the frequencies, rising from above 0 to below pi
 */
public record LineSpectrum(double[] radians) {
    private static final int MOST_ITERATIONS = 100;
    private static final double ROOT_TOLERANCE = 1e-13;

    /** Converts a stable model of even order. */
    public static LineSpectrum of(ArModel model) {
        double[] radians = new double[model.order()];
        for (int parity = 0; parity < 2; parity++) {
            double[] roots = roots(inCosine(model.coefficients(), 1 - 2 * parity));
            for (int i = 0; i < roots.length; i++) {
                radians[2 * i + parity] = Math.acos(Math.max(-1, Math.min(1, roots[i])));
            }
        }
        return new LineSpectrum(radians);
    }

    /** Returns the mean of filters of one order; the weights are not negative and add up to 1. */
    public static LineSpectrum mean(LineSpectrum[] filters, double[] weights) {
        double[] radians = new double[filters[0].radians.length];
        for (int i = 0; i < filters.length; i++) {
            Vectors.addScaled(radians, weights[i], filters[i].radians, radians.length);
        }
        return new LineSpectrum(radians);
    }

    /** Returns the filter's power gain 1 / |A|^2 at the frequencies that have these cosines. */
    public double[] powerGains(double[] cosines) {
        double[][] products = new double[2][cosines.length];
        Arrays.fill(products[0], 1);
        Arrays.fill(products[1], 1);
        for (int i = 0; i < radians.length; i++) {
            double root = Math.cos(radians[i]);
            double[] product = products[i & 1];
            for (int k = 0; k < cosines.length; k++) {
                product[k] *= 2 * (cosines[k] - root);
            }
        }
        double[] p = products[0];
        double[] q = products[1];
        for (int k = 0; k < cosines.length; k++) {
            p[k] = 2 / ((1 + cosines[k]) * p[k] * p[k] + (1 - cosines[k]) * q[k] * q[k]);
        }
        return p;
    }

    /** Returns (A(z) + sign A(1/z) / z^(order + 1)) / (1 + sign / z) on the unit circle, in powers of cos w. */
    private static double[] inCosine(double[] a, int sign) {
        int half = (a.length - 1) / 2;
        double[] c = new double[half + 1];
        c[0] = 1;
        for (int k = 1; k <= half; k++) {
            c[k] = a[k] + sign * (a[a.length - k] - c[k - 1]);
        }
        double[] polynomial = new double[half + 1];
        polynomial[0] = c[half] / 2;
        // Chebyshev's recursion: T[m + 1] = 2 x T[m] - T[m - 1].
        double[] previous = new double[half + 2];
        double[] current = new double[half + 2];
        previous[0] = 1;
        current[1] = 1;
        for (int m = 1; m <= half; m++) {
            Vectors.addScaled(polynomial, c[half - m], current, half + 1);
            double[] next = new double[half + 2];
            for (int k = 0; k < next.length; k++) {
                next[k] = (k > 0 ? 2 * current[k - 1] : 0) - previous[k];
            }
            previous = current;
            current = next;
        }
        return polynomial;
    }

    /** All roots are real and below 1, so Newton's method finds them from the top without missing a close pair. */
    private static double[] roots(double[] polynomial) {
        double[] roots = new double[polynomial.length - 1];
        double x = 1;
        for (int degree = roots.length; degree > 0; degree--) {
            double step = 1;
            for (int iteration = 0; iteration < MOST_ITERATIONS && step > ROOT_TOLERANCE; iteration++) {
                double value = 0;
                double slope = 0;
                for (int k = degree; k >= 0; k--) {
                    slope = slope * x + value;
                    value = value * x + polynomial[k];
                }
                step = slope == 0 ? 0 : value / slope;
                x -= step;
            }
            roots[roots.length - degree] = x;
            for (int k = degree - 1; k >= 0; k--) {
                polynomial[k] += x * polynomial[k + 1];
            }
            System.arraycopy(polynomial, 1, polynomial, 0, degree);
        }
        return roots;
    }
}
