package io.github.gapmend.model;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A statement that audio is lost, which is always believed. The end is exclusive. A marker that ends where it starts
 * is a point, and means the dropout that lies there. Immutable.
 */
public final class Marker {
    private final Gap frames;
    private final double startSeconds;
    private final double endSeconds;
    private final boolean timed;

    private Marker(Gap frames, double startSeconds, double endSeconds, boolean timed) {
        this.frames = frames;
        this.startSeconds = startSeconds;
        this.endSeconds = endSeconds;
        this.timed = timed;
    }

    /**
     * Marks frames, counted from the start of the stream, in all channels.
     *
     * @throws IllegalArgumentException if the start is negative or the end lies before it
     */
    public static Marker ofFrames(long startFrame, long endFrame) {
        return new Marker(new Gap(startFrame, endFrame, Channels.ALL), 0, 0, false);
    }

    /**
     * Marks a time in all channels. Each end becomes the nearest frame.
     *
     * @throws IllegalArgumentException if the start is negative, the end lies before it, or either is not finite
     */
    public static Marker ofSeconds(double startSeconds, double endSeconds) {
        if (!(startSeconds >= 0 && endSeconds >= startSeconds && Double.isFinite(endSeconds))) {
            throw new IllegalArgumentException("a gap cannot run from " + startSeconds + " s to " + endSeconds + " s");
        }
        return new Marker(new Gap(0, 0, Channels.ALL), startSeconds, endSeconds, true);
    }

    /** Returns the same marker for these channels alone. Channels that the stream lacks are ignored. */
    public Marker onChannels(Channels channels) {
        return new Marker(new Gap(frames.startFrame(), frames.endFrame(), channels), startSeconds, endSeconds, timed);
    }

    /** Returns the frames that this marks in a stream of the given frame rate. */
    public Gap toGap(double rateHz) {
        return timed
                ? new Gap(Math.round(startSeconds * rateHz), Math.round(endSeconds * rateHz), frames.channels())
                : frames;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Marker marker
                && timed == marker.timed
                && frames.equals(marker.frames)
                && Double.compare(startSeconds, marker.startSeconds) == 0
                && Double.compare(endSeconds, marker.endSeconds) == 0;
    }

    @Override
    public int hashCode() {
        return Objects.hash(frames, startSeconds, endSeconds, timed);
    }

    @Override
    public String toString() {
        String span = timed
                ? startSeconds + "-" + endSeconds + " s"
                : "frames " + frames.startFrame() + "-" + frames.endFrame();
        return frames.channels().isAll() ? span : span + " in channels " + frames.channels();
    }
}
