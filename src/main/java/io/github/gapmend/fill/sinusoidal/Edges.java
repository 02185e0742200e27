package io.github.gapmend.fill.sinusoidal;

import io.github.gapmend.dsp.Vectors;
import io.github.gapmend.fill.GapContext;

/** Joins the synthesis to the real audio, by starting and ending on autoregressive continuations of that audio. */
final class Edges {
    // A continuation lags a moving pitch, so it must be gone before a partial this high has slipped this far from it.
    private static final double SLIPPING_HZ = 2000;
    private static final double SLIPPED_CYCLES = 0.03;
    // A continuation holds no noise past its first moments, so the noise comes in sooner, and by power.
    private static final double NOISE_RISE_SECONDS = 0.01;
    // With nothing on the other side, a short gap keeps most of its level and a long one ends in silence.
    private static final double SHORTEST_FADE_SECONDS = 0.3;
    // A shorter crossfade would be a click.
    private static final int SHORTEST_LEAD_FRAMES = 16;

    private final Context before;
    private final Context after;
    private final int gapFrames;

    Edges(Context before, Context after, int gapFrames) {
        this.before = before;
        this.after = after;
        this.gapFrames = gapFrames;
    }

    /** Writes the context's gap. The drift is the share by which the pitch moves in a second. */
    void join(double[][] partials, double[][] noise, double drift, GapContext context) {
        double leadSeconds = Math.sqrt(2 * SLIPPED_CYCLES / (drift * SLIPPING_HZ));
        double[] fromBefore = fade(trustedFrames(before, leadSeconds));
        double[] fromAfter = fade(trustedFrames(after, leadSeconds));
        double[] quietBefore = fade(trustedFrames(before, NOISE_RISE_SECONDS));
        double[] quietAfter = fade(trustedFrames(after, NOISE_RISE_SECONDS));
        boolean oneSided = before.frames() == 0 || after.frames() == 0;
        int fadeFrames = Math.max(gapFrames, context.framesIn(SHORTEST_FADE_SECONDS));
        for (int channel = 0; channel < context.channels(); channel++) {
            double[] out = context.samples()[channel];
            double[] forwards = before.lead(channel, leadSeconds);
            double[] backwards = after.lead(channel, leadSeconds);
            double startOffset = (before.frames() > 0 ? before : after).offset(channel);
            double offsetStep = oneSided ? 0 : (after.offset(channel) - startOffset) / (gapFrames + 1);
            for (int i = 0; i < gapFrames; i++) {
                int j = gapFrames - 1 - i;
                double lead = at(fromBefore, i) * at(forwards, i) + at(fromAfter, j) * at(backwards, j);
                double quiet = at(quietBefore, i) + at(quietAfter, j);
                double sample = lead
                        + (1 - at(fromBefore, i) - at(fromAfter, j)) * partials[channel][i]
                        + Math.sqrt(Math.max(0, 1 - quiet * quiet)) * noise[channel][i];
                double gain = oneSided ? Vectors.fadeOut(before.frames() > 0 ? i : j, fadeFrames) : 1;
                out[context.gap().start() + i] = gain * sample + startOffset + offsetStep * (i + 1);
            }
        }
    }

    /** A side cannot be trusted much further than its own length. */
    private int trustedFrames(Context side, double seconds) {
        int most = side.frames() == 0 ? 0 : Math.min(gapFrames, Math.max(SHORTEST_LEAD_FRAMES, side.frames()));
        return (int) Math.min(Math.min(most, side.leadFrames()), Math.ceil(seconds * side.rateHz()));
    }

    private static double[] fade(int frames) {
        double[] gains = new double[frames];
        for (int i = 0; i < frames; i++) {
            gains[i] = Vectors.fadeOut(i, frames);
        }
        return gains;
    }

    private static double at(double[] x, int index) {
        return index < x.length ? x[index] : 0;
    }
}
