package io.github.gapmend.fill;

/** One channel that is being carried on from its past. */
public interface Continuation {
    /** Returns the next frames, which are the same however they are divided among calls. */
    double[] next(int frames);

    /** Says that only a few more milliseconds are needed, which are not worth a better model. */
    void windDown();
}
