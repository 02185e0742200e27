package io.github.gapmend.fill.auto;

import io.github.gapmend.fill.Filler;
import io.github.gapmend.fill.GapContext;
import io.github.gapmend.fill.InterpolatedShare;
import io.github.gapmend.fill.ar.LowBandInterpolator;
import io.github.gapmend.fill.repeat.Repetition;
import io.github.gapmend.fill.sinusoidal.SinusoidalFiller;
import io.github.gapmend.model.Method;

/** What {@code auto} does with a gap that is too long for interpolation alone. */
final class LongGapFiller implements Filler {
    // Interpolation gains at every length between the crossovers, so its share falls only near the second.
    private static final double FALL_POWER = 5;

    private final Filler sinusoids = SinusoidalFiller.bartkowiak();

    private final long janssenUpToFrames;
    private final long sinusoidalFromFrames;

    LongGapFiller(long janssenUpToFrames, long sinusoidalFromFrames) {
        this.janssenUpToFrames = janssenUpToFrames;
        this.sinusoidalFromFrames = sinusoidalFromFrames;
    }

    @Override
    public int contextFrames(int gapFrames, double rateHz) {
        return Math.max(sinusoids.contextFrames(gapFrames, rateHz), Repetition.contextFrames(gapFrames, rateHz));
    }

    @Override
    public boolean searchesHistory(int gapFrames) {
        return true;
    }

    @Override
    public Method fill(GapContext context) {
        double janssenShare = janssenShare(context.gap().frames());
        sinusoids.fill(context);
        InterpolatedShare interpolated = janssenShare > 0
                ? SpectralBlend.mix(context, LowBandInterpolator.interpolate(context), janssenShare)
                : InterpolatedShare.NOTHING;
        if (Repetition.blend(context, interpolated)) {
            return Method.REPEAT;
        }
        return interpolated.share() > 0.5 ? Method.JANSSEN : Method.SINUSOIDAL;
    }

    /** Falls from 1 to 0 between the two crossovers, slowly at first. */
    private double janssenShare(int gapFrames) {
        if (gapFrames >= sinusoidalFromFrames) {
            return 0;
        }
        double progress = (gapFrames - janssenUpToFrames) / (double) (sinusoidalFromFrames - janssenUpToFrames);
        return 1 - Math.pow(progress, FALL_POWER);
    }
}
