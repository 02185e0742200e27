package io.github.gapmend.engine;

import io.github.gapmend.fill.History;
import io.github.gapmend.pcm.PcmRingBuffer;

/** A view of some channels of the ring, which can be used again for another gap. */
final class RingHistory implements History {
    // A shorter fill is as good as real audio.
    private static final double SHORTEST_FILL_SECONDS = 0.005;

    private final PcmRingBuffer ring;
    private final FillLog fills;
    private final int shortestFillFrames;
    private int[] channels = new int[0];
    private EarlierFills earlier = EarlierFills.NONE;
    private long oldestFrame;
    private long endFrame;

    RingHistory(PcmRingBuffer ring, FillLog fills, double rateHz) {
        this.ring = ring;
        this.fills = fills;
        shortestFillFrames = (int) (SHORTEST_FILL_SECONDS * rateHz);
    }

    /** Shows these channels of the stream, from the oldest frame kept for a gap up to {@code frame}. */
    History show(int[] streamChannels, long gapStart, long frame) {
        channels = streamChannels;
        oldestFrame = ring.oldestBefore(gapStart);
        endFrame = frame;
        return this;
    }

    void readAfter(EarlierFills running) {
        earlier = running;
    }

    @Override
    public int frames() {
        return (int) (endFrame - oldestFrame);
    }

    @Override
    public void read(int channel, int from, double[] into, int offset, int count) {
        earlier.await(oldestFrame + from, oldestFrame + from + count);
        ring.decode(channels[channel], oldestFrame + from, into, offset, count);
    }

    @Override
    public int intactFramesBefore(int end) {
        long intactFrom = oldestFrame;
        for (int channel : channels) {
            intactFrom = Math.max(intactFrom, fills.lastEndBefore(channel, oldestFrame + end, shortestFillFrames));
        }
        return (int) Math.max(0, oldestFrame + end - intactFrom);
    }
}
