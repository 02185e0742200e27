package io.github.gapmend.fill.sinusoidal.analysis;

import io.github.gapmend.dsp.Resampler;

/**
 * How a group's pitch moves around the centre of a frame. Reading the audio more slowly where the pitch is higher takes
 * that movement out, and the smeared upper harmonics become peaks again.
 *
 * @param slope the first derivative of the logarithm of frequency, by frame
 * @param curvature its second derivative
 */
record TimeWarp(double slope, double curvature) {
    // Rounding a position to this part of a frame errs about 50 dB below a partial at the top of the band.
    private static final int FRACTIONS = 256;
    // Eight lobes are flat to two thirds of the band.
    private static final Resampler INTERPOLATOR = new Resampler(FRACTIONS, 8, 1);

    /** Returns {@code size} samples at a steady pitch; sample size / 2 is {@code x[centre]}. */
    double[] resample(double[] x, int centre, int size) {
        double[] warped = new double[size];
        double cubic = (2 * slope * slope - curvature) / 6;
        for (int i = 0; i < size; i++) {
            double t = i - size / 2.0;
            // The inverse of the integral of exp(slope t + curvature t^2 / 2), to the third power of t.
            warped[i] =
                    INTERPOLATOR.up(x, (int) Math.round(FRACTIONS * (centre + t + t * t * (cubic * t - slope / 2))));
        }
        return warped;
    }
}
