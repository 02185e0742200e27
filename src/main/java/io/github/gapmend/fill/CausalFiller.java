package io.github.gapmend.fill;

/** A filler that needs only the past, and so can start before the end of a gap is known. */
public interface CausalFiller extends Filler {
    /** Returns the length after which a continuation has faded to silence. */
    int audibleFrames(double rateHz);

    /** Returns a workspace that continues this many channels together, for one gap after another. */
    Continuation newContinuation(int channels, double rateHz);
}
