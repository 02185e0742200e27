package io.github.gapmend.fill.ar;

import io.github.gapmend.dsp.Vectors;
import io.github.gapmend.dsp.lpc.Burg;
import io.github.gapmend.fill.Span;
import java.util.Arrays;

/**
 * The context on one side of a gap, turned so that it runs towards the gap.
 *
 * @param samples the context; the last one touches the gap
 */
record Side(double[] samples) {
    static Side before(double[] channel, Span gap, int mostFrames) {
        return new Side(Arrays.copyOfRange(channel, Math.max(0, gap.start() - mostFrames), gap.start()));
    }

    static Side after(double[] channel, Span gap, int mostFrames) {
        return new Side(Vectors.reversed(channel, gap.end(), Math.min(channel.length, gap.end() + mostFrames)));
    }

    int frames() {
        return samples.length;
    }

    /** Returns this side's continuation into the gap, nearest frame first. */
    double[] extrapolate(int order, int count) {
        if (frames() == 1) {
            double[] held = new double[count];
            Arrays.setAll(held, i -> samples[0] * Vectors.fadeOut(i, count));
            return held;
        }
        return Burg.fit(samples, 0, frames(), order).extrapolate(samples, frames(), count);
    }
}
