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

    /** Measures a context whose gaps still hold zeros. */
    public Limiter(GapContext context) {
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
            double ceiling = ceiling(contextPeak);
            for (Span gap : context.gaps()) {
                double peak = Vectors.peak(samples, gap.start(), gap.end());
                if (!Double.isFinite(peak) || (contextPeak > 0 && peak > RUNAWAY_OVER_CONTEXT * contextPeak)) {
                    return false;
                }
                if (peak > ceiling) {
                    turnDown(samples, gap, ceiling, context.rateHz());
                }
            }
        }
        return true;
    }

    /** Returns the largest magnitude that a fill may have. Only float audio has peaks beyond full scale. */
    public static double ceiling(double contextPeak) {
        return Math.min(Math.max(1, contextPeak), CEILING_OVER_CONTEXT * contextPeak);
    }

    /**
     * Limits one block of a fill that is made as it plays. The block after it must be there, so that the gain can fall
     * before a peak.
     *
     * @param gain what this returned for the block before, or 1
     * @throws ArithmeticException if a sample is not finite
     */
    public static double limitBlock(double[] samples, int from, int frames, double gain, double ceiling) {
        double peak = Vectors.peak(samples, from, from + 2 * frames);
        if (!Double.isFinite(peak)) {
            throw new ArithmeticException("a sample is not finite");
        }
        double endGain = gain * peak > ceiling ? ceiling / peak : gain;
        for (int i = 0; i < frames && endGain < 1; i++) {
            double turnedDown = (gain + (endGain - gain) * (i + 1) / frames) * samples[from + i];
            // Only the first block can still be too loud.
            samples[from + i] = Math.max(-ceiling, Math.min(ceiling, turnedDown));
        }
        return endGain;
    }

    /** Lowers the gain smoothly around each sample of a gap that passes the ceiling. */
    public static void turnDown(double[] samples, Span gap, double ceiling, double rateHz) {
        double gainPerFrame = 1 / (RAMP_SECONDS * rateHz);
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
