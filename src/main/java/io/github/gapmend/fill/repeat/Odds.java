package io.github.gapmend.fill.repeat;

import io.github.gapmend.fill.InterpolatedShare;

/**
 * How far to believe each source of a blend in one band at one moment, as log odds. The weights of drift, change, depth, fit
 * and gain were fitted together, to minimise the error of blended spectra over gaps cut into real recordings.
 */
final class Odds {
    // Mismatches below this are all as good as a copy.
    private static final double LEAST_MISMATCH = 0.001;

    // A fill made from the edges is believed where the sound is steady, the edges agree and an edge is near.
    private static final double FILL_BIAS = 0.5;
    private static final double DRIFT_WEIGHT = 1;
    private static final double CHANGE_WEIGHT = 0.83;
    private static final double DEPTH_WEIGHT = 0.35;
    private static final double LEAST_DEPTH_SECONDS = 0.01;
    // Interpolation keeps its level only where it can predict; this power heeds only a share close to 1.
    private static final double INTERPOLATED_POWER = 4;

    // A passage is believed where its edges fit and it needs little gain. One that must be turned up is the more
    // suspect: whatever it holds that does not belong is turned up too.
    private static final double BAND_FIT_WEIGHT = 0.97;
    private static final double OVERALL_FIT_WEIGHT = 0.92;
    private static final double BOOST_WEIGHT = 4.2;
    private static final double CUT_WEIGHT = 0.9;
    // Keeps out a note that neither the fill nor the other passages have.
    private static final double AGREEMENT_WEIGHT = 0.3;

    // Not fitted: spectra would gain from an average of unrelated syllables, but speech would not. This power shuts
    // out a passage soon after its match could be chance.
    private static final double DOUBT_POWER = 6;

    private final double[] drifts;
    private final double change;
    private final double[] interpolationOdds = new double[Likeness.OVERALL + 1];

    Odds(Surroundings surroundings, InterpolatedShare interpolated) {
        for (int band = 0; band < Spectrogram.BANDS; band++) {
            double share = interpolated.share(Spectrogram.bandStartHz(band), Spectrogram.bandStartHz(band + 1));
            interpolationOdds[band] = closeness(1 - Math.pow(share, INTERPOLATED_POWER));
        }
        drifts = surroundings.drifts();
        change = surroundings.change();
    }

    /** Returns the odds of a fill made from the edges, at some distance from the nearer one. */
    double ofFill(int band, double depthSeconds) {
        return FILL_BIAS
                + interpolationOdds[band]
                + DRIFT_WEIGHT * closeness(drifts[band])
                + CHANGE_WEIGHT * closeness(change)
                - DEPTH_WEIGHT * Math.log(depthSeconds + LEAST_DEPTH_SECONDS);
    }

    /** Returns the part of a passage's odds that all bands share, given the overall mismatch of its edges. */
    static double ofPassage(Match match, double edgeMismatch) {
        return OVERALL_FIT_WEIGHT * closeness(edgeMismatch) - Math.pow(match.doubt(), DOUBT_POWER);
    }

    /** Returns what one band adds to that, given its mismatch with the edges and the gain that it needs. */
    static double ofBand(double edgeMismatch, double gain) {
        return BAND_FIT_WEIGHT * closeness(edgeMismatch) - (gain > 1 ? BOOST_WEIGHT : -CUT_WEIGHT) * Math.log(gain);
    }

    /** Returns what a passage gains in a band by agreeing with the fill. */
    static double ofAgreement(double fillMismatch) {
        return AGREEMENT_WEIGHT * closeness(fillMismatch);
    }

    /** Replaces log odds by shares that add up to 1. */
    static void toShares(double[] odds) {
        double best = odds[0];
        for (double value : odds) {
            best = Math.max(best, value);
        }
        double total = 0;
        for (int i = 0; i < odds.length; i++) {
            odds[i] = Math.exp(odds[i] - best);
            total += odds[i];
        }
        for (int i = 0; i < odds.length; i++) {
            odds[i] /= total;
        }
    }

    private static double closeness(double mismatch) {
        return -Math.log(mismatch + LEAST_MISMATCH);
    }
}
