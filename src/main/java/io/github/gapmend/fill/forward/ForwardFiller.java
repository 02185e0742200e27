package io.github.gapmend.fill.forward;

import io.github.gapmend.fill.CausalFiller;
import io.github.gapmend.fill.Continuation;
import io.github.gapmend.fill.GapContext;
import io.github.gapmend.fill.Span;
import io.github.gapmend.model.Method;
import java.util.Arrays;

/** Continues the sound from its past alone. It cannot fail: at worst the last sample fades into silence. */
public final class ForwardFiller implements CausalFiller {
    @Override
    public int contextFrames(int gapFrames, double rateHz) {
        return ArContinuation.contextFrames(rateHz);
    }

    @Override
    public int audibleFrames(double rateHz) {
        return ArContinuation.audibleFrames(rateHz);
    }

    @Override
    public Continuation start(double[] past, int lateFrames, double rateHz, long firstFrame) {
        return new GuardedContinuation(past, lateFrames, rateHz, firstFrame);
    }

    @Override
    public Method fill(GapContext context) {
        for (double[] channel : context.samples()) {
            for (Span gap : context.gaps()) {
                int from = Math.max(0, gap.start() - contextFrames(gap.frames(), context.rateHz()));
                double[] past = Arrays.copyOfRange(channel, from, gap.start());
                Continuation continuation = start(past, 0, context.rateHz(), context.firstFrame() + gap.start());
                System.arraycopy(continuation.next(gap.frames()), 0, channel, gap.start(), gap.frames());
            }
        }
        return Method.FORWARD;
    }
}
