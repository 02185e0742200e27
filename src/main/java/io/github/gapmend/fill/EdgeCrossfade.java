package io.github.gapmend.fill;

import io.github.gapmend.dsp.Vectors;

/** Joins a fill to the real audio without a click. Nothing outside the gap changes. */
public final class EdgeCrossfade {
    // A model that spans a low note's period, fitted to four times as much audio.
    private static final double ORDER_SECONDS = 0.012;
    private static final int FIT_ORDERS = 4;

    private EdgeCrossfade() {}

    /** Starts and ends the fill on autoregressive extrapolations of the real audio, over {@code seconds} each. */
    public static void fromExtrapolations(GapContext context, double seconds) {
        int order = Math.max(2, context.framesIn(ORDER_SECONDS));
        int fitFrames = FIT_ORDERS * order;
        int frames = Math.min(context.framesIn(seconds), context.gap().frames() / 2);
        GapSide before = GapSide.before(context, fitFrames);
        GapSide after = GapSide.after(context, fitFrames);
        for (int channel = 0; channel < context.channels(); channel++) {
            apply(
                    context.samples()[channel],
                    context.gap(),
                    before.extrapolate(channel, order, fitFrames, before.reachFrames(frames)),
                    after.extrapolate(channel, order, fitFrames, after.reachFrames(frames)));
        }
    }

    /**
     * Fades from {@code head} into the fill, and from the fill into {@code tail}. Each runs from its own edge into the
     * gap and sets the length of its fade. The two may overlap.
     */
    public static void apply(double[] channel, Span gap, double[] head, double[] tail) {
        double[] tailChanges = new double[tail.length];
        for (int i = 0; i < tail.length; i++) {
            tailChanges[i] = Vectors.fadeOut(i, tail.length) * (tail[i] - channel[gap.end() - 1 - i]);
        }
        for (int i = 0; i < head.length; i++) {
            channel[gap.start() + i] += Vectors.fadeOut(i, head.length) * (head[i] - channel[gap.start() + i]);
        }
        Vectors.addAt(channel, gap.end() - tail.length, Vectors.reversed(tailChanges, 0, tail.length));
    }
}
