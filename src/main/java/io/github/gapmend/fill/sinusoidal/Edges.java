package io.github.gapmend.fill.sinusoidal;

import io.github.gapmend.dsp.Vectors;
import io.github.gapmend.fill.Scene;

/** Joins the synthesis to the real audio, by starting and ending on autoregressive continuations of that audio. */
final class Edges {
    // For about this long a continuation of the waveform is nearer the truth than the partials are.
    private static final double LEAD_SECONDS = 0.05;
    // A continuation holds no noise past its first moments, so the noise comes in sooner than the partials.
    private static final double NOISE_RISE_SECONDS = 0.01;
    // With nothing on the other side, a short gap keeps most of its level and a long one ends in silence.
    private static final double SHORTEST_FADE_SECONDS = 0.3;
    private static final int SHORTEST_LEAD_FRAMES = 16;

    private final Context before;
    private final Context after;
    private final int gapFrames;
    private final double[][] beforeLead;
    private final double[][] afterLead;

    /** Continues each side by at least {@code analysisFrames}. */
    Edges(Context before, Context after, int gapFrames, int analysisFrames) {
        this.before = before;
        this.after = after;
        this.gapFrames = gapFrames;
        beforeLead = before.lead(Math.max(analysisFrames, trustedFrames(before, LEAD_SECONDS)));
        afterLead = after.lead(Math.max(analysisFrames, trustedFrames(after, LEAD_SECONDS)));
    }

    double[][] beforeLead() {
        return beforeLead;
    }

    double[][] afterLead() {
        return afterLead;
    }

    /** Writes the scene's gap. */
    void join(double[][] partials, double[][] noise, Scene scene) {
        double[] fromBefore = fade(trustedFrames(before, LEAD_SECONDS));
        double[] fromAfter = fade(trustedFrames(after, LEAD_SECONDS));
        double[] quietBefore = fade(trustedFrames(before, NOISE_RISE_SECONDS));
        double[] quietAfter = fade(trustedFrames(after, NOISE_RISE_SECONDS));
        boolean oneSided = before.frames() == 0 || after.frames() == 0;
        int fadeFrames = Math.max(gapFrames, scene.framesIn(SHORTEST_FADE_SECONDS));
        for (int channel = 0; channel < scene.channels(); channel++) {
            double[] out = scene.samples()[channel];
            double startOffset = (before.frames() > 0 ? before : after).offset(channel);
            double offsetStep = oneSided ? 0 : (after.offset(channel) - startOffset) / (gapFrames + 1);
            for (int i = 0; i < gapFrames; i++) {
                int j = gapFrames - 1 - i;
                double lead =
                        at(fromBefore, i) * at(beforeLead[channel], i) + at(fromAfter, j) * at(afterLead[channel], j);
                double sample = lead
                        + (1 - at(fromBefore, i) - at(fromAfter, j)) * partials[channel][i]
                        + (1 - at(quietBefore, i) - at(quietAfter, j)) * noise[channel][i];
                double gain = oneSided ? Vectors.fadeOut(before.frames() > 0 ? i : j, fadeFrames) : 1;
                out[scene.gap().start() + i] = gain * sample + startOffset + offsetStep * (i + 1);
            }
        }
    }

    /** A side cannot be trusted much further than its own length. */
    private int trustedFrames(Context side, double seconds) {
        int most = side.frames() == 0 ? 0 : Math.min(gapFrames, Math.max(SHORTEST_LEAD_FRAMES, side.frames()));
        return Math.min(most, (int) Math.ceil(seconds * side.rateHz()));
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
