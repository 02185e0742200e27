package io.github.gapmend.fill.sinusoidal;

import io.github.gapmend.dsp.Vectors;

/**
 * How a voice's pitch moves around the centre of a frame. Reading the audio more slowly where the pitch is higher takes
 * that movement out, and the smeared upper harmonics become peaks again.
 *
 * @param slope the first derivative of the logarithm of frequency, by frame
 * @param curvature its second derivative
 */
record Bend(double slope, double curvature) {
    // A windowed sinc of this length is flat to four fifths of the band.
    private static final int TAPS = 16;
    // Rounding a position to this part of a frame errs about 50 dB below a partial at the top of the band.
    private static final int FRACTIONS = 256;
    private static final double[] KERNELS = kernels();

    /** Returns {@code size} samples at a steady pitch; sample size / 2 is {@code x[centre]}. */
    double[] straighten(double[] x, int centre, int size) {
        double[] straight = new double[size];
        double cubic = (2 * slope * slope - curvature) / 6;
        for (int i = 0; i < size; i++) {
            double t = i - size / 2.0;
            // The inverse of the integral of exp(slope t + curvature t^2 / 2), to the third power of t.
            long position = Math.round(FRACTIONS * (centre + t + t * t * (cubic * t - slope / 2)));
            long first = position / FRACTIONS - TAPS / 2 + 1;
            if (first >= 0 && first + TAPS <= x.length) {
                straight[i] = Vectors.dot(x, (int) first, KERNELS, (int) (position % FRACTIONS) * TAPS, TAPS);
            }
        }
        return straight;
    }

    private static double[] kernels() {
        double[] kernels = new double[FRACTIONS * TAPS];
        for (int fraction = 0; fraction < FRACTIONS; fraction++) {
            for (int tap = 0; tap < TAPS; tap++) {
                double x = Math.PI * (tap + 1 - TAPS / 2.0 - (double) fraction / FRACTIONS);
                kernels[fraction * TAPS + tap] = (x == 0 ? 1 : Math.sin(x) / x) * (0.5 + 0.5 * Math.cos(2 * x / TAPS));
            }
        }
        return kernels;
    }
}
