package io.github.gapmend.fill.sinusoidal;

import io.github.gapmend.fill.sinusoidal.Spectrogram.Timing;

/**
 * The evenly spaced times at which a partial's frequency and amplitude are given. Point 0 is the last frame before the
 * gap, and point {@code steps} the first after it.
 */
record Grid(int gapFrames, int steps, double rateHz) {
    // Close enough that steady sinusoids, crossfaded from point to point, make a clean vibrato.
    private static final double STEP_SECONDS = 0.005;

    static Grid over(int gapFrames, double rateHz) {
        return new Grid(gapFrames, Math.max(2, (int) Math.ceil(gapFrames / rateHz / STEP_SECONDS)), rateHz);
    }

    int points() {
        return steps + 1;
    }

    /** Returns the frames from point 0 to a point. */
    int frame(int point) {
        return (int) ((long) point * (gapFrames + 1) / steps);
    }

    /** Returns how far through the gap a point lies, from 0 to 1. */
    double share(int point) {
        return (double) point / steps;
    }

    double seconds() {
        return (gapFrames + 1) / rateHz;
    }

    double seconds(int point) {
        return share(point) * seconds();
    }

    /** Returns the hops that a track must be predicted for, to cross the gap. */
    int hopsToCross(Timing timing) {
        return 1 + (int) Math.ceil((timing.setbackSeconds() + seconds()) / timing.hopSeconds());
    }

    /** Reads a prediction at each point; its element 0 belongs to the spectrum nearest to the gap. */
    double[] sample(double[] predicted, Timing timing) {
        double[] sampled = new double[points()];
        for (int point = 0; point <= steps; point++) {
            sampled[point] =
                    Series.between(predicted, (timing.setbackSeconds() + seconds(point)) / timing.hopSeconds());
        }
        return sampled;
    }
}
