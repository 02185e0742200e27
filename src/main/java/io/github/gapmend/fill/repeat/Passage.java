package io.github.gapmend.fill.repeat;

import io.github.gapmend.fill.repeat.search.Match;

/** A stretch of intact audio that could stand in for a gap, with the evidence for it. */
final class Passage {
    // Even at one edge the far side keeps some weight, in case the near side has no audio.
    private static final double FAR_SIDE_SHARE = 0.02;
    // At an edge, 60% of a small difference in a bin is put right; the rest is as likely chance.
    private static final double EQUALISING_WEIGHT = 1.2;
    // About the life of a note, after which the edge no longer predicts a bin.
    private static final double EQUALISED_SECONDS = 0.3;
    // Two sung notes that were aligned at an edge soon drift apart, and mixing their phases makes them rough.
    private static final double PHASE_ERROR_DOUBLING_SECONDS = 0.015;

    final int shiftFrames;
    final Match match;
    private final EdgeComparison before;
    private final EdgeComparison after;
    private final float[] excessBefore;
    private final float[] excessAfter;

    /**
     * Describes a passage.
     *
     * @param shiftFrames where it lies, counted from the gap
     * @param match how well its wider surroundings fit those of the gap
     * @param before how the moments just before it compare with those before the gap
     * @param after the same for the far side
     */
    Passage(int shiftFrames, Match match, EdgeComparison before, EdgeComparison after) {
        this.shiftFrames = shiftFrames;
        this.match = match;
        this.before = before;
        this.after = after;
        excessBefore = before.excesses(similarityAt(0).gains());
        excessAfter = after.excesses(similarityAt(1).gains());
    }

    /** Returns the similarity to expect a share of the way through the gap, where the nearer side counts for more. */
    BandSimilarity similarityAt(double share) {
        return before.similarity.towards(after.similarity, FAR_SIDE_SHARE + (1 - 2 * FAR_SIDE_SHARE) * share);
    }

    /** Returns how far its waveform is likely to be out of phase in a band, a share of the way through the gap. */
    double phaseErrorAt(int band, double share, double gapSeconds) {
        double growth = 1 + Math.min(share, 1 - share) * gapSeconds / PHASE_ERROR_DOUBLING_SECONDS;
        return growth * ((1 - share) * before.phaseError(band) + share * after.phaseError(band));
    }

    /**
     * Raises the bins that are stronger beside the gap than beside the passage, and lowers the weaker ones, so that a
     * note which only one of them holds follows the gap's.
     */
    void equalise(StftFrame frame, double share, double gapSeconds) {
        float beforeWeight = edgeWeight(share, gapSeconds);
        float afterWeight = edgeWeight(1 - share, gapSeconds);
        float[] loudness = frame.loudness;
        for (int bin = 0; bin < loudness.length; bin++) {
            loudness[bin] *= Math.max(0, 1 + beforeWeight * excessBefore[bin] + afterWeight * excessAfter[bin]);
        }
    }

    private static float edgeWeight(double shareAway, double gapSeconds) {
        return (float) (EQUALISING_WEIGHT * (1 - shareAway) * Math.exp(-shareAway * gapSeconds / EQUALISED_SECONDS));
    }
}
