package io.github.gapmend.fill.ar;

import io.github.gapmend.dsp.Vectors;
import io.github.gapmend.fill.GapContext;
import io.github.gapmend.fill.Span;

/**
 * Interpolates a long gap at a reduced rate. Little of the treble can be predicted across such a gap, and a quarter of
 * the rate takes about a fifth of the time.
 */
public final class LowBand {
    // Twice this rate gains under 0.1 dB, and half of it loses 0.3 dB.
    private static final double HIGHEST_RATE_HZ = 11_025;
    // A longer gap gets a lower rate, which bounds the cost.
    private static final double MOST_GAP_FRAMES = 1500;
    // Zero crossings on each side of the resampling filter.
    private static final int LOBES = 6;

    private final int factor;
    private final int reach;
    private final double[] taps;

    private LowBand(int factor) {
        this.factor = factor;
        reach = LOBES * factor;
        taps = new double[2 * reach + 1];
        taps[reach] = 1.0 / factor;
        for (int i = 1; i <= reach; i++) {
            double hann = 0.5 + 0.5 * Math.cos(Math.PI * i / (reach + 1));
            taps[reach + i] = hann * Math.sin(Math.PI * i / factor) / (Math.PI * i);
            taps[reach - i] = taps[reach + i];
        }
    }

    /**
     * Returns the scene's samples with the low band interpolated across the gap. The gap must already hold a fill that
     * joins its edges, because the filter reaches into it.
     */
    public static double[][] interpolate(GapContext scene) {
        Span gap = scene.gap();
        double factor = Math.max(scene.rateHz() / HIGHEST_RATE_HZ, gap.frames() / MOST_GAP_FRAMES);
        return new LowBand((int) Math.max(1, Math.round(factor))).interpolateIn(scene);
    }

    private double[][] interpolateIn(GapContext scene) {
        Span gap = scene.gap();
        double[][] reduced = new double[scene.channels()][];
        for (int channel = 0; channel < reduced.length; channel++) {
            reduced[channel] = decimate(scene.samples()[channel]);
        }
        Span reducedGap = new Span(gap.start() / factor, (gap.end() + factor - 1) / factor);
        GapContext low = new GapContext(reduced, reducedGap, scene.rateHz() / factor, scene.firstFrame() / factor);
        low.clearGaps();
        new JanssenFiller().fill(low);
        double[][] samples = scene.copy().samples();
        for (int channel = 0; channel < reduced.length; channel++) {
            for (int i = gap.start(); i < gap.end(); i++) {
                samples[channel][i] = between(reduced[channel], i);
            }
        }
        return samples;
    }

    private double[] decimate(double[] samples) {
        double[] reduced = new double[(samples.length + factor - 1) / factor];
        for (int i = 0; i < reduced.length; i++) {
            int first = i * factor - reach;
            int from = Math.max(0, first);
            int to = Math.min(samples.length, first + taps.length);
            reduced[i] = Vectors.dot(samples, from, taps, from - first, to - from);
        }
        return reduced;
    }

    /** Returns the value of a reduced signal at a frame of the full rate. */
    private double between(double[] reduced, int frame) {
        int last = Math.min(reduced.length - 1, frame / factor + LOBES);
        double sum = 0;
        for (int i = Math.max(0, frame / factor - LOBES + 1); i <= last; i++) {
            sum += reduced[i] * taps[reach + frame - i * factor];
        }
        return factor * sum;
    }
}
