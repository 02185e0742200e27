package io.github.gapmend.fill.sinusoidal.predict;

import io.github.gapmend.fill.sinusoidal.analysis.Series;
import io.github.gapmend.fill.sinusoidal.analysis.SpectrogramScale;

/**
 * The evenly spaced times at which a partial's frequency and amplitude are given. Point 0 is the last frame before the
 * gap, and point {@code steps} the first after it.
 */
public record TimeGrid(int gapFrames, int steps, double rateHz) {
    // Close enough that steady sinusoids, crossfaded from point to point, make a clean vibrato.
    private static final double STEP_SECONDS = 0.005;

    public static TimeGrid over(int gapFrames, double rateHz) {
        return new TimeGrid(gapFrames, Math.max(2, (int) Math.ceil(gapFrames / rateHz / STEP_SECONDS)), rateHz);
    }

    public int points() {
        return steps + 1;
    }

    /** Returns the frames from point 0 to a point. */
    public int frame(int point) {
        return (int) ((long) point * (gapFrames + 1) / steps);
    }

    /** Returns how far through the gap a point lies, from 0 to 1. */
    public double share(int point) {
        return (double) point / steps;
    }

    public double seconds() {
        return (gapFrames + 1) / rateHz;
    }

    public double seconds(int point) {
        return share(point) * seconds();
    }

    public double[] constant(double value) {
        return Series.plus(new double[points()], value);
    }

    /** Returns the hops that a track must be predicted for, to cross the gap. */
    public int hopsToCross(SpectrogramScale scale) {
        return 1 + (int) Math.ceil((scale.setbackSeconds() + seconds()) / scale.hopSeconds());
    }

    /** Reads a prediction at each point; its element 0 belongs to the spectrum nearest to the gap. */
    public double[] sample(double[] predicted, SpectrogramScale scale) {
        double[] sampled = new double[points()];
        for (int point = 0; point <= steps; point++) {
            sampled[point] =
                    Series.interpolate(predicted, (scale.setbackSeconds() + seconds(point)) / scale.hopSeconds());
        }
        return sampled;
    }
}
