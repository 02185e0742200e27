package io.github.gapmend.fill;

/**
 * Continues channels that lose their audio at the same frame. Frames count from the start of the gap, and are the same
 * however they are divided among calls. One thread at a time may use it.
 */
public interface Continuation {
    /**
     * Starts on a new gap.
     *
     * @param past read during this call only
     * @param mayBeLate whether the gap was detected, so that its first frames may have been played as part of the past
     * @param firstFrame the position of the gap in the stream, which seeds any noise
     */
    void start(History past, boolean mayBeLate, long firstFrame);

    /** Writes {@code count} frames of one channel, beginning with frame {@code from}. */
    void read(int channel, int from, double[] into, int count);

    /**
     * Crossfades into the real audio after a gap of {@code gapFrames}, over at most {@code mergeFrames}.
     *
     * @param real {@code count} frames that begin {@code from} frames after the gap; they are changed in place
     */
    void merge(int channel, int gapFrames, int mergeFrames, int from, double[] real, int count);

    /**
     * Returns the frames from {@code from} to the end of the gap, made to lead into the real audio after it.
     *
     * @param farSide that audio for each of {@code channels}
     */
    double[][] join(int[] channels, int from, int gapFrames, double[][] farSide);
}
