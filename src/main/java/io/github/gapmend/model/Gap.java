package io.github.gapmend.model;

import java.util.Objects;

/**
 * A stretch of frames, counted from the start of the stream.
 *
 * @param startFrame the first frame
 * @param endFrame the frame after the last
 * @param channels the channels concerned
 */
public record Gap(long startFrame, long endFrame, Channels channels) {
    /** Refuses a negative start, and an end before the start. */
    public Gap {
        Objects.requireNonNull(channels, "channels");
        if (startFrame < 0 || endFrame < startFrame) {
            throw new IllegalArgumentException("a gap cannot run from frame " + startFrame + " to " + endFrame);
        }
    }

    /** Returns the length in frames. */
    public long frames() {
        return endFrame - startFrame;
    }
}
