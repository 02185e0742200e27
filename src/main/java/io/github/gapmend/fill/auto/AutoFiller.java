package io.github.gapmend.fill.auto;

import io.github.gapmend.fill.Filler;
import io.github.gapmend.fill.GapContext;
import io.github.gapmend.fill.InterpolatedShare;
import io.github.gapmend.fill.repeat.Repetition;
import io.github.gapmend.model.Method;
import io.github.gapmend.model.Settings;
import io.github.gapmend.pcm.SampleFormat;

/** {@link Method#AUTO}: predicts what it can from the intact channels, and fills the rest by the length of the gap. */
final class AutoFiller implements Filler {
    // No passage improves on a prediction that is this good.
    private static final double FULLY_EXPLAINED_SHARE = 0.998;

    private final Filler shortGaps = new ShortGapFiller();
    private final Filler longGaps;
    private final long janssenUpToFrames;

    AutoFiller(Settings settings, SampleFormat format) {
        janssenUpToFrames = format.framesIn(settings.janssenUpTo());
        longGaps =
                new SingleGapAdapter(new LongGapFiller(janssenUpToFrames, format.framesIn(settings.sinusoidalFrom())));
    }

    @Override
    public int contextFrames(int gapFrames, double rateHz) {
        return fillerFor(gapFrames).contextFrames(gapFrames, rateHz);
    }

    @Override
    public boolean solvesTogether(int gapFrames) {
        return fillerFor(gapFrames).solvesTogether(gapFrames);
    }

    @Override
    public boolean searchesHistory(int gapFrames) {
        return fillerFor(gapFrames).searchesHistory(gapFrames);
    }

    @Override
    public Method fill(GapContext context) {
        Filler filler = fillerFor(context.gap().frames());
        if (context.intactChannels().length == 0) {
            return filler.fill(context);
        }
        InterChannelPredictor predictor = new InterChannelPredictor(context);
        Method used = filler.fill(predictor.residual());
        predictor.restore();
        InterpolatedShare explained = predictor.explained();
        boolean searches = context.gap().frames() > janssenUpToFrames && explained.share() < FULLY_EXPLAINED_SHARE;
        return searches && Repetition.blend(context, explained) ? Method.REPEAT : used;
    }

    private Filler fillerFor(int gapFrames) {
        return gapFrames <= janssenUpToFrames ? shortGaps : longGaps;
    }
}
