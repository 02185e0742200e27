package io.github.gapmend.fill.auto;

import io.github.gapmend.dsp.Fft;
import io.github.gapmend.dsp.Stft;
import io.github.gapmend.dsp.Vectors;
import io.github.gapmend.dsp.Window;
import io.github.gapmend.fill.GapContext;
import io.github.gapmend.fill.History;
import io.github.gapmend.fill.InterpolatedShare;
import io.github.gapmend.fill.Span;
import java.util.ArrayList;
import java.util.List;

/**
 * Predicts the lost channels from the intact ones, with a Wiener filter for each pair that is estimated from the context.
 * The prediction is known inside the gaps too, so only the residual has to be filled.
 */
public final class InterChannelPredictor {
    // Long enough to give each instrument's partials their own place in the image.
    private static final double FRAME_SECONDS = 0.04;
    // Estimating from a long context would blur sources that move or change.
    private static final double ESTIMATION_SECONDS = 0.4;
    // Fewer frames than this make unrelated channels look related.
    private static final int FEWEST_FRAMES = 6;
    private static final int SHORTEST_FRAME = 16;
    // Unrelated channels seldom show a coherence above this many times 1 / frames.
    private static final double CHANCE_COHERENCE_FACTOR = 3;
    // The residual has a fill of its own, which leaves only this share of it to doubt.
    private static final double RESIDUAL_WEIGHT = 0.1;

    private final GapContext context;
    private final GapContext residual;
    private final double[][] predicted;
    private final InterpolatedShare explained;

    /** Estimates the filters from a context whose gaps still hold zeros. */
    public InterChannelPredictor(GapContext context) {
        this.context = context;
        double[][] rest = context.copy().samples();
        residual = new GapContext(
                rest, context.gaps(), context.rateHz(), context.firstFrame(), new double[0][], History.NONE);
        predicted = new double[context.channels()][context.frames()];
        int size = Fft.atLeast(Math.max(SHORTEST_FRAME, context.framesIn(FRAME_SECONDS)))
                .size();
        while (size > SHORTEST_FRAME && intactFrameStarts(size).size() < FEWEST_FRAMES) {
            size /= 2;
        }
        List<Integer> starts = intactFrameStarts(size);
        Stft stft = new Stft(size);
        for (int channel = 0; channel < rest.length && starts.size() >= FEWEST_FRAMES; channel++) {
            for (double[] source : context.intactChannels()) {
                double[] share = filter(source, wienerFilter(source, rest[channel], starts, Fft.atLeast(size)));
                Vectors.addScaled(predicted[channel], 1, share, share.length);
                Vectors.addScaled(rest[channel], -1, share, share.length);
            }
        }
        residual.clearGaps();
        explained = new InterpolatedShare(size / 2, context.rateHz() / size);
        for (int start : starts) {
            double[][] whole = stft.spectra(context.samples(), start);
            double[][] left = stft.spectra(rest, start);
            double[] powers = Stft.smoothedProducts(whole, whole);
            double[] leftPowers = Stft.smoothedProducts(left, left);
            for (int bin = 0; bin < powers.length; bin++) {
                explained.add(bin, powers[bin], Math.max(0, powers[bin] - RESIDUAL_WEIGHT * leftPowers[bin]));
            }
        }
    }

    /** Returns how much of the lost channels the intact ones explain. */
    InterpolatedShare explained() {
        return explained;
    }

    /** Returns the context of all that the intact channels do not explain. */
    public GapContext residual() {
        return residual;
    }

    /** Writes the prediction plus the filled residual into the gaps of the original context. */
    public void restore() {
        for (int channel = 0; channel < predicted.length; channel++) {
            for (Span gap : context.gaps()) {
                for (int i = gap.start(); i < gap.end(); i++) {
                    context.samples()[channel][i] = predicted[channel][i] + residual.samples()[channel][i];
                }
            }
        }
    }

    private List<Integer> intactFrameStarts(int size) {
        List<Integer> starts = new ArrayList<>();
        int reach = context.framesIn(ESTIMATION_SECONDS);
        int last = Math.min(context.frames(), context.gap().end() + reach);
        int start = Math.max(0, context.gap().start() - reach);
        for (int next = 0; next <= context.gaps().size(); next++) {
            Span gap = next < context.gaps().size() ? context.gaps().get(next) : new Span(last, last);
            for (; start + size <= Math.min(last, gap.start()); start += size / 2) {
                starts.add(start);
            }
            start = gap.end();
        }
        return starts;
    }

    /** Returns the taps of the Wiener filter from source to target, with lag 0 in the middle. */
    private static double[] wienerFilter(double[] source, double[] target, List<Integer> starts, Fft fft) {
        int size = fft.size();
        Stft stft = new Stft(size);
        double[] hann = Window.hann(size);
        double[] cross = new double[size];
        double[] sourcePower = new double[size];
        double[] targetPower = new double[size];
        for (int start : starts) {
            double[] w = stft.spectrum(source, start);
            double[] t = stft.spectrum(target, start);
            Fft.addProductWithConjugate(cross, t, w);
            Fft.addProductWithConjugate(sourcePower, w, w);
            Fft.addProductWithConjugate(targetPower, t, t);
        }
        double chance = CHANCE_COHERENCE_FACTOR / starts.size();
        for (int i = 0; i < size; i += i < 2 ? 1 : 2) {
            int end = i < 2 ? i + 1 : i + 2;
            double coherence = Vectors.energy(cross, i, end) / (sourcePower[i] * targetPower[i]);
            double gain = coherence > chance ? (1 - chance / coherence) / (1 - chance) / sourcePower[i] : 0;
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
