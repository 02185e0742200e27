package io.github.gapmend.fill.ar;

import io.github.gapmend.dsp.Vectors;
import io.github.gapmend.fill.Filler;
import io.github.gapmend.fill.GapContext;
import io.github.gapmend.fill.Span;
import io.github.gapmend.model.Method;

/** Extrapolates each side of a gap with its own Burg model, and crossfades the two. */
public final class ExtrapolationFiller implements Filler {
    // Long enough to tell apart the partials of a chord; a fit needs several times its order.
    private static final double ORDER_SECONDS = 0.035;
    // A tiny gap gains little from that, and tiny gaps come in numbers.
    private static final double SHORTEST_ORDER_SECONDS = 0.006;
    private static final double ORDER_PER_LOST_FRAME = 6;
    private static final int CONTEXT_ORDERS = 4;
    private static final int HIGHEST_ORDER = 4096;
    // Even one frame of context says where the fill has to arrive.
    private static final int SHORTEST_REACH_FRAMES = 16;

    @Override
    public int contextFrames(int gapFrames, double rateHz) {
        return CONTEXT_ORDERS * order(gapFrames, rateHz);
    }

    @Override
    public Method fill(GapContext scene) {
        for (double[] channel : scene.samples()) {
            fill(channel, scene.gap(), order(scene.gap().frames(), scene.rateHz()));
        }
        return Method.EXTRAPOLATE;
    }

    /** Fills one channel's gap, where everything else in the channel is sound. */
    static void fill(double[] channel, Span gap, int order) {
        Side before = Side.before(channel, gap, CONTEXT_ORDERS * order);
        Side after = Side.after(channel, gap, CONTEXT_ORDERS * order);
        int frames = gap.frames();
        double[] forward = before.extrapolate(order, frames);
        double[] backward = after.extrapolate(order, frames);
        // A side with little context is trusted only near its own edge.
        int fadeStart = after.frames() < Math.min(before.frames(), order) ? frames - reach(after, frames) : 0;
        int fadeEnd = before.frames() < Math.min(after.frames(), order) ? reach(before, frames) : frames;
        for (int i = 0; i < frames; i++) {
            double forwardShare = i < fadeStart ? 1 : Vectors.fadeOut(i - fadeStart, fadeEnd - fadeStart);
            channel[gap.start() + i] = forwardShare * forward[i] + (1 - forwardShare) * backward[frames - 1 - i];
        }
    }

    private static int reach(Side side, int gapFrames) {
        return side.frames() == 0 ? 0 : Math.min(gapFrames, Math.max(SHORTEST_REACH_FRAMES, side.frames()));
    }

    private static int order(int gapFrames, double rateHz) {
        double enough = SHORTEST_ORDER_SECONDS * rateHz + ORDER_PER_LOST_FRAME * gapFrames;
        return (int) Math.max(2, Math.min(HIGHEST_ORDER, Math.min(enough, ORDER_SECONDS * rateHz)));
    }
}
