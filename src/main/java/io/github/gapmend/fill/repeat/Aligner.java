package io.github.gapmend.fill.repeat;

import io.github.gapmend.dsp.Vectors;
import io.github.gapmend.fill.GapContext;
import io.github.gapmend.fill.Span;

/** Moves a match to the frame at which its waveform best fits the audio on both sides of the gap. */
final class Aligner {
    // Half the search's step, and half a period of a bass note.
    private static final double SLACK_SECONDS = 0.007;
    // Enough on each side to tell the one true alignment from those that are a period off.
    private static final double COARSE_CONTEXT_SECONDS = 0.15;
    private static final double FINE_CONTEXT_SECONDS = 0.05;

    private final Timeline timeline;
    private final Sketch sketch;
    private final Span gap;
    private final int slackTicks;
    private final int contextTicks;
    private final double[] before;
    private final double[] after;

    Aligner(Timeline timeline, Sketch sketch) {
        this.timeline = timeline;
        this.sketch = sketch;
        GapContext context = timeline.context();
        gap = context.gap();
        slackTicks = Math.max(1, context.framesIn(SLACK_SECONDS) / sketch.tickFrames());
        contextTicks = context.framesIn(COARSE_CONTEXT_SECONDS) / sketch.tickFrames();
        int fineFrames = context.framesIn(FINE_CONTEXT_SECONDS);
        before = slopes(timeline.mix(gap.start() - fineFrames, gap.start()));
        after = slopes(timeline.mix(gap.end(), gap.end() + fineFrames));
    }

    /** Returns the best shift near a rough one whose passage is intact. */
    int align(int roughFrames) {
        return toFrame(toTick(roughFrames));
    }

    private int toTick(int roughFrames) {
        int firstShift = roughFrames / sketch.tickFrames() - slackTicks;
        double[] cross = new double[2 * slackTicks + 1];
        double[] energy = new double[cross.length];
        correlateLow(sketch.tickOf(gap.start()) - contextTicks, firstShift, cross, energy);
        correlateLow(sketch.tickOf(gap.end()) + 1, firstShift, cross, energy);
        return bestOf(cross, energy, firstShift * sketch.tickFrames(), sketch.tickFrames(), roughFrames);
    }

    private void correlateLow(int from, int firstShift, double[] cross, double[] energy) {
        double[] ours = slopes(lowBand(from, contextTicks));
        double[] theirs = slopes(lowBand(from + firstShift, contextTicks + cross.length - 1));
        correlate(ours, theirs, cross, energy);
    }

    private double[] lowBand(int from, int ticks) {
        double[] band = new double[ticks];
        int first = Math.max(0, from);
        int count = Math.min(sketch.ticks(), from + ticks) - first;
        if (count > 0) {
            System.arraycopy(sketch.low(), first, band, first - from, count);
        }
        return band;
    }

    private int toFrame(int roughFrames) {
        int slack = sketch.tickFrames();
        int first = roughFrames - slack;
        int last = roughFrames + slack;
        double[] cross = new double[2 * slack + 1];
        double[] energy = new double[cross.length];
        int frames = before.length + 1;
        correlate(before, slopes(timeline.mix(gap.start() - frames + first, gap.start() + last)), cross, energy);
        correlate(after, slopes(timeline.mix(gap.end() + first, gap.end() + frames + last)), cross, energy);
        return bestOf(cross, energy, first, 1, roughFrames);
    }

    private static void correlate(double[] ours, double[] theirs, double[] cross, double[] energy) {
        double running = Vectors.energy(theirs, 0, ours.length);
        for (int lag = 0; lag < cross.length; lag++) {
            if (lag > 0) {
                double entering = theirs[lag - 1 + ours.length];
                running += entering * entering - theirs[lag - 1] * theirs[lag - 1];
            }
            cross[lag] += Vectors.dot(ours, 0, theirs, lag, ours.length);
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

    // Differences tilt the spectrum, so that the bass does not decide alone.
    private static double[] slopes(double[] x) {
        double[] slopes = new double[x.length - 1];
        for (int i = 0; i < slopes.length; i++) {
            slopes[i] = x[i + 1] - x[i];
        }
        return slopes;
    }
}
