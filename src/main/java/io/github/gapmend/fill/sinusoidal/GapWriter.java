package io.github.gapmend.fill.sinusoidal;

import io.github.gapmend.dsp.Vectors;
import io.github.gapmend.fill.EdgeCrossfade;
import io.github.gapmend.fill.GapContext;
import io.github.gapmend.fill.Span;
import io.github.gapmend.fill.sinusoidal.analysis.ExtendedSide;

/** Writes the partials and the noise into the gap, and joins them to extrapolations of the real audio. */
final class GapWriter {
    // An extrapolation lags a moving pitch, so it must end before a partial this high is this far out of phase.
    private static final double HIGH_PARTIAL_HZ = 2000;
    private static final double PHASE_ERROR_CYCLES = 0.03;
    // An extrapolation holds no noise past its first moments, so the noise comes in sooner, and by power.
    private static final double NOISE_RISE_SECONDS = 0.01;
    // With nothing on the other side, a short gap keeps most of its level and a long one ends in silence.
    private static final double SHORTEST_FADE_SECONDS = 0.3;

    private GapWriter() {}

    /** The pitch rate is the share by which the pitch moves in a second. The partials and the noise are used up. */
    static void write(
            GapContext context,
            ExtendedSide before,
            ExtendedSide after,
            double[][] partials,
            double[][] noise,
            double pitchRate) {
        int frames = context.gap().frames();
        double seconds = Math.sqrt(2 * PHASE_ERROR_CYCLES / (pitchRate * HIGH_PARTIAL_HZ));
        double[] noiseGains = noiseGains(
                frames, before.reachFrames(NOISE_RISE_SECONDS, frames), after.reachFrames(NOISE_RISE_SECONDS, frames));
        boolean oneSided = before.frames() == 0 || after.frames() == 0;
        int fadeFrames = Math.max(frames, context.framesIn(SHORTEST_FADE_SECONDS));
        for (int channel = 0; channel < context.channels(); channel++) {
            double[] fill = partials[channel];
            EdgeCrossfade.apply(
                    fill,
                    new Span(0, frames),
                    before.extrapolation(channel, seconds, frames),
                    after.extrapolation(channel, seconds, frames));
            Vectors.multiply(noise[channel], noiseGains);
            Vectors.addScaled(fill, 1, noise[channel], frames);
            for (int i = 0; oneSided && i < frames; i++) {
                fill[i] *= Vectors.fadeOut(before.frames() > 0 ? i : frames - 1 - i, fadeFrames);
            }
            double startOffset = (before.frames() > 0 ? before : after).offset(channel);
            addRamp(fill, startOffset, oneSided ? startOffset : after.offset(channel));
            System.arraycopy(fill, 0, context.samples()[channel], context.gap().start(), frames);
        }
    }

    private static double[] noiseGains(int frames, int riseFrames, int fallFrames) {
        double[] gains = new double[frames];
        for (int i = 0; i < frames; i++) {
            double fade = Vectors.fadeOut(i, riseFrames) + Vectors.fadeOut(frames - 1 - i, fallFrames);
            gains[i] = Math.sqrt(Math.max(0, 1 - fade * fade));
        }
        return gains;
    }

    private static void addRamp(double[] x, double from, double to) {
        double step = (to - from) / (x.length + 1);
        for (int i = 0; i < x.length; i++) {
            x[i] += from + step * (i + 1);
        }
    }
}
