package io.github.gapmend.fill.ar;

import io.github.gapmend.dsp.Vectors;
import io.github.gapmend.fill.Filler;
import io.github.gapmend.fill.GapContext;
import io.github.gapmend.fill.GapSide;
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

    @Override
    public int contextFrames(int gapFrames, double rateHz) {
        return CONTEXT_ORDERS * order(gapFrames, rateHz);
    }

    @Override
    public Method fill(GapContext context) {
        Span gap = context.gap();
        int frames = gap.frames();
        int order = order(frames, context.rateHz());
        int fitFrames = CONTEXT_ORDERS * order;
        GapSide before = GapSide.before(context, fitFrames);
        GapSide after = GapSide.after(context, fitFrames);
        // A side with little context is used only near its own edge.
        int fadeStart = after.frames() < Math.min(before.frames(), order) ? frames - after.reachFrames(frames) : 0;
        int fadeEnd = before.frames() < Math.min(after.frames(), order) ? before.reachFrames(frames) : frames;
        for (int channel = 0; channel < context.channels(); channel++) {
            double[] forward = before.extrapolate(channel, order, fitFrames, frames);
            double[] backward = after.extrapolate(channel, order, fitFrames, frames);
            for (int i = 0; i < frames; i++) {
                double share = i < fadeStart ? 1 : Vectors.fadeOut(i - fadeStart, fadeEnd - fadeStart);
                context.samples()[channel][gap.start() + i] =
                        share * forward[i] + (1 - share) * backward[frames - 1 - i];
            }
        }
        return Method.EXTRAPOLATE;
    }

    private static int order(int gapFrames, double rateHz) {
        double enough = SHORTEST_ORDER_SECONDS * rateHz + ORDER_PER_LOST_FRAME * gapFrames;
        return (int) Math.max(2, Math.min(HIGHEST_ORDER, Math.min(enough, ORDER_SECONDS * rateHz)));
    }
}
