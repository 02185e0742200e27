package io.github.gapmend.fill;

import io.github.gapmend.dsp.Fft;
import io.github.gapmend.dsp.Vectors;

/** Short-time spectra under a Hann window, and the way back from them to the samples of a gap. */
public final class ShortTime {
    // With fewer, spectra whose phases disagree leave a ripple in the level.
    private static final int HOPS_PER_WINDOW = 3;
    // The old fill already joins the real audio without a click, so the new one starts and ends on it.
    private static final double SEAM_SECONDS = 0.005;
    // A result that misses the audio outside an edge by less than this (-30 dB) needs only a part of the seam.
    private static final double SEAMLESS_ERROR = 0.03;

    /** What a gap should hold. */
    public interface Spectra {
        /** Returns the packed spectrum of each channel for the window that begins at a frame of the scene. */
        double[][] spectraAt(int from);
    }

    private final Fft fft;
    private final double[] window;

    /** Uses the shortest window of a power of two that holds so many frames. */
    public ShortTime(int leastWindowFrames) {
        fft = Fft.atLeast(leastWindowFrames);
        window = hann(fft.size());
    }

    /** Returns a Hann window of an even size. */
    public static double[] hann(int size) {
        double[] window = new double[size];
        for (int i = 0; i < size / 2; i++) {
            window[size / 2 + i] = Vectors.fadeOut(i, size / 2);
            window[size / 2 - 1 - i] = window[size / 2 + i];
        }
        return window;
    }

    public int windowFrames() {
        return window.length;
    }

    /** Returns the packed spectrum of the window that begins at an index, with zeros beyond the ends of the array. */
    public double[] spectrumOf(double[] samples, int from) {
        double[] spectrum = new double[window.length];
        int end = Math.min(window.length, samples.length - from);
        for (int i = Math.max(0, -from); i < end; i++) {
            spectrum[i] = window[i] * samples[from + i];
        }
        fft.forward(spectrum);
        return spectrum;
    }

    /** Replaces the fill of a scene's gap. The source is asked for all its spectra before anything is written. */
    public void rewrite(GapContext scene, Spectra source) {
        Span gap = scene.gap();
        int hopFrames = window.length / HOPS_PER_WINDOW;
        int hops = (gap.frames() + hopFrames - 1) / hopFrames;
        int frames = hops * hopFrames + window.length;
        int origin = gap.start() - (frames - gap.frames()) / 2;
        double[][] sums = new double[scene.channels()][frames];
        double[] gains = new double[frames];
        for (int at = 0; at <= hops * hopFrames; at += hopFrames) {
            double[][] spectra = source.spectraAt(origin + at);
            for (int channel = 0; channel < spectra.length; channel++) {
                fft.inverse(spectra[channel]);
                addWindowed(sums[channel], at, spectra[channel]);
            }
            addWindowed(gains, at, window);
        }
        for (double[] sum : sums) {
            divide(sum, gains);
        }
        write(scene, sums, origin);
    }

    private void addWindowed(double[] sum, int at, double[] samples) {
        for (int i = 0; i < window.length; i++) {
            sum[at + i] += window[i] * samples[i];
        }
    }

    private static void divide(double[] sum, double[] gains) {
        for (int i = 0; i < sum.length; i++) {
            sum[i] /= gains[i];
        }
    }

    private void write(GapContext scene, double[][] result, int origin) {
        Span gap = scene.gap();
        int outsideFrames = window.length / 8;
        int headFrames = seamFrames(scene, result, origin, new Span(gap.start() - outsideFrames, gap.start()));
        int tailFrames = seamFrames(scene, result, origin, new Span(gap.end(), gap.end() + outsideFrames));
        for (int channel = 0; channel < result.length; channel++) {
            double[] samples = scene.samples()[channel];
            double[] fresh = result[channel];
            for (int i = 0; i < headFrames; i++) {
                int at = gap.start() + i;
                fresh[at - origin] += Vectors.fadeOut(i, headFrames) * (samples[at] - fresh[at - origin]);
            }
            for (int i = 0; i < tailFrames; i++) {
                int at = gap.end() - 1 - i;
                fresh[at - origin] += Vectors.fadeOut(i, tailFrames) * (samples[at] - fresh[at - origin]);
            }
            System.arraycopy(fresh, gap.start() - origin, samples, gap.start(), gap.frames());
        }
    }

    /** The closer the result comes to the real audio outside an edge, the shorter the seam: a true copy needs none. */
    private static int seamFrames(GapContext scene, double[][] result, int origin, Span outside) {
        double error = 0;
        double energy = 0;
        for (int channel = 0; channel < result.length; channel++) {
            for (int i = Math.max(0, outside.start()); i < Math.min(scene.frames(), outside.end()); i++) {
                double real = scene.samples()[channel][i];
                double miss = result[channel][i - origin] - real;
                error += miss * miss;
                energy += real * real;
            }
        }
        double share = energy > 0 ? Math.min(1, Math.sqrt(error / energy) / SEAMLESS_ERROR) : 1;
        return Math.min(scene.gap().frames() / 2, scene.framesIn(share * SEAM_SECONDS));
    }
}
