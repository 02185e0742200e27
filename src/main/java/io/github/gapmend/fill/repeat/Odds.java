package io.github.gapmend.fill.repeat;

/**
 * How far to believe each source of a blend in one band at one moment, as log odds. The weights below were fitted
 * together, to minimise the error of blended spectra over gaps cut into real recordings.
 */
final class Odds {
    // Mismatches below this are all as good as a copy.
    private static final double LEAST_MISMATCH = 0.003;

    // A fill made from the edges is believed where the sound is steady, the edges agree and an edge is near. A longer
    // gap is on its side too, because the edges of a passage then say less about its middle.
    private static final double FILL_BIAS = 0.66;
    private static final double DRIFT_WEIGHT = 1.35;
    private static final double CHANGE_WEIGHT = 0.7;
    private static final double DEPTH_WEIGHT = 0.71;
    private static final double LENGTH_WEIGHT = 0.59;
    private static final double LEAST_DEPTH_SECONDS = 0.01;

    // A passage is believed where its edges fit, its wider surroundings fit, it needs little gain and the fill agrees.
    private static final double BAND_FIT_WEIGHT = 1.05;
    private static final double OVERALL_FIT_WEIGHT = 0.82;
    private static final double MATCH_WEIGHT = 0.24;
    private static final double GAIN_WEIGHT = 2.21;
    private static final double NOVELTY_WEIGHT = 0.31;

    // Not fitted: spectra would gain from an average of unrelated syllables, but speech would not. This power shuts
    // out a passage soon after its match could be chance.
    private static final double DOUBT_POWER = 6;

    private final double[] drifts;
    private final double change;
    private final double gapSeconds;

    Odds(Surroundings surroundings, double gapSeconds) {
        this.gapSeconds = gapSeconds;
        drifts = surroundings.drifts();
        change = surroundings.change();
    }

    /** Returns the odds of the fill that the gap already holds, a share of the way through it. */
    double ofFill(int band, double share) {
        double depthSeconds = Math.min(share, 1 - share) * gapSeconds + LEAST_DEPTH_SECONDS;
        return FILL_BIAS
                + DRIFT_WEIGHT * closeness(drifts[band])
                + CHANGE_WEIGHT * closeness(change)
                - DEPTH_WEIGHT * Math.log(depthSeconds)
                + LENGTH_WEIGHT * Math.log(gapSeconds);
    }

    /** Returns the part of a passage's odds that all bands share, given the overall mismatch of its edges. */
    static double ofPassage(Match match, double edgeMismatch) {
        return OVERALL_FIT_WEIGHT * closeness(edgeMismatch)
                + MATCH_WEIGHT * closeness(match.mismatch())
                - Math.pow(match.doubt(), DOUBT_POWER);
    }

    /** Returns what one band adds to that, given its mismatches with the edges and with the fill, and its gain. */
    static double ofBand(double edgeMismatch, double fillMismatch, double gain) {
        return BAND_FIT_WEIGHT * closeness(edgeMismatch)
                + NOVELTY_WEIGHT * closeness(fillMismatch)
                - GAIN_WEIGHT * Math.abs(Math.log(gain));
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
