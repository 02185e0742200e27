package io.github.gapmend.dsp.lpc;

import io.github.gapmend.dsp.Vectors;

/** Linear prediction on a frequency axis warped towards the Bark scale, so that its resolution follows the ear's. */
public final class WarpedLpc {
    // A floor 90 dB below the mean keeps the recursion stable when the spectrum holds zeros.
    private static final double FLOOR = 1e-9;
    // About five to a critical band, and many times the orders in use.
    private static final int POINTS = 128;
    private static final double[] POINT_COSINES = pointCosines();

    private final double rateHz;
    private final double lambda;

    public WarpedLpc(double rateHz) {
        this.rateHz = rateHz;
        // The all-pass coefficient of Smith and Abel's Bark warping.
        lambda = 1.0674 * Math.sqrt(2 / Math.PI * Math.atan(0.06583e-3 * rateHz)) - 0.1916;
    }

    /** A smooth power density: a filter on the warped axis, and the power that drives it. */
    public record Envelope(LineSpectrum filter, double power) {
        /** Returns the density at frequencies that were given to {@link WarpedLpc#cosines}. */
        public double[] densities(double[] cosines) {
            double[] densities = new double[cosines.length];
            Vectors.addScaled(densities, power, filter.powerGains(cosines), cosines.length);
            return densities;
        }
    }

    /** Returns the frequencies at which {@link #fit} takes a density; they are evenly spaced on the warped axis. */
    public double[] pointsHz() {
        double[] pointsHz = new double[POINTS];
        for (int point = 0; point < POINTS; point++) {
            pointsHz[point] = Math.acos(warped(POINT_COSINES[point], -lambda)) * rateHz / (2 * Math.PI);
        }
        return pointsHz;
    }

    /** Returns the cosine of each frequency on the warped axis. */
    public double[] cosines(double[] frequenciesHz) {
        double[] cosines = new double[frequenciesHz.length];
        for (int i = 0; i < cosines.length; i++) {
            cosines[i] = warped(Math.cos(2 * Math.PI * frequenciesHz[i] / rateHz), lambda);
        }
        return cosines;
    }

    /** Fits an envelope of even order to a power density, given at each of {@link #pointsHz}. */
    public static Envelope fit(double[] densities, int order) {
        double[] r = autocorrelation(densities, order);
        r[0] *= 1 + FLOOR;
        ArModel model = SchurSolver.solve(r, order);
        return new Envelope(LineSpectrum.of(model), model.errorPower());
    }

    /** r[m] = mean of density cos(m w), by cos((m + 1) w) = 2 cos w cos(m w) - cos((m - 1) w). */
    private static double[] autocorrelation(double[] densities, int order) {
        double[] r = new double[order + 1];
        for (int point = 0; point < POINTS; point++) {
            double current = densities[point] / POINTS;
            double previous = current * POINT_COSINES[point];
            for (int m = 0; m <= order; m++) {
                r[m] += current;
                double next = 2 * POINT_COSINES[point] * current - previous;
                previous = current;
                current = next;
            }
        }
        return r;
    }

    private static double warped(double cosine, double lambda) {
        return ((1 + lambda * lambda) * cosine - 2 * lambda) / (1 + lambda * lambda - 2 * lambda * cosine);
    }

    private static double[] pointCosines() {
        double[] cosines = new double[POINTS];
        for (int point = 0; point < POINTS; point++) {
            cosines[point] = Math.cos(Math.PI * (point + 0.5) / POINTS);
        }
        return cosines;
    }
}
