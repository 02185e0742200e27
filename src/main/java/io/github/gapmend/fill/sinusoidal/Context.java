package io.github.gapmend.fill.sinusoidal;

import io.github.gapmend.dsp.Vectors;
import io.github.gapmend.dsp.lpc.Burg;
import io.github.gapmend.fill.GapContext;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/** The audio on one side of a gap, without its DC offset and turned so that it runs towards the gap. */
final class Context {
    // The least that carries on a bass note; the cap bounds the cost at high rates.
    private static final double ORDER_SECONDS = 0.016;
    private static final int MAX_ORDER = 1536;
    // The audio fitted, in orders: more would reach back into the previous note.
    private static final double FIT_ORDERS = 5.6;
    // For about this long a continuation of the waveform is nearer the truth than the partials are.
    private static final double LEAD_SECONDS = 0.05;
    // Only a pitch that moves fast asks for less than this, and the whole model lags behind such a pitch.
    private static final double BRIEF_SECONDS = 0.008;

    private final double[][] continued;
    private final int frames;
    private final double[] offsets;
    private final double rateHz;
    private final Map<Integer, Spectrogram> spectrograms = new HashMap<>();

    private Context(double[][] samples, double rateHz) {
        this.rateHz = rateHz;
        frames = samples[0].length;
        offsets = new double[samples.length];
        continued = new double[samples.length][frames + leadFrames()];
        for (int channel = 0; channel < samples.length && frames > 0; channel++) {
            offsets[channel] = Series.mean(samples[channel]);
            for (int i = 0; i < frames; i++) {
                continued[channel][i] = samples[channel][i] - offsets[channel];
            }
            double[] lead = extrapolated(continued[channel], ORDER_SECONDS, leadFrames());
            System.arraycopy(lead, 0, continued[channel], frames, lead.length);
        }
    }

    static Context before(GapContext context, int mostFrames) {
        int edge = context.gap().start();
        double[][] samples = new double[context.channels()][];
        for (int channel = 0; channel < samples.length; channel++) {
            samples[channel] = Arrays.copyOfRange(context.samples()[channel], Math.max(0, edge - mostFrames), edge);
        }
        return new Context(samples, context.rateHz());
    }

    static Context after(GapContext context, int mostFrames) {
        int edge = context.gap().end();
        int end = edge + Math.min(mostFrames, context.frames() - edge);
        double[][] samples = new double[context.channels()][];
        for (int channel = 0; channel < samples.length; channel++) {
            samples[channel] = Vectors.reversed(context.samples()[channel], edge, end);
        }
        return new Context(samples, context.rateHz());
    }

    int frames() {
        return frames;
    }

    int channels() {
        return continued.length;
    }

    double rateHz() {
        return rateHz;
    }

    int leadFrames() {
        return (int) Math.ceil(LEAD_SECONDS * rateHz);
    }

    /** Returns each channel's samples followed by its lead: their autoregressive continuation into the gap. */
    double[][] continued() {
        return continued;
    }

    /** Returns the sum of the channels' mean squares over at most so many frames next to the gap. */
    double power(int mostFrames) {
        int count = Math.min(mostFrames, frames);
        double energy = 0;
        for (double[] channel : continued) {
            energy += Vectors.energy(channel, frames - count, frames);
        }
        return energy / Math.max(1, count);
    }

    double offset(int channel) {
        return offsets[channel];
    }

    /** Returns the side's spectra. Those of each size are computed once, at the hop that is first asked for. */
    Spectrogram spectrogram(int size, int hop) {
        return spectrograms.computeIfAbsent(size, unused -> new Spectrogram(this, size, hop));
    }

    /** Returns a continuation for this many seconds. One that is brief comes from a model of only the latest audio. */
    double[] lead(int channel, double seconds) {
        int count = Math.min(leadFrames(), (int) Math.ceil(seconds * rateHz));
        return seconds < BRIEF_SECONDS && frames > 0
                ? extrapolated(continued[channel], seconds, count)
                : Arrays.copyOfRange(continued[channel], frames, frames + count);
    }

    private double[] extrapolated(double[] x, double orderSeconds, int count) {
        int order = (int) Math.min(MAX_ORDER, Math.ceil(orderSeconds * rateHz));
        int from = Math.max(0, frames - (int) Math.ceil(FIT_ORDERS * orderSeconds * rateHz));
        return Burg.fit(x, from, frames, order).extrapolate(x, frames, count);
    }
}
