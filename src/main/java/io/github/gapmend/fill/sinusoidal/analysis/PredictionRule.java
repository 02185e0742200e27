package io.github.gapmend.fill.sinusoidal.analysis;

import org.apache.commons.math3.stat.StatUtils;
import org.jspecify.annotations.Nullable;

/** Continues a track with the peak that is nearest to a linear prediction of its frequency. */
public final class PredictionRule implements Tracker.Rule {
    // The least that follow a vibrato from hop to hop.
    private static final int HISTORY = 8;
    private static final int ORDER = 2;
    private static final double REACH_BINS = 1.2;
    // A track ends at a jump of level, or 10 dB below its power at the edge: there its note began or ended.
    private static final double MOST_POWER_STEP = 2;
    private static final double LEAST_POWER_SHARE = 0.1;

    @Override
    public @Nullable Peak next(Track track, Spectrum spectrum, boolean[] taken) {
        double[] positions = new double[Math.min(HISTORY, track.length())];
        for (int i = 0; i < positions.length; i++) {
            positions[i] = track.peak(track.length() - positions.length + i).position();
        }
        double expected = positions.length <= 2 * ORDER
                ? track.farthest().position()
                : Series.predict(positions, StatUtils.mean(positions), ORDER, 1)[1];
        Peak peak = Tracker.nearest(spectrum, taken, expected, REACH_BINS);
        return peak != null && track.canReach(peak, MOST_POWER_STEP, LEAST_POWER_SHARE) ? peak : null;
    }
}
