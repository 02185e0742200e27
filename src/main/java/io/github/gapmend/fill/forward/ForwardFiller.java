package io.github.gapmend.fill.forward;

import io.github.gapmend.fill.CausalFiller;
import io.github.gapmend.fill.Continuation;
import io.github.gapmend.fill.GapContext;
import io.github.gapmend.fill.History;
import io.github.gapmend.fill.Span;
import io.github.gapmend.model.Method;

/** Continues the sound from its past alone. It cannot fail: at worst the last sample fades into silence. */
public final class ForwardFiller implements CausalFiller {
    @Override
    public int contextFrames(int gapFrames, double rateHz) {
        return (int) (TwoBandExtrapolator.CONTEXT_SECONDS * rateHz);
    }

    @Override
    public int audibleFrames(double rateHz) {
        return Extrapolation.audibleFrames(rateHz);
    }

    @Override
    public Continuation newContinuation(int channels, double rateHz) {
        return new GuardedContinuation(channels, rateHz);
    }

    @Override
    public Method fill(GapContext context) {
        Continuation continuation = newContinuation(context.channels(), context.rateHz());
        for (Span gap : context.gaps()) {
            continuation.start(History.of(context.samples(), gap.start()), false, context.firstFrame() + gap.start());
            double[] fill = new double[gap.frames()];
            for (int channel = 0; channel < context.channels(); channel++) {
                continuation.read(channel, 0, fill, fill.length);
                System.arraycopy(fill, 0, context.samples()[channel], gap.start(), fill.length);
            }
        }
        return Method.FORWARD;
    }
}
