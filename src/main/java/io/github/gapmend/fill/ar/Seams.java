package io.github.gapmend.fill.ar;

import io.github.gapmend.dsp.Vectors;
import io.github.gapmend.fill.GapContext;
import io.github.gapmend.fill.Span;

/** Joins a fill to the real audio without a click, by starting and ending it on extrapolations of that audio. */
public final class Seams {
    // A model that spans a low note's period, fitted to four times as much audio.
    private static final double ORDER_SECONDS = 0.012;
    private static final int CONTEXT_ORDERS = 4;

    private Seams() {}

    /** Crossfades the first and last {@code seconds} inside the scene's gap. Nothing outside the gap changes. */
    public static void join(GapContext scene, double seconds) {
        Span gap = scene.gap();
        int order = Math.max(2, scene.framesIn(ORDER_SECONDS));
        int seamFrames = Math.min(scene.framesIn(seconds), gap.frames() / 2);
        for (double[] channel : scene.samples()) {
            lead(Side.before(channel, gap, CONTEXT_ORDERS * order), order, seamFrames, channel, gap.start(), 1);
            lead(Side.after(channel, gap, CONTEXT_ORDERS * order), order, seamFrames, channel, gap.end() - 1, -1);
        }
    }

    private static void lead(Side side, int order, int seamFrames, double[] channel, int edge, int direction) {
        if (side.frames() == 0) {
            return;
        }
        // A side cannot be trusted much further than its own length.
        int frames = Math.min(seamFrames, Math.max(16, side.frames()));
        double[] continued = side.extrapolate(order, frames);
        for (int i = 0; i < frames; i++) {
            int at = edge + direction * i;
            channel[at] += Vectors.fadeOut(i, frames) * (continued[i] - channel[at]);
        }
    }
}
