package io.github.gapmend.fill;

import io.github.gapmend.model.Method;

/** A way to fill gaps. A filler is a function of its input: it keeps no state, and any thread may call it. */
public interface Filler {
    /** Returns the context that this filler can use on each side of a gap. It may be given less, or more. */
    int contextFrames(int gapFrames, double rateHz);

    /** Returns whether the gaps that closely follow one of this length get their final fill along with it. */
    default boolean solvesTogether(int gapFrames) {
        return false;
    }

    /** Returns whether the {@link History} is of use for a gap of this length. */
    default boolean searchesHistory(int gapFrames) {
        return false;
    }

    /**
     * Writes the first gap, and the others if they are solved together. No intact sample changes.
     *
     * @return the method that gave most of the fill
     */
    Method fill(GapContext context);
}
