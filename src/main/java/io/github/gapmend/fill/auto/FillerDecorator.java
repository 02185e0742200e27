package io.github.gapmend.fill.auto;

import io.github.gapmend.fill.Filler;

/** A filler that asks for the same input as the one that it wraps. */
abstract class FillerDecorator implements Filler {
    final Filler wrapped;

    FillerDecorator(Filler wrapped) {
        this.wrapped = wrapped;
    }

    @Override
    public int contextFrames(int gapFrames, double rateHz) {
        return wrapped.contextFrames(gapFrames, rateHz);
    }

    @Override
    public boolean solvesTogether(int gapFrames) {
        return wrapped.solvesTogether(gapFrames);
    }

    @Override
    public boolean searchesHistory(int gapFrames) {
        return wrapped.searchesHistory(gapFrames);
    }
}
