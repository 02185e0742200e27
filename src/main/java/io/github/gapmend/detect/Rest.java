package io.github.gapmend.detect;

import io.github.gapmend.model.Evidence;
import io.github.gapmend.model.Gap;

/**
 * A run whose edges may be those of a dropout, but which is long enough to be meant.
 *
 * @param gap the frames to fill if it is damage
 * @param start the first frame of the run itself
 * @param end the frame after its last
 * @param entry how the sound before meets it
 * @param exit how the sound after meets it
 * @param decayDb how far the sound before was below its recent peak
 * @param rise the level after, over the level before
 * @param sameSpectrum whether the same sound, at whatever level, is on both sides
 * @param source the more machine-like of the sounds on its two sides
 */
record Rest(
        Gap gap,
        Evidence evidence,
        long start,
        long end,
        Edge entry,
        Edge exit,
        double decayDb,
        double rise,
        boolean sameSpectrum,
        Timbre.Source source) {
    long frames() {
        return end - start;
    }
}
