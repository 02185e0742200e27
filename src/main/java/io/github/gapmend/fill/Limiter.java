package io.github.gapmend.fill;

import io.github.gapmend.dsp.Vectors;

/** Keeps a fill finite, within full scale, and not much louder than its surroundings. */
public final class Limiter {
    // Real peaks in a gap seldom pass those around it by 3 dB; a model that passes them by 18 dB has run away.
    private static final double CEILING_OVER_CONTEXT = 1.4;
    private static final double RUNAWAY_OVER_CONTEXT = 8;
    // Time for the gain to move through its whole range: slow enough not to click.
    private static final double RAMP_SECONDS = 0.005;

    private final double[] contextPeaks;
    private final boolean isFloat;

    /** Measures a context whose gaps still hold zeros. */
    public Limiter(GapContext context, boolean isFloat) {
        this.isFloat = isFloat;
        contextPeaks = new double[context.channels()];
        for (int channel = 0; channel < contextPeaks.length; channel++) {
            contextPeaks[channel] = Vectors.peak(context.samples()[channel], 0, context.frames());
        }
    }

    /** Turns down what is too loud, and returns false if the fill is beyond saving. */
    public boolean limit(GapContext context) {
        for (int channel = 0; channel < contextPeaks.length; channel++) {
            double[] samples = context.samples()[channel];
            double contextPeak = contextPeaks[channel];
            double fullScale = isFloat ? Math.max(1, contextPeak) : 1;
            double ceiling = Math.min(fullScale, CEILING_OVER_CONTEXT * contextPeak);
            for (Span gap : context.gaps()) {
                double peak = Vectors.peak(samples, gap.start(), gap.end());
                if (!Double.isFinite(peak) || (contextPeak > 0 && peak > RUNAWAY_OVER_CONTEXT * contextPeak)) {
                    return false;
                }
                if (peak > ceiling) {
                    turnDown(samples, gap, ceiling, 1 / (RAMP_SECONDS * context.rateHz()));
                }
            }
        }
        return true;
    }

    private static void turnDown(double[] samples, Span gap, double ceiling, double gainPerFrame) {
        double[] gains = new double[gap.frames()];
        double gain = 1;
        for (int i = 0; i < gains.length; i++) {
            double magnitude = Math.abs(samples[gap.start() + i]);
            gain = Math.min(gain + gainPerFrame, magnitude > ceiling ? ceiling / magnitude : 1);
            gains[i] = gain;
        }
        for (int i = gains.length - 1; i >= 0; i--) {
            gain = Math.min(gain + gainPerFrame, gains[i]);
            samples[gap.start() + i] *= gain;
        }
    }
}
