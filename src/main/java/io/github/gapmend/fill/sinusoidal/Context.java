package io.github.gapmend.fill.sinusoidal;

import io.github.gapmend.dsp.Burg;
import io.github.gapmend.dsp.Vectors;
import io.github.gapmend.fill.Scene;
import java.util.Arrays;

/** The audio on one side of a gap, without its DC offset and turned so that it runs towards the gap. */
final class Context {
    // Long enough to span a bass note's period; the cap bounds the cost at high rates.
    private static final double ORDER_SECONDS = 0.016;
    private static final int MAX_ORDER = 1536;
    private static final double FIT_SECONDS = 0.09;

    private final double[][] samples;
    private final double[] offsets;
    private final double rateHz;

    private Context(double[][] samples, double rateHz) {
        this.samples = samples;
        this.rateHz = rateHz;
        offsets = new double[samples.length];
        for (int channel = 0; channel < samples.length; channel++) {
            double[] x = samples[channel];
            offsets[channel] = x.length == 0 ? 0 : Series.mean(x, 0, x.length);
            for (int i = 0; i < x.length; i++) {
                x[i] -= offsets[channel];
            }
        }
    }

    static Context before(Scene scene, int mostFrames) {
        int edge = scene.gap().start();
        double[][] samples = new double[scene.channels()][];
        for (int channel = 0; channel < samples.length; channel++) {
            samples[channel] = Arrays.copyOfRange(scene.samples()[channel], Math.max(0, edge - mostFrames), edge);
        }
        return new Context(samples, scene.rateHz());
    }

    static Context after(Scene scene, int mostFrames) {
        int edge = scene.gap().end();
        int end = edge + Math.min(mostFrames, scene.frames() - edge);
        double[][] samples = new double[scene.channels()][];
        for (int channel = 0; channel < samples.length; channel++) {
            samples[channel] = Vectors.reversed(scene.samples()[channel], edge, end);
        }
        return new Context(samples, scene.rateHz());
    }

    int frames() {
        return samples[0].length;
    }

    int channels() {
        return samples.length;
    }

    double rateHz() {
        return rateHz;
    }

    /** Returns a channel's samples; the last one touches the gap. */
    double[] samples(int channel) {
        return samples[channel];
    }

    double offset(int channel) {
        return offsets[channel];
    }

    /** Returns each channel's autoregressive continuation into the gap, nearest frame first. */
    double[][] lead(int leadFrames) {
        int order = (int) Math.min(MAX_ORDER, Math.ceil(ORDER_SECONDS * rateHz));
        int from = Math.max(0, frames() - (int) Math.ceil(FIT_SECONDS * rateHz));
        double[][] lead = new double[channels()][leadFrames];
        for (int channel = 0; channel < lead.length && frames() > 1; channel++) {
            double[] x = samples[channel];
            lead[channel] = Burg.fit(x, from, x.length, order).extrapolate(x, x.length, leadFrames);
        }
        return lead;
    }
}
