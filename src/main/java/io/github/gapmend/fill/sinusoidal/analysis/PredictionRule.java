package io.github.gapmend.fill.sinusoidal.analysis;

import io.github.gapmend.dsp.Vectors;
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
        double expected = positions.length <= 2 * ORDER ? track.farthest().position() : predictNext(positions);
        Peak peak = Tracker.nearest(spectrum, taken, expected, REACH_BINS);
        return peak != null && track.canReach(peak, MOST_POWER_STEP, LEAST_POWER_SHARE) ? peak : null;
    }

    /**
     * Burg's lattice in its direct form: the prediction is the sum of what each stage takes from its backward error. The
     * general fit works by FFT, which is slow for so few values.
     */
    static double predictNext(double[] series) {
        double mean = StatUtils.mean(series);
        double[] forward = Series.plus(series, -mean);
        double[] backward = forward.clone();
        double next = mean;
        for (int order = 1; order <= ORDER; order++) {
            int count = series.length - order;
            double energy = Vectors.energy(forward, order, series.length) + Vectors.energy(backward, 0, count);
            double reflection = energy > 0 ? 2 * Vectors.dot(forward, order, backward, 0, count) / energy : 0;
            next += reflection * backward[count];
            for (int i = 0; i < count; i++) {
                double error = forward[order + i];
                forward[order + i] -= reflection * backward[i];
                backward[i] -= reflection * error;
            }
        }
        return next;
    }
}
