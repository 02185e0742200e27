package io.github.gapmend.model;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import org.junit.jupiter.api.Test;

class MarkerTest {
    @Test
    void timedMarker_keepsItsChannelsAndRoundsToFrames() {
        Marker marker = Marker.ofSeconds(0.00001, 1.00002).onChannels(Channels.of(2, 0, 2));

        assertEquals(new Gap(0, 44_101, Channels.of(0, 2)), marker.toGap(44_100));
    }

    @Test
    void markers_areEqualByUnitSpanAndChannels() {
        assertEquals(Marker.ofFrames(1, 2), Marker.ofFrames(1, 2).onChannels(Channels.ALL));
        assertNotEquals(Marker.ofFrames(0, 0), Marker.ofSeconds(0, 0));
        assertNotEquals(Marker.ofFrames(1, 2), Marker.ofFrames(1, 2).onChannels(Channels.of(0)));
    }

    @Test
    void impossibleSpansAndChannels_areRefused() {
        assertThrows(IllegalArgumentException.class, () -> Marker.ofFrames(-1, 2));
        assertThrows(IllegalArgumentException.class, () -> Marker.ofFrames(3, 2));
        assertThrows(IllegalArgumentException.class, () -> Marker.ofSeconds(Double.NaN, 1));
        assertThrows(IllegalArgumentException.class, () -> Marker.ofSeconds(0, Double.POSITIVE_INFINITY));
        assertThrows(IllegalArgumentException.class, Channels::of);
        assertThrows(IllegalArgumentException.class, () -> Channels.of(0, -1));
    }

    @Test
    void channels_areThoseThatTheStreamHas() {
        assertArrayEquals(new int[] {0, 1, 2}, Channels.ALL.indices(3));
        assertArrayEquals(new int[] {1}, Channels.of(5, 1).indices(3));
    }
}
