package io.github.gapmend.fill.sinusoidal.analysis;

import io.github.gapmend.dsp.Vectors;
import io.github.gapmend.fill.GapSide;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;

/** One side of a gap without its DC offset, extended into the gap by autoregressive extrapolation. */
public final class ExtendedSide {
    // The least that continues a bass note; the cap bounds the cost at high rates.
    private static final double ORDER_SECONDS = 0.016;
    private static final int MAX_ORDER = 1536;
    // The audio fitted, in orders: more would reach back into the previous note.
    private static final double FIT_ORDERS = 5.6;
    // For about this long an extrapolation of the waveform is nearer the truth than the partials are.
    private static final double EXTENSION_SECONDS = 0.05;
    // Only a pitch that moves fast asks for less than this, and the whole model lags behind such a pitch.
    private static final double BRIEF_SECONDS = 0.008;

    private final GapSide side;
    private final double[][] extended;
    private final double[] offsets;
    private final double rateHz;
    private final Map<Integer, Spectrogram> spectrograms = new HashMap<>();

    /** Takes over the samples of the side. */
    public ExtendedSide(GapSide side, double rateHz) {
        this.side = side;
        this.rateHz = rateHz;
        double[][] samples = side.samples();
        offsets = new double[samples.length];
        extended = new double[samples.length][];
        for (int channel = 0; channel < samples.length; channel++) {
            offsets[channel] = StatUtils.sum(samples[channel]) / Math.max(1, frames());
            for (int i = 0; i < frames(); i++) {
                samples[channel][i] -= offsets[channel];
            }
            double[] extension = extrapolate(channel, ORDER_SECONDS, framesIn(EXTENSION_SECONDS));
            extended[channel] = MathArrays.concatenate(samples[channel], extension);
        }
    }

    public int frames() {
        return side.frames();
    }

    public double rateHz() {
        return rateHz;
    }

    /** Returns each channel's samples followed by their extrapolation. */
    double[][] extended() {
        return extended;
    }

    /** Returns the sum of the channels' mean squares over at most so many frames next to the gap. */
    public double power(int mostFrames) {
        int count = Math.min(mostFrames, frames());
        double energy = 0;
        for (double[] channel : extended) {
            energy += Vectors.energy(channel, frames() - count, frames());
        }
        return energy / Math.max(1, count);
    }

    public double offset(int channel) {
        return offsets[channel];
    }

    /** Returns the side's spectra. Those of each size are computed once, at the hop that is first asked for. */
    public Spectrogram spectrogram(int size, int hop) {
        return spectrograms.computeIfAbsent(size, unused -> new Spectrogram(this, size, hop));
    }

    /** Returns how far into a gap an extrapolation reaches, if it is wanted for this long. */
    public int reachFrames(double seconds, int gapFrames) {
        return side.reachFrames(Math.min(gapFrames, framesIn(Math.min(seconds, EXTENSION_SECONDS))));
    }

    /** Returns that much of the extrapolation. A brief one comes from a model of only the latest audio. */
    public double[] extrapolation(int channel, double seconds, int gapFrames) {
        int count = reachFrames(seconds, gapFrames);
        return seconds < BRIEF_SECONDS
                ? extrapolate(channel, seconds, count)
                : Arrays.copyOfRange(extended[channel], frames(), frames() + count);
    }

    private double[] extrapolate(int channel, double orderSeconds, int count) {
        int order = Math.min(MAX_ORDER, framesIn(orderSeconds));
        return side.extrapolate(channel, order, framesIn(FIT_ORDERS * orderSeconds), count);
    }

    private int framesIn(double seconds) {
        return (int) Math.ceil(seconds * rateHz);
    }
}
