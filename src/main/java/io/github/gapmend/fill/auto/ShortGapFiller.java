package io.github.gapmend.fill.auto;

import io.github.gapmend.dsp.Vectors;
import io.github.gapmend.fill.GapContext;
import io.github.gapmend.fill.Span;
import io.github.gapmend.fill.ar.JanssenFiller;
import io.github.gapmend.fill.ar.LowBandInterpolator;
import io.github.gapmend.fill.repeat.Repetition;
import io.github.gapmend.model.Method;
import java.util.List;

/**
 * What {@code auto} does up to the first crossover: interpolation, refined more and more as the gap grows, so that
 * quality has no step where {@link LongGapFiller} takes over.
 */
final class ShortGapFiller extends FillerDecorator {
    // A shorter gap is mostly predictable, and may be one of hundreds in a second.
    private static final double REFINED_FROM_SECONDS = 0.015;
    private static final double FULLY_REFINED_SECONDS = 0.045;
    // A second estimate of the strongest partials has errors of its own, and the mean has fewer than either.
    private static final double LOW_BAND_RATE_HZ = 2756;
    private static final double LOW_BAND_WEIGHT = 0.35;

    ShortGapFiller() {
        super(new JanssenFiller());
    }

    @Override
    public boolean searchesHistory(int gapFrames) {
        return true;
    }

    @Override
    public Method fill(GapContext context) {
        Method used = wrapped.fill(context);
        List<Span> gaps = context.gaps();
        // The gaps beyond this serve as context, and are filled again later.
        int lastEnd = context.gap().end() + contextFrames(context.gap().frames(), context.rateHz()) / 2;
        for (int i = 0; i < gaps.size() && gaps.get(i).end() <= lastEnd; i++) {
            Span gap = gaps.get(i);
            double strength =
                    Vectors.ramp(gap.frames() / context.rateHz(), REFINED_FROM_SECONDS, FULLY_REFINED_SECONDS);
            if (strength > 0 && LevelRestoration.fits(context, gap)) {
                refine(context.withGaps(gaps.subList(i, gaps.size())), strength);
            }
        }
        return used;
    }

    private static void refine(GapContext context, double strength) {
        GapContext refined = context.copy();
        LowBandInterpolator.mixInto(refined, LOW_BAND_RATE_HZ, LOW_BAND_WEIGHT);
        Repetition.blend(refined, LevelRestoration.apply(refined));
        for (int channel = 0; channel < context.channels(); channel++) {
            double[] samples = context.samples()[channel];
            for (int i = context.gap().start(); i < context.gap().end(); i++) {
                samples[i] += strength * (refined.samples()[channel][i] - samples[i]);
            }
        }
    }
}
