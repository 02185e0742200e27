package io.github.gapmend.fill.repeat;

import io.github.gapmend.fill.Filler;
import io.github.gapmend.fill.GapContext;
import io.github.gapmend.model.Method;

/** {@link Method#REPEAT}: pastes the passage that fits best, or leaves the gap to another filler if none does. */
public final class RepetitionFiller implements Filler {
    private final Filler otherwise;

    public RepetitionFiller(Filler otherwise) {
        this.otherwise = otherwise;
    }

    @Override
    public int contextFrames(int gapFrames, double rateHz) {
        return Math.max(otherwise.contextFrames(gapFrames, rateHz), Repetition.contextFrames(gapFrames, rateHz));
    }

    @Override
    public boolean searchesHistory(int gapFrames) {
        return true;
    }

    @Override
    public Method fill(GapContext context) {
        return Repetition.paste(context) ? Method.REPEAT : otherwise.fill(context);
    }
}
