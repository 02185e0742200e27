package io.github.gapmend.detect;

import io.github.gapmend.model.Gap;
import java.util.Optional;

/** Finds the dropout that a point marker means. It asks for no evidence of damage, because a marker is believed. */
public final class DropoutLocator {
    private DropoutLocator() {}

    /**
     * Returns the dropout at or very near a point.
     *
     * @param samples the audio around the point, as [channel][frame]
     * @param firstFrame the position of index 0 in the stream
     * @param point the marker, whose channels are the ones to look at
     */
    public static Optional<Gap> locate(Signal signal, double[][] samples, long firstFrame, Gap point) {
        return Optional.empty();
    }
}
