package io.github.gapmend.fill.forward;

import io.github.gapmend.dsp.Vectors;
import io.github.gapmend.fill.History;
import io.github.gapmend.fill.Limiter;
import io.github.gapmend.fill.Span;
import io.github.gapmend.fill.pitch.PitchInterpolator;
import io.github.gapmend.fill.pitch.VoiceContext;

/**
 * Leads the rest of an extrapolation into the real audio after its gap.
 *
 * @param channels those of {@code forward} that are joined
 * @param rest the frames of {@code forward} that are left of the gap
 * @param farSide the audio after the gap, for each of {@code channels}
 */
record FarSideJoin(Extrapolation forward, int[] channels, Span rest, double[][] farSide, double rateHz) {
    /** Changes {@code fill}, which holds the rest of the gap for each channel. */
    void applyTo(double[][] fill, long seed) {
        int farFrames = farSide[0].length;
        Span whole = new Span(0, rest.frames());
        double speechShare = forward.speechShare();
        if (speechShare < 1) {
            addErrorBackwards(fill, seed);
        }
        if (speechShare > 0) {
            VoiceContext before = forward.sideBefore(channels, rest.start());
            PitchInterpolator.mixInto(
                    fill, whole, speechShare, before, VoiceContext.after(farSide, 0, farFrames, rateHz), seed);
        }
        for (int i = 0; i < channels.length; i++) {
            double farCeiling = Limiter.ceiling(Vectors.peak(farSide[i], 0, farFrames));
            Limiter.turnDown(fill[i], whole, Math.max(forward.ceiling(channels[i]), farCeiling), rateHz);
        }
    }

    /** Only what the extrapolation gets wrong is traced back, so a short far side cannot spoil what it has right. */
    private void addErrorBackwards(double[][] fill, long seed) {
        int frames = rest.frames();
        int farFrames = farSide[0].length;
        forward.extendTo(rest.end() + farFrames, true);
        double[][] reversedError = new double[channels.length][farFrames];
        for (int i = 0; i < channels.length; i++) {
            for (int n = 0; n < farFrames; n++) {
                reversedError[i][farFrames - 1 - n] = farSide[i][n] - forward.at(channels[i], rest.end() + n);
            }
        }
        Extrapolation backward = new Extrapolation(channels.length, rateHz, frames);
        backward.start(History.of(reversedError, farFrames), farFrames, false, ~seed);
        backward.extendTo(frames, true);
        for (int i = 0; i < channels.length; i++) {
            for (int n = 0; n < frames; n++) {
                fill[i][frames - 1 - n] += Vectors.fadeOut(n, frames) * backward.at(i, n);
            }
        }
    }
}
