package io.github.gapmend.fill;

/** A way to fill gaps. A filler is a function of its scene: it keeps no state, and any thread may call it. */
public interface Filler {
    /** Returns the context that this filler can use on each side of a gap. It may be given less, or more. */
    int contextFrames(int gapFrames, double rateHz);

    /** Writes the gaps of the scene's samples, and nothing else. */
    void fill(Scene scene);
}
