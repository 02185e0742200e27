package io.github.gapmend.fill;

/** A filler that needs only the past, and so can start before the end of a gap is known. */
public interface CausalFiller extends Filler {
    /** Returns the length after which a continuation has faded to silence. */
    int audibleFrames(double rateHz);

    /**
     * Starts to continue one channel.
     *
     * @param lateFrames how many frames at the end of {@code past} belong to the gap, and were played before that was
     *     known
     * @param firstFrame the position in the stream of the frame after {@code past}
     */
    Continuation start(double[] past, int lateFrames, double rateHz, long firstFrame);
}
