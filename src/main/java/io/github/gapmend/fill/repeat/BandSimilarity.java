package io.github.gapmend.fill.repeat;

import java.util.Arrays;
import org.apache.commons.math3.stat.StatUtils;

/** How alike two sounds are in each band, as running sums over pairs of their frames. */
final class BandSimilarity {
    /** Stands for all bands together. */
    static final int OVERALL = BandLayout.BANDS;

    // Keeps silence from dividing by zero; far below the sum for one bit of 24.
    private static final double TINY = 1e-12;
    // A band's own level is a noisy guide, so its gain is pulled towards that of the whole.
    private static final double BAND_GAIN_SHARE = 0.65;
    // 8 dB in magnitude; a greater difference counts as mismatch.
    private static final double MOST_GAIN = 1.6;

    private final double[] ours = new double[BandLayout.BANDS];
    private final double[] theirs = new double[BandLayout.BANDS];
    private final double[] cross = new double[BandLayout.BANDS];

    void add(BandLayout layout, StftFrame our, StftFrame their, double weight) {
        for (int band = 0; band < BandLayout.BANDS; band++) {
            addBand(band, layout.bandStart(band), layout.bandStart(band + 1), our.loudness, their.loudness, weight);
        }
    }

    private void addBand(int band, int from, int to, float[] our, float[] their, double weight) {
        float ourSum = 0;
        float theirSum = 0;
        float crossSum = 0;
        for (int bin = from; bin < to; bin++) {
            ourSum += our[bin] * our[bin];
            theirSum += their[bin] * their[bin];
            crossSum += our[bin] * their[bin];
        }
        ours[band] += weight * ourSum;
        theirs[band] += weight * theirSum;
        cross[band] += weight * crossSum;
    }

    /** Returns the sums that lie a share of the way from these to others. */
    BandSimilarity towards(BandSimilarity other, double share) {
        BandSimilarity between = new BandSimilarity();
        for (int band = 0; band < BandLayout.BANDS; band++) {
            between.ours[band] = ours[band] + share * (other.ours[band] - ours[band]);
            between.theirs[band] = theirs[band] + share * (other.theirs[band] - theirs[band]);
            between.cross[band] = cross[band] + share * (other.cross[band] - cross[band]);
        }
        return between;
    }

    /** Returns, for each band, the factor that brings their loudness to the level of ours. */
    double[] gains() {
        double[] gains = new double[BandLayout.BANDS];
        double overall = Math.sqrt((StatUtils.sum(ours) + TINY) / (StatUtils.sum(theirs) + TINY));
        for (int band = 0; band < gains.length; band++) {
            double own = Math.sqrt((ours[band] + TINY) / (theirs[band] + TINY));
            double gain = overall * Math.pow(own / overall, BAND_GAIN_SHARE);
            gains[band] = Math.max(1 / MOST_GAIN, Math.min(MOST_GAIN, gain));
        }
        return gains;
    }

    /**
     * Returns the mismatch of each band and then the {@link #OVERALL} one, once their loudness is scaled by these gains:
     * 0 for a copy, 1 for nothing in common or nothing compared.
     */
    double[] mismatches(double[] gains) {
        double[] mismatches = new double[OVERALL + 1];
        double allCommon = 0;
        double allEnergy = TINY;
        for (int band = 0; band < BandLayout.BANDS; band++) {
            double common = 2 * gains[band] * cross[band];
            double energy = ours[band] + gains[band] * gains[band] * theirs[band];
            mismatches[band] = Math.max(0, 1 - common / (energy + TINY));
            allCommon += common;
            allEnergy += energy;
        }
        mismatches[OVERALL] = Math.max(0, 1 - allCommon / allEnergy);
        return mismatches;
    }

    /** Returns the overall mismatch once the levels are matched. */
    double mismatch() {
        return mismatches(gains())[OVERALL];
    }

    static double[] unityGains() {
        double[] gains = new double[BandLayout.BANDS];
        Arrays.fill(gains, 1);
        return gains;
    }
}
