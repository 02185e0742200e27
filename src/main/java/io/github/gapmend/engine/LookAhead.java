package io.github.gapmend.engine;

/** How much input the engine has, and how much output is due. It is reused, since a step may be a single frame. */
final class LookAhead {
    private long seenFrame;
    private long settledFrame;
    private long suspectFrame;
    private long dueFrame;
    private boolean streamEnded;

    /**
     * Describes the next step.
     *
     * @param seenFrame the end of the input so far
     * @param settledFrame all damage before this frame is known
     * @param suspectFrame audio from here on may yet turn out to be damaged
     * @param dueFrame everything before this frame must be final now
     * @param streamEnded whether no more input will come
     */
    void set(long seenFrame, long settledFrame, long suspectFrame, long dueFrame, boolean streamEnded) {
        this.seenFrame = seenFrame;
        this.settledFrame = settledFrame;
        this.suspectFrame = suspectFrame;
        this.dueFrame = dueFrame;
        this.streamEnded = streamEnded;
    }

    long settledFrame() {
        return settledFrame;
    }

    long dueFrame() {
        return dueFrame;
    }

    boolean isSettledTo(long frame) {
        return streamEnded || settledFrame >= frame;
    }

    /** Returns how far a continuation may run without covering audio whose state is unknown. */
    long passableFrame() {
        return streamEnded ? Long.MAX_VALUE : settledFrame;
    }

    /** Returns the end of the audio after a gap that can serve as context, when {@code wantedFrames} are wanted. */
    long contextEnd(long gapEnd, int wantedFrames) {
        long trusted = Math.min(seenFrame, Math.max(suspectFrame, settledFrame));
        return gapEnd >= trusted ? gapEnd : Math.min(trusted, gapEnd + wantedFrames);
    }
}
