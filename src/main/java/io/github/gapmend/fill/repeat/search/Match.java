package io.github.gapmend.fill.repeat.search;

/**
 * A place where the surroundings of a gap fit.
 *
 * @param roughShiftFrames where it lies, counted from the gap, to within a few milliseconds
 * @param mismatch 0 for a copy, about 0.13 for two noises of one colour, 1 for sounds with nothing in common
 * @param chanceRatio the mismatch over that at which chance resemblances begin for this kind of sound
 */
public record Match(int roughShiftFrames, double mismatch, double chanceRatio) implements Comparable<Match> {
    /** Orders the best first. */
    @Override
    public int compareTo(Match other) {
        return Double.compare(mismatch, other.mismatch);
    }
}
