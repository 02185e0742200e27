package io.github.gapmend.detect.dropout.pattern;

import io.github.gapmend.detect.SampleWindow;

/**
 * Finds one channel's samples that are silent or at full scale. This is the only pass over every sample of clean audio:
 * the finders share it, and look only at what it finds.
 */
public final class ExtremeSamples {
    static final double FULL_SCALE = 1 - 0x1p-15;

    private final SampleWindow window;
    private final int channel;
    private final double silenceLevel;
    // The frames that were last found to hold none.
    private long clearFrom;
    private long clearTo;

    public ExtremeSamples(SampleWindow window, int channel, double silenceLevel) {
        this.window = window;
        this.channel = channel;
        this.silenceLevel = silenceLevel;
    }

    /** Returns the window's first index from {@code index} on that holds such a sample or NaN, or else its size. */
    int next(int index) {
        long origin = window.firstFrame();
        if (origin + index < clearFrom || origin + index > clearTo) {
            clearFrom = origin + index;
            clearTo = clearFrom;
        }
        int end = (int) (window.endFrame() - origin);
        int found = search(window.raw(channel), (int) (clearTo - origin), end, silenceLevel);
        clearTo = origin + found;
        return found;
    }

    private static int search(double[] x, int from, int to, double silenceLevel) {
        // Without the sign, a double's bits are in the order of its magnitude. One unsigned comparison then tests
        // both bounds, in half the time of two comparisons of doubles.
        long shift = Long.MIN_VALUE - magnitudeBits(Math.nextUp(silenceLevel));
        long limit = magnitudeBits(FULL_SCALE) + shift;
        for (int i = from; i < to; i++) {
            if (magnitudeBits(x[i]) + shift >= limit) {
                return i;
            }
        }
        return to;
    }

    private static long magnitudeBits(double x) {
        return Double.doubleToRawLongBits(x) << 1;
    }
}
