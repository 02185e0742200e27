package io.github.gapmend.detect;

import io.github.gapmend.model.Evidence;
import io.github.gapmend.model.Gap;

/**
 * A run whose edges are those of a dropout, but which is long enough to be meant.
 *
 * @param gap the frames to fill if it is damage
 * @param start the first frame of the run itself
 * @param end the frame after its last
 * @param synthetic whether an oscillator sounds on either side
 * @param alike whether the same sound, at about the same level, is on both sides
 * @param afterDecay whether the sound before had died down and the one after is no weaker, as at a noise gate
 */
record Rest(Gap gap, Evidence evidence, long start, long end, boolean synthetic, boolean alike, boolean afterDecay) {}
