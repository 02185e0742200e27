package io.github.gapmend.fill.repeat;

import io.github.gapmend.dsp.Vectors;
import io.github.gapmend.fill.EdgeCrossfade;
import io.github.gapmend.fill.GapContext;
import io.github.gapmend.fill.Span;
import io.github.gapmend.fill.repeat.search.Timeline;

/** Copies one passage into a gap, at the level of the audio on either side. */
final class PassagePaster {
    // Long enough to hold a few periods of a bass note, short enough to follow a fade.
    private static final double LEVEL_SECONDS = 0.1;
    // Past 9 dB, a difference at the edges is more likely another sound than the same one at another level.
    private static final double MOST_GAIN = 2.8;
    private static final double CROSSFADE_SECONDS = 0.008;

    private PassagePaster() {}

    static void write(Timeline timeline, int shiftFrames) {
        GapContext context = timeline.context();
        Span gap = context.gap();
        int levelFrames = context.framesIn(LEVEL_SECONDS);
        int from = Math.max(0, gap.start() - levelFrames);
        int to = Math.min(context.frames(), gap.end() + levelFrames);
        double oursBefore = energy(timeline, from, gap.start());
        double oursAfter = energy(timeline, gap.end(), to);
        double theirsBefore = energy(timeline, from + shiftFrames, gap.start() + shiftFrames);
        double theirsAfter = energy(timeline, gap.end() + shiftFrames, to + shiftFrames);
        Span inPart = new Span(gap.start() - from, gap.end() - from);
        double[][] passage = new double[context.channels()][];
        double[][] difference = new double[context.channels()][];
        for (int channel = 0; channel < passage.length; channel++) {
            passage[channel] = timeline.read(channel, from + shiftFrames, to + shiftFrames);
            for (int i = 0; i < to - from; i++) {
                double progress = Vectors.ramp(i + 0.5, inPart.start(), inPart.end());
                double ours = oursBefore + progress * (oursAfter - oursBefore);
                double theirs = theirsBefore + progress * (theirsAfter - theirsBefore);
                passage[channel][i] *= theirs > 0 ? Math.min(MOST_GAIN, Math.sqrt(ours / theirs)) : 1;
            }
            difference[channel] = timeline.read(channel, from, to);
            Vectors.addScaled(difference[channel], -1, passage[channel], to - from);
        }
        // Only what the passage lacks is carried over the edges, so an exact copy stays exact.
        GapContext residual = new GapContext(difference, inPart, context.rateHz(), context.firstFrame() + from);
        residual.clearGaps();
        EdgeCrossfade.fromExtrapolations(residual, CROSSFADE_SECONDS);
        for (int channel = 0; channel < passage.length; channel++) {
            for (int i = inPart.start(); i < inPart.end(); i++) {
                context.samples()[channel][from + i] = passage[channel][i] + difference[channel][i];
            }
        }
    }

    private static double energy(Timeline timeline, int from, int to) {
        double energy = 0;
        for (int channel = 0; channel < timeline.context().channels(); channel++) {
            energy += Vectors.energy(timeline.read(channel, from, to), 0, to - from);
        }
        return energy;
    }
}
