package io.github.gapmend.detect.block;

import io.github.gapmend.detect.discontinuity.JointTest;

/**
 * Frames that equal those {@code lagFrames} earlier, bit for bit and in every channel.
 *
 * @param endLogOdds that the audio after the copy continues it, as {@link JointTest} gives them
 */
public record Copy(long startFrame, long endFrame, int lagFrames, double endLogOdds) {
    /** Returns the frames of the whole repetitions in it: 0 if it is shorter than its lag. */
    public long repeatedFrames() {
        return (endFrame - startFrame) / lagFrames * lagFrames;
    }
}
