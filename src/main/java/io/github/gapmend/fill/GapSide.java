package io.github.gapmend.fill;

import io.github.gapmend.dsp.Vectors;
import io.github.gapmend.dsp.lpc.Burg;
import java.util.Arrays;

/**
 * The audio on one side of a gap, running towards the gap, so that the same code serves both sides.
 *
 * @param samples a copy, as [channel][frame]; the last frame touches the gap
 */
public record GapSide(double[][] samples) {
    // Even one frame of context says where the fill has to arrive, and a shorter crossfade would be a click.
    private static final int SHORTEST_REACH_FRAMES = 16;

    public static GapSide before(GapContext context, int mostFrames) {
        int edge = context.gap().start();
        double[][] samples = new double[context.channels()][];
        for (int channel = 0; channel < samples.length; channel++) {
            samples[channel] = Arrays.copyOfRange(context.samples()[channel], Math.max(0, edge - mostFrames), edge);
        }
        return new GapSide(samples);
    }

    public static GapSide after(GapContext context, int mostFrames) {
        int edge = context.gap().end();
        int end = edge + Math.min(mostFrames, context.frames() - edge);
        double[][] samples = new double[context.channels()][];
        for (int channel = 0; channel < samples.length; channel++) {
            samples[channel] = Vectors.reversed(context.samples()[channel], edge, end);
        }
        return new GapSide(samples);
    }

    public int frames() {
        return samples[0].length;
    }

    /** Returns how many of the wanted frames an extrapolation is good for: not many more than the side has. */
    public int reachFrames(int wantedFrames) {
        return frames() == 0 ? 0 : Math.min(wantedFrames, Math.max(SHORTEST_REACH_FRAMES, frames()));
    }

    /** Continues a channel into the gap, nearest frame first, by a Burg model of its last {@code fitFrames}. */
    public double[] extrapolate(int channel, int order, int fitFrames, int count) {
        double[] x = samples[channel];
        if (x.length > 1) {
            return Burg.fit(x, Math.max(0, x.length - fitFrames), x.length, order)
                    .extrapolate(x, x.length, count);
        }
        double[] held = new double[count];
        for (int i = 0; i < count * x.length; i++) {
            held[i] = x[0] * Vectors.fadeOut(i, count);
        }
        return held;
    }
}
