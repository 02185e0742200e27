package io.github.gapmend.dsp.lpc;

import io.github.gapmend.dsp.Fft;
import io.github.gapmend.dsp.Vectors;
import java.util.Arrays;
import java.util.List;

/**
 * Fits an autoregressive model by Burg's method, in the fast form of Vos 2013: the data is seen once, as an
 * autocorrelation, and each order only corrects for the samples at the ends. An instance is a workspace for one thread,
 * and fits again and again without allocating.
 */
public final class Burg {
    // White noise 110 dB down keeps the model of a pure tone, or of DC, stable.
    private static final double NOISE_FLOOR = 1e-11;
    // A larger transform allocates.
    private static final int LARGEST_BLOCK = 4096;

    static {
        // Many calls on a few samples have the loops compiled sooner than one long fit would; see KernelWarmUp.
        double[] x = new double[4];
        Lattice lattice = new Lattice(1);
        for (int call = 0; call < 256; call++) {
            subtractPair(x, 0, x, 0, x, 1);
            addMirrored(x, 0, 1);
            lattice.start(x, 1);
            lattice.advance(0);
        }
    }

    // With C the covariance matrix of the forward and backward errors, and a the filter so far:
    private final double[] filter;
    private final double[] product; // C a, backwards
    private final double[] lastRow; // of C
    private double errorEnergy; // a' C a
    private double coupling; // a . product

    private final double[] correlation;
    private final double[][] ends;
    private final Lattice[] endErrors;
    private int endCount;
    private int fittedOrder;
    private double errorPower;
    private double[] block = new double[0];
    private double[] blockWithLags = new double[0];
    private double[] crossSpectrum = new double[0];

    /** Makes room for models up to {@code maxOrder} that are shared by up to {@code maxSegments} signals. */
    public Burg(int maxOrder, int maxSegments) {
        filter = new double[maxOrder + 2];
        product = new double[maxOrder + 2];
        lastRow = new double[maxOrder + 2];
        correlation = new double[maxOrder + 2];
        ends = new double[2 * maxSegments][maxOrder + 1];
        endErrors = new Lattice[ends.length];
        for (int i = 0; i < ends.length; i++) {
            endErrors[i] = new Lattice(maxOrder);
        }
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
        Burg burg = new Burg(order, segments.size());
        for (double[] segment : segments) {
            double[] own = Fft.autocorrelation(segment, 0, segment.length, order + 1);
            Vectors.addScaled(burg.correlation, 2, own, order + 2);
            burg.addEnds(segment, 0, segment.length, order);
        }
        double energy = burg.solve(order);
        double errors = 0;
        for (double[] segment : segments) {
            errors += 2 * Math.max(1, segment.length - burg.fittedOrder - 1);
        }
        return new ArModel(Arrays.copyOf(burg.filter, burg.fittedOrder + 1), energy / errors);
    }

    /**
     * Fits one model to {@code [from, to)} of all channels, and keeps it until the next fit. The
     * order is cut to half of the number of frames.
     */
    public void fitShared(double[][] channels, int from, int to, int maxOrder) {
        int count = channels.length;
        int order = Math.min(maxOrder, (to - from) / 2);
        Fft fft = Fft.atLeast(Math.max(4 * maxOrder, Math.min(LARGEST_BLOCK, to - from + order + 1)));
        if (block.length < fft.size()) {
            block = new double[fft.size()];
            blockWithLags = new double[fft.size()];
            crossSpectrum = new double[fft.size()];
        }
        Arrays.fill(crossSpectrum, 0);
        endCount = 0;
        for (int channel = 0; channel < count && to > from; channel++) {
            addCrossSpectrum(fft, channels[channel], from, to, order + 1);
            addEnds(channels[channel], from, to, order);
        }
        fft.inverse(crossSpectrum);
        Arrays.fill(correlation, 0);
        Vectors.addScaled(correlation, 2, crossSpectrum, order + 2);
        errorPower = solve(order) / (2.0 * count * Math.max(1, to - from - fittedOrder - 1));
    }

    /** Returns the error filter of the last fit, in an array that may be longer than {@link #order} + 1. */
    public double[] coefficients() {
        return filter;
    }

    public int order() {
        return fittedOrder;
    }

    public double errorPower() {
        return errorPower;
    }

    /** Correlates each block with itself and the {@code maxLag} samples after it. */
    private void addCrossSpectrum(Fft fft, double[] x, int from, int to, int maxLag) {
        for (int start = from; start < to; start += fft.size() - maxLag) {
            int end = Math.min(to, start + fft.size() - maxLag);
            transform(fft, x, start, end, block);
            if (end < to) {
                transform(fft, x, start, Math.min(to, end + maxLag), blockWithLags);
            }
            Fft.addProductWithConjugate(crossSpectrum, end < to ? blockWithLags : block, block);
        }
    }

    private static void transform(Fft fft, double[] x, int from, int to, double[] spectrum) {
        System.arraycopy(x, from, spectrum, 0, to - from);
        Arrays.fill(spectrum, to - from, spectrum.length, 0);
        fft.forward(spectrum);
    }

    private void addEnds(double[] x, int from, int to, int order) {
        for (int i = 0; i <= order; i++) {
            ends[endCount][i] = x[from + i];
            ends[endCount + 1][i] = x[to - 1 - i];
        }
        endCount += 2;
    }

    /** Raises the order as far as it goes, and returns the energy of the errors. */
    private double solve(int order) {
        errorEnergy = correlation[0] * (1 + NOISE_FLOOR);
        for (int i = 0; i < endCount; i++) {
            endErrors[i].start(ends[i], order);
            errorEnergy -= ends[i][0] * ends[i][0];
        }
        Arrays.fill(filter, 0);
        Arrays.fill(product, 0);
        Arrays.fill(lastRow, 0);
        filter[0] = 1;
        product[0] = correlation[1];
        product[1] = errorEnergy;
        lastRow[0] = correlation[1];
        coupling = correlation[1];
        fittedOrder = 0;
        while (fittedOrder < order && raiseTo(fittedOrder + 1)) {
            fittedOrder++;
        }
        return Math.max(errorEnergy, NOISE_FLOOR * correlation[0]);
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
        for (int i = 0; i < endCount; i += 2) {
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
