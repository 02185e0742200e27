package io.github.gapmend.fill.repeat;

import io.github.gapmend.fill.Filler;
import io.github.gapmend.fill.Scene;

/** Pastes the passage that best matches the surroundings of a gap, and leaves the gap to another filler if none does. */
public final class RepeatFiller implements Filler {
    private final Filler fallback;

    public RepeatFiller(Filler fallback) {
        this.fallback = fallback;
    }

    @Override
    public int contextFrames(int gapFrames, double rateHz) {
        return Math.max(Repetition.contextFrames(gapFrames, rateHz), fallback.contextFrames(gapFrames, rateHz));
    }

    @Override
    public void fill(Scene scene) {
        if (!Repetition.paste(scene)) {
            fallback.fill(scene);
        }
    }
}
