package io.github.gapmend.fill.repeat;

import io.github.gapmend.fill.InterpolatedShare;
import io.github.gapmend.fill.repeat.search.Match;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;

/**
 * The weight of each source of a blend in one band at one moment, as a logarithm. The coefficients were fitted together,
 * to minimise the error of blended spectra over gaps cut into real recordings.
 */
final class MixWeights {
    // Mismatches below this are all as good as a copy.
    private static final double LEAST_MISMATCH = 0.001;

    // A fill made from the edges weighs most where the sound is steady, the edges agree and an edge is near.
    private static final double FILL_BIAS = 0.5;
    private static final double STEADINESS_WEIGHT = 1;
    private static final double EDGE_AGREEMENT_WEIGHT = 0.83;
    private static final double DEPTH_WEIGHT = 0.35;
    private static final double LEAST_DEPTH_SECONDS = 0.01;
    // Interpolation keeps its level only where it can predict; this power counts only a share close to 1.
    private static final double INTERPOLATED_POWER = 4;

    // A passage weighs most where its edges fit and it needs little gain. One that must be turned up weighs
    // less still: whatever it holds that does not belong is turned up too.
    private static final double BAND_FIT_WEIGHT = 0.97;
    private static final double OVERALL_FIT_WEIGHT = 0.92;
    private static final double BOOST_WEIGHT = 4.2;
    private static final double CUT_WEIGHT = 0.9;
    // Keeps out a note that neither the fill nor the other passages have.
    private static final double AGREEMENT_WEIGHT = 0.3;

    // The nearer a match is to chance, the less its levels count.
    private static final double CHANCE_WEIGHT = 1;
    // Not fitted: spectra would gain from an average of unrelated syllables, but speech would not. This power shuts
    // a passage out of the bins soon after its match could be chance.
    private static final double CHANCE_POWER = 6;

    private final double[] selfMismatches;
    private final double edgeMismatch;
    private final double[] interpolationTerms = new double[BandSimilarity.OVERALL + 1];

    MixWeights(EdgeFrames surroundings, InterpolatedShare interpolated) {
        for (int band = 0; band < BandLayout.BANDS; band++) {
            double share = interpolated.share(BandLayout.bandStartHz(band), BandLayout.bandStartHz(band + 1));
            interpolationTerms[band] = logSimilarity(1 - Math.pow(share, INTERPOLATED_POWER));
        }
        selfMismatches = surroundings.selfMismatches();
        edgeMismatch = surroundings.edgeMismatch();
    }

    /** Returns the log weight of a fill made from the edges, at some distance from the nearer one. */
    double ofFill(int band, double depthSeconds) {
        return FILL_BIAS
                + interpolationTerms[band]
                + STEADINESS_WEIGHT * logSimilarity(selfMismatches[band])
                + EDGE_AGREEMENT_WEIGHT * logSimilarity(edgeMismatch)
                - DEPTH_WEIGHT * Math.log(depthSeconds + LEAST_DEPTH_SECONDS);
    }

    /** Returns the part of a passage's log weight that all bands share, given the overall mismatch of its edges. */
    static double ofPassage(Match match, double edgeMismatch) {
        return OVERALL_FIT_WEIGHT * logSimilarity(edgeMismatch) - CHANCE_WEIGHT * match.chanceRatio();
    }

    /** Returns what a passage loses in the mix of the fine spectra, which hold the notes and words. */
    static double ofDoubt(Match match) {
        return CHANCE_WEIGHT * match.chanceRatio() - Math.pow(match.chanceRatio(), CHANCE_POWER);
    }

    /** Returns what one band adds to that, given its mismatch with the edges and the gain that it needs. */
    static double ofBand(double edgeMismatch, double gain) {
        return BAND_FIT_WEIGHT * logSimilarity(edgeMismatch) - (gain > 1 ? BOOST_WEIGHT : -CUT_WEIGHT) * Math.log(gain);
    }

    /** Returns what a passage gains in a band by agreeing with the fill. */
    static double ofAgreement(double fillMismatch) {
        return AGREEMENT_WEIGHT * logSimilarity(fillMismatch);
    }

    /** Replaces log weights by shares that add up to 1. */
    static void softmax(double[] logWeights) {
        double best = StatUtils.max(logWeights);
        for (int i = 0; i < logWeights.length; i++) {
            logWeights[i] = Math.exp(logWeights[i] - best);
        }
        MathArrays.scaleInPlace(1 / StatUtils.sum(logWeights), logWeights);
    }

    private static double logSimilarity(double mismatch) {
        return -Math.log(mismatch + LEAST_MISMATCH);
    }
}
