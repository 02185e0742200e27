package io.github.gapmend.fill.auto;

import io.github.gapmend.fill.Filler;
import io.github.gapmend.fill.GapContext;
import io.github.gapmend.fill.History;
import io.github.gapmend.fill.Span;
import io.github.gapmend.fill.ar.JanssenFiller;
import io.github.gapmend.model.Method;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Serves a filler that takes one gap: the later gaps are interpolated first, so that they can be its context. */
final class SingleGapAdapter extends FillerDecorator {
    SingleGapAdapter(Filler filler) {
        super(filler);
    }

    @Override
    public Method fill(GapContext context) {
        int offset = context.gap().end();
        List<Span> later = new ArrayList<>();
        for (Span gap : context.gaps().subList(1, context.gaps().size())) {
            later.add(new Span(gap.start() - offset, gap.end() - offset));
        }
        if (!later.isEmpty()) {
            fillPart(context, new Span(offset, context.frames()), later, new JanssenFiller());
        }
        return wrapped.fill(context.withGaps(List.of(context.gap())));
    }

    /** Fills gaps from a part of a context alone. They count from the start of that part. */
    static Method fillPart(GapContext context, Span part, List<Span> gapsInPart, Filler filler) {
        double[][] samples = new double[context.channels()][];
        for (int channel = 0; channel < samples.length; channel++) {
            samples[channel] = Arrays.copyOfRange(context.samples()[channel], part.start(), part.end());
        }
        long firstFrame = context.firstFrame() + part.start();
        Method used = filler.fill(
                new GapContext(samples, gapsInPart, context.rateHz(), firstFrame, new double[0][], History.NONE));
        for (int channel = 0; channel < samples.length; channel++) {
            System.arraycopy(samples[channel], 0, context.samples()[channel], part.start(), part.frames());
        }
        return used;
    }
}
