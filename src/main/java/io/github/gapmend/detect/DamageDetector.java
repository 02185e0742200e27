package io.github.gapmend.detect;

/**
 * Finds one kind of damage in a stream's original samples, and reports it to the {@link Findings} that it was made
 * with. Frames count from 0. Its results must not depend on the sizes of the blocks, and it should allocate nothing on
 * clean audio. One thread at a time uses it.
 */
public interface DamageDetector {
    /** Takes the next frames, as [channel][frame]. They may hold NaN. The caller keeps the arrays. */
    void accept(double[][] block, int frames);

    /** Returns the frame before which all damage has been reported. It never falls, and output waits for it. */
    long settledFrame();

    /** Returns the first frame of the oldest undecided candidate, or the frames taken if there is none. */
    long suspectFrame();

    /** Examines the frames that wait for a whole step, so that {@link #suspectFrame} covers them. It forces nothing. */
    default void catchUp() {}

    /** Decides all before {@code frame} from the frames taken so far, so that {@link #settledFrame} reaches it. */
    void decideBefore(long frame);

    /** Decides everything, because the stream has ended. */
    void finish();
}
