package io.github.gapmend.engine;

/** Remembers where each channel's latest fills lie, so that they are not taken for real audio. */
final class FillLog {
    // Two seconds in which every other packet of 10 ms is lost have 100.
    private static final int CAPACITY = 128;

    private final long[][] starts;
    private final long[][] ends;
    private final long[] counts;

    FillLog(int channels) {
        starts = new long[channels][CAPACITY];
        ends = new long[channels][CAPACITY];
        counts = new long[channels];
    }

    /** Returns what is known of these channels now, for a fill that another thread may compute. */
    FillLog copy(int[] channels) {
        FillLog copy = new FillLog(counts.length);
        for (int channel : channels) {
            System.arraycopy(starts[channel], 0, copy.starts[channel], 0, CAPACITY);
            System.arraycopy(ends[channel], 0, copy.ends[channel], 0, CAPACITY);
            copy.counts[channel] = counts[channel];
        }
        return copy;
    }

    void add(int channel, PendingGap gap) {
        int slot = (int) (counts[channel]++ % CAPACITY);
        starts[channel][slot] = gap.start;
        ends[channel][slot] = gap.end;
    }

    /** Returns the start of the last fill, or 0. */
    long lastStart(int channel) {
        return starts[channel][Math.floorMod(counts[channel] - 1, CAPACITY)];
    }

    /** Returns the end of the last fill, or 0. */
    long lastEnd(int channel) {
        return ends[channel][Math.floorMod(counts[channel] - 1, CAPACITY)];
    }

    /** Returns the end of the last fill of at least {@code shortestFrames} that starts before {@code frame}, or 0. */
    long lastEndBefore(int channel, long frame, int shortestFrames) {
        for (long i = counts[channel] - 1; i >= Math.max(0, counts[channel] - CAPACITY); i--) {
            int slot = (int) (i % CAPACITY);
            if (starts[channel][slot] < frame && ends[channel][slot] - starts[channel][slot] >= shortestFrames) {
                return ends[channel][slot];
            }
        }
        return 0;
    }
}
