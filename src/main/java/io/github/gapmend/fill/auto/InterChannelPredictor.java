package io.github.gapmend.fill.auto;

import io.github.gapmend.dsp.Fft;
import io.github.gapmend.dsp.Vectors;
import io.github.gapmend.fill.GapContext;
import io.github.gapmend.fill.History;
import io.github.gapmend.fill.Span;
import java.util.ArrayList;
import java.util.List;

/**
 * What the intact channels say of the damaged ones. A filter from each witness to each damaged channel is learned from
 * the context; what it predicts is known inside the gaps too, so only the remainder has to be guessed.
 */
public final class InterChannelPredictor {
    // Long enough to give each instrument's partials their own place in the image.
    private static final double FRAME_SECONDS = 0.04;
    // Learning from a long context would blur sources that move or change.
    private static final double LEARNED_SECONDS = 0.4;
    // Fewer frames than this make unrelated channels look related.
    private static final int FEWEST_FRAMES = 6;
    private static final int SHORTEST_FRAME = 16;
    // Unrelated channels seldom show a coherence above this many times 1 / frames.
    private static final double CHANCE_COHERENCE_FACTOR = 3;

    private final GapContext scene;
    private final GapContext remainder;
    private final double[][] predicted;

    /** Hears the witnesses of a scene whose gaps still hold zeros. */
    public InterChannelPredictor(GapContext scene) {
        this.scene = scene;
        double[][] rest = scene.copy().samples();
        remainder =
                new GapContext(rest, scene.gaps(), scene.rateHz(), scene.firstFrame(), new double[0][], History.NONE);
        predicted = new double[scene.channels()][scene.frames()];
        int size = Fft.atLeast(Math.max(SHORTEST_FRAME, scene.framesIn(FRAME_SECONDS)))
                .size();
        while (size > SHORTEST_FRAME && soundFrameStarts(size).size() < FEWEST_FRAMES) {
            size /= 2;
        }
        List<Integer> starts = soundFrameStarts(size);
        for (int channel = 0; channel < rest.length && starts.size() >= FEWEST_FRAMES; channel++) {
            for (double[] witness : scene.intactChannels()) {
                double[] share = filter(witness, learn(witness, rest[channel], starts, Fft.atLeast(size)));
                Vectors.addScaled(predicted[channel], 1, share, share.length);
                Vectors.addScaled(rest[channel], -1, share, share.length);
            }
        }
        remainder.clearGaps();
    }

    /** Returns the scene of all that the witnesses do not explain. */
    public GapContext remainder() {
        return remainder;
    }

    /** Writes the prediction plus the filled remainder into the gaps of the original scene. */
    public void restore() {
        for (int channel = 0; channel < predicted.length; channel++) {
            for (Span gap : scene.gaps()) {
                for (int i = gap.start(); i < gap.end(); i++) {
                    scene.samples()[channel][i] =
                            predicted[channel][i] + remainder.samples()[channel][i];
                }
            }
        }
    }

    private List<Integer> soundFrameStarts(int size) {
        List<Integer> starts = new ArrayList<>();
        int reach = scene.framesIn(LEARNED_SECONDS);
        int last = Math.min(scene.frames(), scene.gap().end() + reach);
        int start = Math.max(0, scene.gap().start() - reach);
        for (int next = 0; next <= scene.gaps().size(); next++) {
            Span gap = next < scene.gaps().size() ? scene.gaps().get(next) : new Span(last, last);
            for (; start + size <= Math.min(last, gap.start()); start += size / 2) {
                starts.add(start);
            }
            start = gap.end();
        }
        return starts;
    }

    /** Returns the taps of the Wiener filter from witness to target, with lag 0 in the middle. */
    private static double[] learn(double[] witness, double[] target, List<Integer> starts, Fft fft) {
        int size = fft.size();
        double[] hann = new double[size];
        for (int i = 0; i < size; i++) {
            hann[i] = 0.5 - 0.5 * Math.cos(2 * Math.PI * i / size);
        }
        double[] cross = new double[size];
        double[] witnessPower = new double[size];
        double[] targetPower = new double[size];
        for (int start : starts) {
            double[] w = windowedSpectrum(witness, start, hann, fft);
            double[] t = windowedSpectrum(target, start, hann, fft);
            Fft.addProductWithConjugate(cross, t, w);
            Fft.addProductWithConjugate(witnessPower, w, w);
            Fft.addProductWithConjugate(targetPower, t, t);
        }
        double chance = CHANCE_COHERENCE_FACTOR / starts.size();
        for (int i = 0; i < size; i += i < 2 ? 1 : 2) {
            int end = i < 2 ? i + 1 : i + 2;
            double coherence = Vectors.energy(cross, i, end) / (witnessPower[i] * targetPower[i]);
            double gain = coherence > chance ? (1 - chance / coherence) / (1 - chance) / witnessPower[i] : 0;
            for (int part = i; part < end; part++) {
                cross[part] *= gain;
            }
        }
        fft.inverse(cross);
        double[] taps = new double[size];
        for (int i = 0; i < size; i++) {
            taps[i] = hann[i] * cross[(i + size / 2) % size];
        }
        return taps;
    }

    private static double[] windowedSpectrum(double[] x, int start, double[] window, Fft fft) {
        double[] frame = new double[window.length];
        for (int i = 0; i < frame.length; i++) {
            frame[i] = window[i] * x[start + i];
        }
        fft.forward(frame);
        return frame;
    }

    private static double[] filter(double[] x, double[] taps) {
        Fft fft = Fft.atLeast(2 * taps.length);
        double[] response = fft.spectrumOf(taps, 0, taps.length);
        double[] filtered = new double[x.length];
        for (int from = 0; from < x.length; from += taps.length) {
            double[] block = fft.spectrumOf(x, from, Math.min(x.length, from + taps.length));
            Fft.multiply(block, response);
            fft.inverse(block);
            int origin = from - taps.length / 2;
            for (int i = Math.max(0, origin); i < Math.min(x.length, origin + block.length); i++) {
                filtered[i] += block[i - origin];
            }
        }
        return filtered;
    }
}
