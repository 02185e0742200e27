package io.github.gapmend.fill.repeat.search;

import io.github.gapmend.dsp.Vectors;
import io.github.gapmend.fill.GapContext;
import io.github.gapmend.fill.Span;
import java.util.Arrays;

/** A context and its history as one signal. Frames count as in the context, so those of the history are negative. */
public final class Timeline {
    private final GapContext context;
    private final int start;
    private final double[] polarities;

    public Timeline(GapContext context) {
        this.context = context;
        start = -context.history().frames();
        polarities = new double[context.channels()];
        double[][] samples = context.samples();
        for (int channel = 0; channel < polarities.length; channel++) {
            double correlation = 0;
            for (int earlier = 0; earlier < channel; earlier++) {
                correlation += polarities[earlier] * Vectors.dot(samples[earlier], 0, samples[channel], 0, end());
            }
            polarities[channel] = correlation < 0 ? -1 : 1;
        }
    }

    public GapContext context() {
        return context;
    }

    public double gapSeconds() {
        return context.gap().frames() / context.rateHz();
    }

    public int start() {
        return start;
    }

    public int end() {
        return context.frames();
    }

    /** Returns whether all of {@code [from, to)} is on the timeline and none of it was lost. */
    public boolean isIntact(int from, int to) {
        for (Span gap : context.gaps()) {
            if (from < gap.end() && to > gap.start()) {
                return false;
            }
        }
        return from >= start && to <= end();
    }

    /** Returns whether the gap, moved by so many frames, covers only intact audio. */
    boolean holdsPassage(int shiftFrames) {
        return isIntact(context.gap().start() + shiftFrames, context.gap().end() + shiftFrames);
    }

    /** Returns frames {@code [from, to)} of a channel, with zeros beyond the ends of the timeline. */
    public double[] read(int channel, int from, int to) {
        double[] samples = new double[to - from];
        copy(channel, from, samples);
        return samples;
    }

    /** Returns the sum of the channels, each with the sign that keeps it from cancelling the others. */
    double[] mix(int from, int to) {
        double[] mix = new double[to - from];
        mixInto(mix, from, new double[polarities.length > 1 ? mix.length : 0]);
        return mix;
    }

    /** As {@link #mix}, into the caller's array and with its scratch space of the same length. */
    void mixInto(double[] mix, int from, double[] scratch) {
        copy(0, from, mix);
        for (int channel = 1; channel < polarities.length; channel++) {
            copy(channel, from, scratch);
            Vectors.addScaled(mix, polarities[channel], scratch, mix.length);
        }
    }

    /** As {@link #read}, into the caller's array. */
    public void copy(int channel, int from, double[] into) {
        int to = from + into.length;
        if (from < start || to > end()) {
            Arrays.fill(into, 0);
        }
        int pastFrom = Math.max(from, start);
        int pastFrames = Math.min(to, 0) - pastFrom;
        if (pastFrames > 0) {
            context.history().read(channel, context.history().frames() + pastFrom, into, pastFrom - from, pastFrames);
        }
        int contextFrom = Math.max(from, 0);
        int contextFrames = Math.min(to, end()) - contextFrom;
        if (contextFrames > 0) {
            System.arraycopy(context.samples()[channel], contextFrom, into, contextFrom - from, contextFrames);
        }
    }
}
