package io.github.gapmend.fill.sinusoidal.noise;

import io.github.gapmend.fill.sinusoidal.analysis.Series;
import org.apache.commons.math3.util.MathArrays;

/** Overlapping triangular bands, evenly spaced in mels, over the bins of a spectrum. */
final class MelBands {
    // About a critical band apart, as a step in the logarithm of 1 + hertz / 700.
    private static final double SPACING = 0.13;
    private static final double MEL_KNEE_HZ = 700;
    // Keeps the logarithms and ratios of silence finite.
    private static final double LEAST_POWER = 1e-40;

    private final double[] centresHz;
    // The first bin at or above each band's centre, and for each bin its share in the band above it.
    private final int[] firstBins;
    private final double[] upperShares;

    MelBands(int bins, double rateHz) {
        double binHz = 0.5 * rateHz / bins;
        centresHz = new double[(int) position(0.5 * rateHz) + 2];
        firstBins = new int[centresHz.length];
        upperShares = new double[bins];
        for (int band = 1; band < centresHz.length; band++) {
            centresHz[band] = MEL_KNEE_HZ * Math.expm1(band * SPACING);
            firstBins[band] = Math.min(bins, (int) Math.ceil(centresHz[band] / binHz));
            share(band, binHz);
        }
    }

    /** Returns where a frequency lies, in bands. */
    static double position(double frequencyHz) {
        return Math.log1p(frequencyHz / MEL_KNEE_HZ) / SPACING;
    }

    int bins() {
        return upperShares.length;
    }

    int count() {
        return centresHz.length;
    }

    /** The last lies past half the rate. The caller must not change them. */
    double[] centresHz() {
        return centresHz;
    }

    double[] sums(double[] powers) {
        double[] sums = Series.plus(new double[count()], LEAST_POWER);
        for (int band = 1; band < sums.length; band++) {
            addBelow(band, powers, sums);
        }
        return sums;
    }

    /** Scales magnitudes smoothly, so that their powers add up to about the given sums. */
    void scaleTo(double[] magnitudes, double[] wantedSums) {
        double[] sums = sums(MathArrays.ebeMultiply(magnitudes, magnitudes));
        double below = Math.sqrt(wantedSums[0] / sums[0]);
        for (int band = 1; band < sums.length; band++) {
            double above = Math.sqrt(wantedSums[band] / sums[band]);
            scaleBelow(band, magnitudes, below, above);
            below = above;
        }
    }

    private void share(int band, double binHz) {
        for (int bin = firstBins[band - 1]; bin < firstBins[band]; bin++) {
            upperShares[bin] = Math.max(0, bin * binHz - centresHz[band - 1]) / (centresHz[band] - centresHz[band - 1]);
        }
    }

    private void addBelow(int band, double[] powers, double[] sums) {
        double lower = 0;
        double upper = 0;
        for (int bin = firstBins[band - 1]; bin < firstBins[band]; bin++) {
            lower += (1 - upperShares[bin]) * powers[bin];
            upper += upperShares[bin] * powers[bin];
        }
        sums[band - 1] += lower;
        sums[band] += upper;
    }

    private void scaleBelow(int band, double[] magnitudes, double lowerGain, double upperGain) {
        for (int bin = firstBins[band - 1]; bin < firstBins[band]; bin++) {
            magnitudes[bin] *= lowerGain + upperShares[bin] * (upperGain - lowerGain);
        }
    }
}
