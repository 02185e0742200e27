package io.github.gapmend.dsp.lpc;

import io.github.gapmend.dsp.Vectors;
import java.util.Arrays;
import org.apache.commons.math3.linear.EigenDecomposition;

/**
 * An all-pole filter of even order as line spectral frequencies. Any weighted mean of such filters is stable, and its
 * resonances lie between theirs.
 *
 * @param radians the frequencies, rising from above 0 to below pi
 */
public record LineSpectrum(double[] radians) {
    /** Converts a stable model of even order. */
    public static LineSpectrum of(ArModel model) {
        double[] reflections = reflections(model);
        double[] radians = new double[model.order()];
        for (int parity = 0; parity < 2; parity++) {
            double[] roots = roots(reflections, 1 - 2 * parity);
            for (int i = 0; i < roots.length; i++) {
                radians[2 * i + parity] = Math.acos(Math.max(-1, Math.min(1, roots[i] / 2 - 1)));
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

    /** Levinson's recursion backwards. Element 0 is 1. */
    private static double[] reflections(ArModel model) {
        double[] a = model.coefficients().clone();
        for (int order = model.order(); order > 1; order--) {
            double[] mirrored = Vectors.reversed(a, 0, order + 1);
            for (int i = 1; i < order; i++) {
                a[i] = (a[i] - a[order] * mirrored[i]) / (1 - a[order] * a[order]);
            }
        }
        return a;
    }

    /**
     * Returns 2 + 2 cos w for each root of A(z) + sign A(1/z) / z^(order + 1). By the three-term recurrence of the split
     * Levinson algorithm they are the eigenvalues of a tridiagonal matrix, so a close pair cannot be missed.
     */
    private static double[] roots(double[] k, int sign) {
        double[] diagonal = new double[k.length / 2];
        double[] offDiagonal = new double[diagonal.length - 1];
        for (int i = 0; i < diagonal.length; i++) {
            double odd = (1 + sign * k[2 * i]) * (1 - sign * k[2 * i + 1]);
            double even = (1 + sign * k[2 * i + 1]) * (1 - sign * k[2 * i + 2]);
            diagonal[i] = odd + even;
            if (i < offDiagonal.length) {
                offDiagonal[i] = Math.sqrt(even * (1 + sign * k[2 * i + 2]) * (1 - sign * k[2 * i + 3]));
            }
        }
        return new EigenDecomposition(diagonal, offDiagonal).getRealEigenvalues();
    }
}
