package io.github.gapmend.fill.sinusoidal.predict;

import io.github.gapmend.fill.sinusoidal.analysis.HarmonicGroup;
import io.github.gapmend.fill.sinusoidal.analysis.Series;
import io.github.gapmend.fill.sinusoidal.analysis.SpectrogramScale;
import org.apache.commons.math3.stat.StatUtils;

/** Predicts the pitch of a harmonic group by Burg's method, as multiples of that at the newest spectrum. */
public final class PitchPredictor {
    // A prediction stays within the range of the last cycle, widened by this share on each side.
    private static final double RANGE_SECONDS = 0.2;
    private static final double OVERSHOOT = 0.2;
    // The model spans a cycle of vibrato, if the history is long enough to fit that many coefficients.
    private static final double ORDER_SECONDS = 0.2;
    private static final double ORDER_SHARE = 0.33;

    private PitchPredictor() {}

    public static double[] contour(HarmonicGroup group, TimeGrid grid) {
        return contour(group.pitch(), 0, group.scale(), grid);
    }

    /** Returns the contour with the measured glissando replaced by the given one. */
    public static double[] contour(HarmonicGroup group, double glissando, TimeGrid grid) {
        double[] recent = Series.newest(group.pitch(), group.scale().hopsIn(HarmonicGroup.GLISSANDO_SECONDS));
        return contour(
                new Series.Line(0, Series.line(recent).slope()).removedFrom(recent), glissando, group.scale(), grid);
    }

    private static double[] contour(double[] history, double glissando, SpectrogramScale scale, TimeGrid grid) {
        double centre = Series.newestMean(history, scale.hopsIn(HarmonicGroup.CYCLE_SECONDS));
        int order = Math.min(scale.hopsIn(ORDER_SECONDS), (int) (ORDER_SHARE * history.length));
        double[] predicted = Series.predict(history, centre, order, grid.hopsToCross(scale));
        double[] recent = Series.newest(history, scale.hopsIn(RANGE_SECONDS));
        double lowest = StatUtils.min(recent);
        double highest = StatUtils.max(recent);
        double margin = OVERSHOOT * (highest - lowest);
        double[] contour = grid.sample(Series.clamped(predicted, lowest - margin, highest + margin), scale);
        for (int point = 0; point < contour.length; point++) {
            contour[point] = Math.exp(contour[point] + glissando * (scale.setbackSeconds() + grid.seconds(point)));
        }
        return contour;
    }
}
