package io.github.gapmend.fill;

import java.util.Arrays;
import java.util.List;

/**
 * Gaps with the audio around them: all that a filler sees.
 *
 * @param samples the channels that share these gaps, as [channel][frame] at a full scale of 1. The gaps hold zeros, and
 *     everything else is fit to use as context. Either side may be short or empty.
 * @param gaps the lost frames, in order and not touching
 * @param rateHz frames a second
 * @param firstFrame the position of index 0 in the stream, which seeds any noise
 * @param intactChannels other channels over the same frames that lost nothing; often none
 * @param history the same channels as {@code samples}, before index 0
 */
public record GapContext(
        double[][] samples,
        List<Span> gaps,
        double rateHz,
        long firstFrame,
        double[][] intactChannels,
        History history) {

    /** A context with one gap, and nothing else to draw on. */
    public GapContext(double[][] samples, Span gap, double rateHz, long firstFrame) {
        this(samples, List.of(gap), rateHz, firstFrame, new double[0][], History.NONE);
    }

    public int channels() {
        return samples.length;
    }

    public int frames() {
        return samples[0].length;
    }

    /** Returns the first gap, which is the only one unless the filler solves gaps together. */
    public Span gap() {
        return gaps.get(0);
    }

    /** Returns the whole number of frames nearest to a duration. */
    public int framesIn(double seconds) {
        return (int) Math.round(seconds * rateHz);
    }

    /** Puts zeros in the gaps. */
    public void clearGaps() {
        for (double[] channel : samples) {
            for (Span gap : gaps) {
                Arrays.fill(channel, gap.start(), gap.end(), 0);
            }
        }
    }

    /** Returns a context of the same samples in which only these gaps are lost. */
    public GapContext withGaps(List<Span> lost) {
        return new GapContext(samples, lost, rateHz, firstFrame, intactChannels, history);
    }

    /** Returns the same context with its own samples, so that two fillers can each give an answer. */
    public GapContext copy() {
        double[][] copied = new double[samples.length][];
        for (int channel = 0; channel < copied.length; channel++) {
            copied[channel] = samples[channel].clone();
        }
        return new GapContext(copied, gaps, rateHz, firstFrame, intactChannels, history);
    }
}
