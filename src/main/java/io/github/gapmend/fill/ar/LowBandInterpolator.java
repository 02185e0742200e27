package io.github.gapmend.fill.ar;

import io.github.gapmend.dsp.Resampler;
import io.github.gapmend.fill.GapContext;
import io.github.gapmend.fill.Span;

/**
 * Interpolates a long gap at a reduced rate. Little of the treble can be predicted across such a gap, and a quarter of
 * the rate takes about a fifth of the time.
 */
public final class LowBandInterpolator {
    // Twice this rate gains under 0.1 dB, and half of it loses 0.3 dB.
    private static final double HIGHEST_RATE_HZ = 11_025;
    // A longer gap gets a lower rate, which bounds the cost.
    private static final double MOST_GAP_FRAMES = 1500;
    // Flat to two thirds of the low band.
    private static final int FILTER_LOBES = 8;

    private LowBandInterpolator() {}

    /**
     * Returns the context's samples with the low band interpolated across the gap. The gap must already hold a fill that
     * joins its edges, because the filter reaches into it.
     */
    public static double[][] interpolate(GapContext context) {
        Span gap = context.gap();
        int divisor = (int)
                Math.max(1, Math.round(Math.max(context.rateHz() / HIGHEST_RATE_HZ, gap.frames() / MOST_GAP_FRAMES)));
        Resampler resampler = new Resampler(divisor, FILTER_LOBES, 1);
        double[][] low = new double[context.channels()][(context.frames() + divisor - 1) / divisor];
        for (int channel = 0; channel < low.length; channel++) {
            resampler.down(context.samples()[channel], 0, low[channel], low[channel].length);
        }
        Span lowGap = new Span(gap.start() / divisor, (gap.end() + divisor - 1) / divisor);
        GapContext lowContext = new GapContext(low, lowGap, context.rateHz() / divisor, context.firstFrame() / divisor);
        lowContext.clearGaps();
        new JanssenFiller().fill(lowContext);
        double[][] samples = context.copy().samples();
        for (int channel = 0; channel < low.length; channel++) {
            for (int i = gap.start(); i < gap.end(); i++) {
                samples[channel][i] = resampler.up(low[channel], i);
            }
        }
        return samples;
    }
}
