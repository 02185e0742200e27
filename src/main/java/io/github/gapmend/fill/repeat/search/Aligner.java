package io.github.gapmend.fill.repeat.search;

import io.github.gapmend.dsp.Vectors;
import io.github.gapmend.fill.GapContext;
import io.github.gapmend.fill.Span;

/** Moves a match to the frame at which its waveform best fits the audio on both sides of the gap. */
public final class Aligner {
    // Half the search's step, and half a period of a bass note.
    private static final double SEARCH_RADIUS_SECONDS = 0.007;
    // Enough on each side to tell the one true alignment from those that are a period off.
    private static final double COARSE_CONTEXT_SECONDS = 0.15;
    private static final double FINE_CONTEXT_SECONDS = 0.05;

    private final Timeline timeline;
    private final SearchFeatures features;
    private final Span gap;
    private final int radiusTicks;
    private final int contextTicks;
    private final double[] before;
    private final double[] after;

    public Aligner(Timeline timeline, SearchFeatures features) {
        this.timeline = timeline;
        this.features = features;
        GapContext context = timeline.context();
        gap = context.gap();
        radiusTicks = Math.max(1, context.framesIn(SEARCH_RADIUS_SECONDS) / features.tickFrames());
        contextTicks = context.framesIn(COARSE_CONTEXT_SECONDS) / features.tickFrames();
        int fineFrames = context.framesIn(FINE_CONTEXT_SECONDS);
        before = differences(timeline.mix(gap.start() - fineFrames, gap.start()));
        after = differences(timeline.mix(gap.end(), gap.end() + fineFrames));
    }

    /** Returns the best shift near a rough one whose passage is intact. */
    public int align(int roughFrames) {
        return toFrame(toTick(roughFrames));
    }

    private int toTick(int roughFrames) {
        int firstShift = roughFrames / features.tickFrames() - radiusTicks;
        double[] cross = new double[2 * radiusTicks + 1];
        double[] energy = new double[cross.length];
        correlateLow(features.tickOf(gap.start()) - contextTicks, firstShift, cross, energy);
        correlateLow(features.tickOf(gap.end()) + 1, firstShift, cross, energy);
        return bestOf(cross, energy, firstShift * features.tickFrames(), features.tickFrames(), roughFrames);
    }

    private void correlateLow(int from, int firstShift, double[] cross, double[] energy) {
        double[] ours = differences(lowBand(from, contextTicks));
        double[] theirs = differences(lowBand(from + firstShift, contextTicks + cross.length - 1));
        correlate(ours, theirs, cross, energy);
    }

    private double[] lowBand(int from, int ticks) {
        double[] band = new double[ticks];
        int first = Math.max(0, from);
        int count = Math.min(features.ticks(), from + ticks) - first;
        if (count > 0) {
            System.arraycopy(features.low(), first, band, first - from, count);
        }
        return band;
    }

    private int toFrame(int roughFrames) {
        int radius = features.tickFrames();
        int first = roughFrames - radius;
        int last = roughFrames + radius;
        double[] cross = new double[2 * radius + 1];
        double[] energy = new double[cross.length];
        int frames = before.length;
        correlate(before, differences(timeline.mix(gap.start() - frames + first, gap.start() + last)), cross, energy);
        correlate(after, differences(timeline.mix(gap.end() + first, gap.end() + frames + last)), cross, energy);
        return bestOf(cross, energy, first, 1, roughFrames);
    }

    private static void correlate(double[] ours, double[] theirs, double[] cross, double[] energy) {
        int count = ours.length - 1;
        double running = Vectors.energy(theirs, 0, count);
        for (int lag = 0; lag < cross.length; lag++) {
            if (lag > 0) {
                double entering = theirs[lag - 1 + count];
                running += entering * entering - theirs[lag - 1] * theirs[lag - 1];
            }
            cross[lag] += Vectors.dot(ours, 0, theirs, lag, count);
            energy[lag] += running;
        }
    }

    private int bestOf(double[] cross, double[] energy, int firstFrames, int stepFrames, int otherwise) {
        int best = otherwise;
        double bestFit = 0;
        for (int lag = 0; lag < cross.length; lag++) {
            int shift = firstFrames + lag * stepFrames;
            double fit = energy[lag] > 0 ? cross[lag] / Math.sqrt(energy[lag]) : 0;
            if (fit > bestFit && timeline.holdsPassage(shift)) {
                best = shift;
                bestFit = fit;
            }
        }
        return best;
    }

    /** Works in place, and leaves the last element unused. Differences keep the bass from deciding alone. */
    private static double[] differences(double[] x) {
        for (int i = 0; i < x.length - 1; i++) {
            x[i] = x[i + 1] - x[i];
        }
        return x;
    }
}
