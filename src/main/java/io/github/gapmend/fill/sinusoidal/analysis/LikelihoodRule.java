package io.github.gapmend.fill.sinusoidal.analysis;

import org.jspecify.annotations.Nullable;

/**
 * Continues a track with the peak of greatest likelihood (Bartkowiak and Latanowicz, equation 2). A partial may stay
 * where it is, keep its own slope, or move with the strongest track as a harmonic does; staying is preferred.
 */
public final class LikelihoodRule implements Tracker.Rule {
    // Further off, a peak is more often a neighbour's.
    private static final double REACH_BINS = 0.7;
    // A smaller move would find the same peak as staying does.
    private static final double LEAST_MOVE_BINS = 0.25;
    // A moving partial is looked for this share of its move further away.
    private static final double REACH_OF_MOVE = 0.5;
    // A track ends at a jump of level, or 20 dB below its power at the edge: there its note began or ended.
    private static final double MOST_POWER_STEP = 4;
    private static final double LEAST_POWER_SHARE = 0.01;
    // What a move must gain over staying, in squared deviations.
    private static final double MOVING_COST = 1;
    // The strongest track's move is too inexact for tracks this many times higher.
    private static final double MOST_HARMONIC = 40;

    private final StepStatistics statistics;
    private int leaderLength;
    private double leaderRatio = 1;
    private double leaderPosition;

    public LikelihoodRule(StepStatistics statistics) {
        this.statistics = statistics;
    }

    @Override
    public @Nullable Peak next(Track track, Spectrum spectrum, boolean[] taken) {
        Peak last = track.farthest();
        boolean led = leaderLength == track.length() && last.position() < MOST_HARMONIC * leaderPosition;
        double ownMove = track.length() < 2
                ? 0
                : last.position() - track.peak(track.length() - 2).position();
        double[] moves = {0, ownMove, led ? last.position() * (leaderRatio - 1) : 0};
        double binHz = track.scale().binHz();
        double stepBins = statistics.stepErb() * StepStatistics.bandwidthHz(last.position() * binHz) / binHz;
        Peak best = null;
        double bestCost = Double.POSITIVE_INFINITY;
        for (int i = 0; i < moves.length; i++) {
            if (i > 0 && Math.abs(moves[i]) < LEAST_MOVE_BINS) {
                continue;
            }
            double expected = last.position() + moves[i];
            double reach =
                    Math.max(REACH_BINS + REACH_OF_MOVE * Math.abs(moves[i]), track.length() < 2 ? 2 * stepBins : 0);
            Peak peak = Tracker.nearest(spectrum, taken, expected, reach);
            if (peak != null && track.canReach(peak, MOST_POWER_STEP, LEAST_POWER_SHARE)) {
                double stepDb = 10 * Math.log10(peak.height() / last.height());
                double miss = (peak.position() - expected) / stepBins;
                double jump = stepDb / statistics.stepDb();
                double cost = miss * miss + jump * jump + (i > 0 ? MOVING_COST : 0);
                if (cost < bestCost) {
                    best = peak;
                    bestCost = cost;
                }
            }
        }
        if (best != null && leaderLength != track.length()) {
            leaderLength = track.length();
            leaderRatio = best.position() / last.position();
            leaderPosition = last.position();
        }
        return best;
    }
}
