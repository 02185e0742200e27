package io.github.gapmend.fill.sinusoidal;

/** Overlapping triangular bands, evenly spaced in mels, over the bins of a spectrum. */
final class Bands {
    // About one and a half critical bands apart, as a step in the logarithm of 1 + hertz / 700.
    private static final double SPACING = 0.13;
    private static final double MEL_KNEE_HZ = 700;
    // Keeps the logarithms and ratios of silence finite.
    private static final double LEAST_POWER = 1e-40;

    private final int[] lower;
    private final double[] upperShare;

    Bands(int bins, double rateHz) {
        lower = new int[bins];
        upperShare = new double[bins];
        for (int bin = 0; bin < bins; bin++) {
            double position = Math.log1p(0.5 * rateHz * bin / bins / MEL_KNEE_HZ) / SPACING;
            lower[bin] = (int) position;
            upperShare[bin] = position - lower[bin];
        }
    }

    int bins() {
        return lower.length;
    }

    int count() {
        return lower[lower.length - 1] + 2;
    }

    double[] sums(double[] powers) {
        double[] sums = Series.plus(new double[count()], LEAST_POWER);
        for (int bin = 0; bin < powers.length; bin++) {
            sums[lower[bin]] += (1 - upperShare[bin]) * powers[bin];
            sums[lower[bin] + 1] += upperShare[bin] * powers[bin];
        }
        return sums;
    }

    /** Returns magnitudes with the fine structure of {@code powers}, scaled smoothly to the given sums of power. */
    double[] levelled(double[] powers, double[] wantedSums) {
        double[] gains = sums(powers);
        for (int band = 0; band < gains.length; band++) {
            gains[band] = Math.sqrt(wantedSums[band] / gains[band]);
        }
        double[] magnitudes = new double[powers.length];
        for (int bin = 0; bin < powers.length; bin++) {
            double below = gains[lower[bin]];
            magnitudes[bin] = Math.sqrt(powers[bin]) * (below + upperShare[bin] * (gains[lower[bin] + 1] - below));
        }
        return magnitudes;
    }
}
