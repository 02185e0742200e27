package io.github.gapmend.fill.ar;

import io.github.gapmend.dsp.Resampler;
import io.github.gapmend.dsp.lpc.Burg;
import io.github.gapmend.fill.GapContext;
import io.github.gapmend.fill.Span;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.util.MathArrays;

/**
 * Interpolates a long gap at a reduced rate, since little of the treble can be predicted across it. The models are
 * fitted to the intact sides alone: a fit that includes an estimate of so long a gap learns that estimate's errors.
 */
public final class LowBandInterpolator {
    // Twice this rate gains under 0.1 dB, and half of it loses 0.3 dB.
    private static final double HIGHEST_RATE_HZ = 11_025;
    // A longer gap gets a lower rate, which bounds the cost.
    private static final double MOST_GAP_FRAMES = 1500;
    // Flat to two thirds of the low band.
    private static final int FILTER_LOBES = 8;
    // The wide model resolves steady partials, and the narrow one still fits when a note began nearby.
    private static final double WIDE_ORDER_SECONDS = 0.15;
    private static final double NARROW_ORDER_SECONDS = 0.03;
    // Each side gives a model twice its order in frames, which is the least that Burg's method needs.
    private static final double FIT_ORDERS = 2;

    private final Resampler resampler;
    private final int from;
    private final GapContext low;

    private LowBandInterpolator(GapContext context, double rateHz) {
        Span gap = context.gap();
        int divisor = (int) Math.max(1, Math.round(context.rateHz() / rateHz));
        resampler = new Resampler(divisor, FILTER_LOBES, 1);
        int sideFrames = context.framesIn(FIT_ORDERS * WIDE_ORDER_SECONDS);
        from = Math.max(0, gap.start() - sideFrames);
        int to = Math.min(context.frames(), gap.end() + sideFrames);
        double[][] samples = new double[context.channels()][(to - from + divisor - 1) / divisor];
        for (int channel = 0; channel < samples.length; channel++) {
            resampler.down(context.samples()[channel], from, samples[channel], samples[channel].length);
        }
        Span lowGap = new Span((gap.start() - from) / divisor, (gap.end() - from + divisor - 1) / divisor);
        low = new GapContext(samples, lowGap, context.rateHz() / divisor, context.firstFrame() / divisor);
    }

    /**
     * Returns the context's samples with the low band interpolated across the gap. The gap must already hold a fill that
     * joins its edges, because the filter reaches into it.
     */
    public static double[][] interpolate(GapContext context) {
        double[][] samples = context.copy().samples();
        Span gap = context.gap();
        double rateHz = Math.min(HIGHEST_RATE_HZ, MOST_GAP_FRAMES * context.rateHz() / gap.frames());
        LowBandInterpolator band = new LowBandInterpolator(context, rateHz);
        solve(band.low);
        for (int channel = 0; channel < samples.length; channel++) {
            Arrays.fill(samples[channel], gap.start(), gap.end(), 0);
            band.addTo(samples[channel], gap, band.low.samples()[channel], 1);
        }
        return samples;
    }

    /** Moves what the gap's fill holds below half of a rate a share of the way to an interpolation. */
    public static void mixInto(GapContext context, double rateHz, double share) {
        LowBandInterpolator band = new LowBandInterpolator(context, rateHz);
        GapContext solved = band.low.copy();
        solve(solved);
        for (int channel = 0; channel < context.channels(); channel++) {
            double[] change =
                    MathArrays.ebeSubtract(solved.samples()[channel], band.low.samples()[channel]);
            band.addTo(context.samples()[channel], context.gap(), change, share);
        }
    }

    private void addTo(double[] samples, Span gap, double[] lowSamples, double gain) {
        for (int i = gap.start(); i < gap.end(); i++) {
            samples[i] += gain * resampler.up(lowSamples, i - from);
        }
    }

    private static void solve(GapContext low) {
        low.clearGaps();
        int shorterSide = Math.min(low.gap().start(), low.frames() - low.gap().end());
        int narrow = low.framesIn(NARROW_ORDER_SECONDS);
        if (shorterSide < 2 * narrow) {
            new JanssenFiller().fill(low);
            return;
        }
        int wide = Math.min(low.framesIn(WIDE_ORDER_SECONDS), shorterSide / 2);
        ModelEnsemble ensemble = ModelEnsemble.EMPTY
                .with(1, Burg.fit(sides(low, narrow), narrow))
                .with(1, Burg.fit(sides(low, wide), wide));
        if (!ensemble.isEmpty()) {
            GapSolver.solve(low.samples(), low.gaps(), ensemble.row());
        }
    }

    private static List<double[]> sides(GapContext low, int order) {
        Span gap = low.gap();
        int frames = (int) (FIT_ORDERS * order);
        List<double[]> sides = new ArrayList<>();
        for (double[] channel : low.samples()) {
            sides.add(Arrays.copyOfRange(channel, Math.max(0, gap.start() - frames), gap.start()));
            sides.add(Arrays.copyOfRange(channel, gap.end(), Math.min(channel.length, gap.end() + frames)));
        }
        return sides;
    }
}
