package io.github.gapmend.detect.discontinuity;

import io.github.gapmend.detect.DamageDetector;

/**
 * A detector of damage that starts with a jump in the prediction error. Those of one stream share a finder, which offers
 * each discontinuity to them in the order in which they were made, until one explains it.
 */
public abstract class DiscontinuityDetector implements DamageDetector {
    /** What {@link #explain} returns for a discontinuity of another kind. */
    protected static final int UNEXPLAINED = -1;

    private final DiscontinuityFinder finder;
    private long takenFrames;

    @SuppressWarnings("this-escape")
    protected DiscontinuityDetector(DiscontinuityFinder finder) {
        this.finder = finder;
        finder.subscribe(this);
    }

    /**
     * Reports the damage, if the discontinuity is of this detector's kind.
     *
     * @return the index at which the damage ends, or {@link #UNEXPLAINED}. A detector that has corrected the samples in
     *     place returns the index of the discontinuity.
     */
    protected abstract int explain(Discontinuity found);

    @Override
    public void accept(double[][] block, int frames) {
        takenFrames += frames;
        if (finder.takenFrames() < takenFrames) {
            finder.accept(block, frames);
        }
    }

    @Override
    public long settledFrame() {
        return finder.settledFrame();
    }

    @Override
    public long suspectFrame() {
        return takenFrames;
    }

    @Override
    public void decideBefore(long frame) {
        finder.decideBefore(frame);
    }

    @Override
    public void finish() {
        decideBefore(takenFrames);
    }
}
