package io.github.gapmend.model;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Some channels of a stream, counted from 0, or all of them. Immutable. */
public final class Channels {
    /** Every channel, however many the stream has. */
    public static final Channels ALL = new Channels(List.of());

    private final List<Integer> indices;

    private Channels(List<Integer> indices) {
        this.indices = indices;
    }

    /**
     * Returns just these channels.
     *
     * @throws IllegalArgumentException if none is given, or one is negative
     */
    public static Channels of(int... indices) {
        if (indices.length == 0 || Arrays.stream(indices).anyMatch(index -> index < 0)) {
            throw new IllegalArgumentException("channels must be one or more numbers from 0");
        }
        return new Channels(Arrays.stream(indices).sorted().distinct().boxed().toList());
    }

    /** Returns whether this is {@link #ALL}. */
    public boolean isAll() {
        return indices.isEmpty();
    }

    /** Returns whether the channel is one of these. */
    public boolean contains(int channel) {
        return isAll() || indices.contains(channel);
    }

    /** Returns those of these channels that a stream of {@code channelCount} channels has, ascending. */
    public int[] indices(int channelCount) {
        int[] found = new int[channelCount];
        int count = 0;
        for (int channel = 0; channel < channelCount; channel++) {
            if (contains(channel)) {
                found[count++] = channel;
            }
        }
        return Arrays.copyOf(found, count);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Channels channels && indices.equals(channels.indices);
    }

    @Override
    public int hashCode() {
        return indices.hashCode();
    }

    @Override
    public String toString() {
        return isAll() ? "all" : indices.stream().map(String::valueOf).collect(Collectors.joining(","));
    }
}
