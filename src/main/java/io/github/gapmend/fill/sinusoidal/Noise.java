package io.github.gapmend.fill.sinusoidal;

import io.github.gapmend.dsp.Fft;
import java.util.SplittableRandom;

/** Carries the residual across the gap, as noise that relaxes from each edge's colour to that side's usual one. */
final class Noise {
    // How long the sound at an edge says more of the gap than the context does, at a roughness of 1.
    private static final double MEMORY_SECONDS = 0.06;
    // Even a slow swell is not trusted for more than ten times that.
    private static final double LEAST_ROUGHNESS = 0.1;
    // A compressed mean lies below the mean power, and the more so the more its spectra differ.
    private static final double EDGE_GAIN = 1.1;
    private static final double USUAL_GAIN = 1.25;
    // However loud the context, a gap between two quiet edges is most likely quiet.
    private static final double MOST_SWELL_DB = 10;

    private Noise() {}

    /** Returns the noise as [channel][frame of the gap]. */
    static double[][] across(Analysis before, Analysis after, Grid grid, long seed) {
        int size = before.spectrogram().windowFrames();
        int hop = size / 2;
        double[][] out = new double[before.spectrogram().channels()][grid.gapFrames()];
        if (before.isBlank() && after.isBlank()) {
            return out;
        }
        Bands bands = new Bands(size / 2, grid.rateHz());
        Residual first = Residual.of(before.isBlank() ? after : before, bands, grid);
        Residual second = before.isBlank() || after.isBlank() ? first : Residual.of(after, bands, grid);
        Palette palette = new Palette(bands, grid.rateHz());
        Colour[][] colours = colours(first, second, palette);
        Coherence coherence = coherence(before, after);
        double roughness = Math.max(LEAST_ROUGHNESS, 0.5 * (first.roughness() + second.roughness()));
        double span = grid.seconds() * roughness / MEMORY_SECONDS;

        SplittableRandom random = new SplittableRandom(seed);
        double[] window = sineWindow(size);
        int hops = (grid.gapFrames() + hop - 1) / hop;
        for (int block = 0; block <= hops; block++) {
            int centre = (grid.gapFrames() - hops * hop) / 2 + block * hop;
            double[] weights = weights(Math.max(0, Math.min(1, (double) centre / grid.gapFrames())), span);
            double[][] white = coherence.draw(size / 2, random);
            for (int channel = 0; channel < out.length; channel++) {
                overlapAdd(
                        white[channel],
                        palette.magnitudes(colours[channel], weights),
                        window,
                        out[channel],
                        centre - hop);
            }
        }
        return out;
    }

    /** Returns each channel's colours, in the order of their {@link #weights}. */
    private static Colour[][] colours(Residual first, Residual second, Palette palette) {
        Colour[][] colours = new Colour[first.edge().length][];
        for (int channel = 0; channel < colours.length; channel++) {
            Tint near = first.edge()[channel];
            Tint far = second.edge()[channel];
            colours[channel] = new Colour[] {
                palette.colour(near, EDGE_GAIN),
                palette.colour(first.usual()[channel].capped(near, far, MOST_SWELL_DB), USUAL_GAIN),
                palette.colour(far, EDGE_GAIN),
                palette.colour(second.usual()[channel].capped(near, far, MOST_SWELL_DB), USUAL_GAIN)
            };
        }
        return colours;
    }

    private static Coherence coherence(Analysis before, Analysis after) {
        Spectrogram spectrogram = before.spectrogram();
        Coherence coherence = new Coherence(spectrogram.channels(), spectrogram.windowFrames() / 2);
        Residual.correlate(before, 1, coherence);
        Residual.correlate(after, -1, coherence);
        coherence.factorise();
        return coherence;
    }

    /**
     * Returns the weights of the near edge, its usual colour, the far edge and its usual colour. An edge's is that of
     * the best estimate of a process that forgets exponentially and is known at both ends.
     */
    private static double[] weights(double share, double span) {
        double near = Math.exp(-share * span) * Math.expm1(-2 * (1 - share) * span) / Math.expm1(-2 * span);
        double far = Math.exp(-(1 - share) * span) * Math.expm1(-2 * share * span) / Math.expm1(-2 * span);
        return new double[] {near, Math.max(0, 1 - share - near), far, Math.max(0, share - far)};
    }

    private static void overlapAdd(double[] spectrum, double[] magnitudes, double[] window, double[] out, int from) {
        for (int bin = 0; bin < magnitudes.length; bin++) {
            spectrum[2 * bin] *= magnitudes[bin];
            spectrum[2 * bin + 1] *= magnitudes[bin];
        }
        Fft.atLeast(spectrum.length).inverse(spectrum);
        for (int i = Math.max(0, -from); i < Math.min(spectrum.length, out.length - from); i++) {
            out[from + i] += window[i] * spectrum[i];
        }
    }

    /** Its squares add up to a constant at half overlap, scaled so that the bins' powers become the mean square. */
    private static double[] sineWindow(int size) {
        double[] window = new double[size];
        for (int i = 0; i < size; i++) {
            window[i] = size * Math.sqrt(0.5) * Math.sin(Math.PI * i / size);
        }
        return window;
    }
}
