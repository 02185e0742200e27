package io.github.gapmend.fill;

import io.github.gapmend.dsp.Stft;
import io.github.gapmend.dsp.Vectors;
import io.github.gapmend.dsp.Window;
import java.util.Arrays;
import org.apache.commons.math3.util.MathArrays;

/** Replaces the fill of a gap by the weighted overlap-add of short-time spectra. */
public final class StftResynthesis {
    // With fewer, spectra whose phases disagree leave a ripple in the level.
    private static final int HOPS_PER_WINDOW = 3;
    // The old fill already joins the real audio without a click, so the new one starts and ends on it.
    private static final double CROSSFADE_SECONDS = 0.005;
    // A result that misses the audio outside an edge by less than this (-30 dB) gets a shorter crossfade.
    private static final double SMALL_ERROR = 0.03;

    /** What a gap should hold. */
    public interface Spectra {
        /** Returns the packed spectrum of each channel for the window that begins at a frame of the context. */
        double[][] spectraAt(int from);
    }

    private StftResynthesis() {}

    /** The source is asked for all its spectra before anything is written. */
    public static void rewrite(GapContext context, int windowFrames, Spectra source) {
        Span gap = context.gap();
        int hopFrames = windowFrames / HOPS_PER_WINDOW;
        int hops = (gap.frames() + hopFrames - 1) / hopFrames;
        int frames = hops * hopFrames + windowFrames;
        int origin = gap.start() - (frames - gap.frames()) / 2;
        double[] window = Window.hann(windowFrames);
        double[] squares = window.clone();
        Vectors.multiply(squares, window);
        double[][] sums = new double[context.channels()][frames];
        double[] gains = new double[frames];
        for (int at = 0; at <= hops * hopFrames; at += hopFrames) {
            double[][] spectra = source.spectraAt(origin + at);
            for (int channel = 0; channel < spectra.length; channel++) {
                Stft.overlapAdd(spectra[channel], window, sums[channel], at);
            }
            Vectors.addAt(gains, at, squares);
        }
        for (int channel = 0; channel < sums.length; channel++) {
            sums[channel] = MathArrays.ebeDivide(sums[channel], gains);
        }
        int outside = windowFrames / 8;
        int headFrames = crossfadeFrames(context, sums, origin, gap.start() - outside, gap.start());
        int tailFrames = crossfadeFrames(context, sums, origin, gap.end(), gap.end() + outside);
        for (int channel = 0; channel < sums.length; channel++) {
            double[] samples = context.samples()[channel];
            double[] head = Arrays.copyOfRange(samples, gap.start(), gap.start() + headFrames);
            double[] tail = Vectors.reversed(samples, gap.end() - tailFrames, gap.end());
            System.arraycopy(sums[channel], gap.start() - origin, samples, gap.start(), gap.frames());
            EdgeCrossfade.apply(samples, gap, head, tail);
        }
    }

    /** The closer the result is to the real audio outside an edge, the shorter the crossfade: a copy needs none. */
    private static int crossfadeFrames(GapContext context, double[][] result, int origin, int from, int to) {
        double error = 0;
        double energy = 0;
        for (int channel = 0; channel < result.length; channel++) {
            for (int i = Math.max(0, from); i < Math.min(context.frames(), to); i++) {
                double real = context.samples()[channel][i];
                double miss = result[channel][i - origin] - real;
                error += miss * miss;
                energy += real * real;
            }
        }
        double share = energy > 0 ? Math.min(1, Math.sqrt(error / energy) / SMALL_ERROR) : 1;
        return Math.min(context.gap().frames() / 2, context.framesIn(share * CROSSFADE_SECONDS));
    }
}
