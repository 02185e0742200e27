package io.github.gapmend.detect.dropout;

import io.github.gapmend.model.Evidence;
import io.github.gapmend.model.Gap;

/**
 * A run whose edges may be those of a dropout, but which is long enough to be meant.
 *
 * @param gap the frames to fill if it is damage
 * @param channel the channel in which it was measured
 * @param start the first frame of the run itself
 * @param end the frame after its last
 * @param spectrumChangeDb how much the sounds on its two sides differ, whatever their levels
 */
record Rest(
        Gap gap,
        Evidence evidence,
        int channel,
        long start,
        long end,
        Shore before,
        Shore after,
        double spectrumChangeDb) {
    /**
     * The sound on one side.
     *
     * @param level its mean magnitude
     */
    record Shore(Edge edge, double level, Timbre.Source source) {}

    long frames() {
        return end - start;
    }

    /** Returns the level after over the level before. */
    double rise() {
        return after.level() / before.level();
    }
}
