package io.github.gapmend.fill.repeat;

import io.github.gapmend.dsp.Vectors;
import io.github.gapmend.fill.Scene;
import io.github.gapmend.fill.Span;

/** Writes a mixer's columns over the fill that a gap holds. */
final class Blend {
    // With fewer, columns whose phases disagree leave a ripple in the level.
    private static final double COLUMNS_PER_WINDOW = 3;
    // The fill already joins the real audio without a click, so the blend starts and ends on it.
    private static final double SEAM_SECONDS = 0.005;

    private Blend() {}

    static void write(Scene scene, Spectrogram spectrogram, Mixer mixer) {
        Span gap = scene.gap();
        int windowFrames = spectrogram.windowFrames();
        int hopFrames = (int) (windowFrames / COLUMNS_PER_WINDOW);
        int hops = (gap.frames() + hopFrames - 1) / hopFrames;
        int frames = hops * hopFrames + windowFrames;
        int marginFrames = (frames - gap.frames()) / 2;
        double[][] sums = new double[scene.channels()][frames];
        double[] gains = new double[frames];
        for (int at = 0; at <= hops * hopFrames; at += hopFrames) {
            double[][] spectra = mixer.spectraAt(gap.start() - marginFrames + at);
            for (int channel = 0; channel < spectra.length; channel++) {
                spectrogram.overlapAdd(spectra[channel], sums[channel], at);
            }
            spectrogram.addRoundTripGain(gains, at);
        }
        int seamFrames = Math.min(gap.frames() / 2, scene.framesIn(SEAM_SECONDS));
        for (int channel = 0; channel < sums.length; channel++) {
            double[] samples = scene.samples()[channel];
            for (int i = 0; i < gap.frames(); i++) {
                double blended = sums[channel][marginFrames + i] / gains[marginFrames + i];
                double kept = Vectors.fadeOut(Math.min(i, gap.frames() - 1 - i), seamFrames);
                samples[gap.start() + i] = blended + kept * (samples[gap.start() + i] - blended);
            }
        }
    }
}
