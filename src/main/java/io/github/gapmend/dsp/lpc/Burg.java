package io.github.gapmend.dsp.lpc;

import io.github.gapmend.dsp.Fft;
import io.github.gapmend.dsp.Vectors;
import java.util.Arrays;
import java.util.List;

/**
 * Fits an autoregressive model by Burg's method, in the fast form of Vos 2013: the data is seen once, as an
 * autocorrelation, and each order only corrects for the samples at the ends.
 */
public final class Burg {
    // White noise 110 dB down keeps the model of a pure tone, or of DC, stable.
    private static final double NOISE_FLOOR = 1e-11;

    // With C the covariance matrix of the forward and backward errors, and a the filter so far:
    private final double[] filter;
    private final double[] product; // C a, backwards
    private final double[] lastRow; // of C
    private double errorEnergy; // a' C a
    private double coupling; // a . product

    private final double[] correlation;
    private final double[][] ends;
    private final Lattice[] endErrors;

    private Burg(List<double[]> segments, int order) {
        correlation = new double[order + 2];
        ends = new double[2 * segments.size()][];
        endErrors = new Lattice[ends.length];
        int count = 0;
        for (double[] segment : segments) {
            Vectors.addScaled(correlation, 2, Fft.autocorrelation(segment, 0, segment.length, order + 1), order + 2);
            ends[count++] = segment;
            ends[count++] = Vectors.reversed(segment, segment.length - order - 1, segment.length);
        }
        errorEnergy = correlation[0] * (1 + NOISE_FLOOR);
        for (int i = 0; i < ends.length; i++) {
            endErrors[i] = new Lattice(ends[i], order);
            errorEnergy -= ends[i][0] * ends[i][0];
        }
        filter = new double[order + 2];
        product = new double[order + 2];
        lastRow = new double[order + 2];
        filter[0] = 1;
        product[0] = correlation[1];
        product[1] = errorEnergy;
        lastRow[0] = correlation[1];
        coupling = correlation[1];
    }

    /** Returns the model of {@code x[from, to)}; the order is cut to half of the number of samples. */
    public static ArModel fit(double[] x, int from, int to, int order) {
        int fitted = Math.min(order, (to - from) / 2);
        return fitted == 0
                ? new ArModel(new double[] {1}, Vectors.energy(x, from, to))
                : fit(List.of(Arrays.copyOfRange(x, from, to)), fitted);
    }

    /** Returns one model for several stretches of a signal, each longer than the order. */
    public static ArModel fit(List<double[]> segments, int order) {
        Burg burg = new Burg(segments, order);
        int reached = 0;
        while (reached < order && burg.raiseTo(reached + 1)) {
            reached++;
        }
        double errors = 0;
        for (double[] segment : segments) {
            errors += 2 * Math.max(1, segment.length - reached - 1);
        }
        double energy = Math.max(burg.errorEnergy, NOISE_FLOOR * burg.correlation[0]);
        return new ArModel(Arrays.copyOf(burg.filter, reached + 1), energy / errors);
    }

    /** Returns false if there is nothing left to predict. */
    private boolean raiseTo(int order) {
        double reflection = -coupling / errorEnergy;
        if (!(errorEnergy > 0 && Math.abs(reflection) < 1)) {
            return false;
        }
        addMirrored(filter, reflection, order);
        addMirrored(product, reflection, order);
        errorEnergy *= 1 - reflection * reflection;
        for (int i = 0; i < ends.length; i += 2) {
            double[] head = ends[i];
            double[] tail = ends[i + 1];
            double headError = endErrors[i].advance(reflection);
            double tailError = endErrors[i + 1].advance(reflection);
            errorEnergy -= headError * headError + tailError * tailError;
            subtractPair(product, headError, head, tailError, tail, order + 1);
            subtractPair(lastRow, head[order], head, tail[order], tail, order);
        }
        System.arraycopy(lastRow, 0, lastRow, 1, order);
        lastRow[0] = correlation[order + 1];
        System.arraycopy(product, 0, product, 1, order + 1);
        correlateWithFilter(order);
        return true;
    }

    /** Two dot products in one loop, since they share the filter and the JIT vectorises neither. */
    private void correlateWithFilter(int order) {
        double rowEven = lastRow[0];
        double rowOdd = 0;
        double productEven = 0;
        double productOdd = 0;
        for (int i = 1; i <= order; i += 2) {
            rowOdd += filter[i] * lastRow[i];
            productOdd += filter[i] * product[i];
            rowEven += filter[i + 1] * lastRow[i + 1];
            productEven += filter[i + 1] * product[i + 1];
        }
        product[0] = rowEven + rowOdd;
        coupling = product[0] + productEven + productOdd;
    }

    private static void subtractPair(double[] from, double p, double[] x, double q, double[] y, int count) {
        for (int i = 0; i < count; i++) {
            from[i] -= p * x[i] + q * y[i];
        }
    }

    private static void addMirrored(double[] x, double gain, int last) {
        for (int i = 0; i <= last / 2; i++) {
            double u = x[i];
            double v = x[last - i];
            x[i] = u + gain * v;
            x[last - i] = v + gain * u;
        }
    }
}
