package io.github.gapmend.engine;

import io.github.gapmend.fill.Blend;
import io.github.gapmend.fill.Filler;
import io.github.gapmend.fill.Interpolated;
import io.github.gapmend.fill.Scene;
import io.github.gapmend.fill.ar.JanssenFiller;
import io.github.gapmend.fill.ar.LowBand;
import io.github.gapmend.fill.repeat.Repetition;
import io.github.gapmend.fill.sinusoidal.SinusoidalFiller;
import io.github.gapmend.model.Method;
import io.github.gapmend.model.Settings;

/** What {@code auto} does with a gap that is too long for interpolation alone. */
final class LongGaps {
    private final Filler interpolation = new JanssenFiller();
    private final Filler sinusoids = SinusoidalFiller.hybrid();
    private final double rateHz;
    private final long janssenUpToFrames;
    private final long sinusoidalFromFrames;

    LongGaps(Settings settings, double rateHz) {
        this.rateHz = rateHz;
        janssenUpToFrames = Engine.framesIn(settings.janssenUpTo(), rateHz);
        sinusoidalFromFrames = Engine.framesIn(settings.sinusoidalFrom(), rateHz);
    }

    int contextFrames(int gapFrames) {
        int frames = Math.max(sinusoids.contextFrames(gapFrames, rateHz), Repetition.contextFrames(gapFrames, rateHz));
        return janssenShare(gapFrames) > 0 ? Math.max(frames, interpolation.contextFrames(gapFrames, rateHz)) : frames;
    }

    /** Fills the scene's only gap, and returns the method that gave most of the fill. */
    Method fill(Scene scene) {
        double janssenShare = janssenShare(scene.gap().frames());
        sinusoids.fill(scene);
        Interpolated interpolated =
                janssenShare > 0 ? Blend.mix(scene, LowBand.interpolate(scene), janssenShare) : Interpolated.NOTHING;
        if (Repetition.improve(scene, interpolated)) {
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
        return 1 - progress * progress;
    }
}
