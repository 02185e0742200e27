package io.github.gapmend.fill.sinusoidal.noise;

import io.github.gapmend.dsp.Stft;
import io.github.gapmend.dsp.Vectors;
import io.github.gapmend.dsp.Window;
import io.github.gapmend.fill.sinusoidal.analysis.Analysis;
import io.github.gapmend.fill.sinusoidal.analysis.Spectrogram;
import io.github.gapmend.fill.sinusoidal.predict.TimeGrid;
import java.util.SplittableRandom;
import org.apache.commons.math3.util.MathArrays;

/** Interpolates the residual across the gap, as noise that moves from each edge's envelope to that side's typical one. */
public final class NoiseSynthesiser {
    // How long the sound at an edge predicts the gap better than the context does, at a variability of 1.
    private static final double MEMORY_SECONDS = 0.06;
    // Even a slow swell is continued for at most ten times that.
    private static final double LEAST_VARIABILITY = 0.1;
    // A compressed mean lies below the mean power, and the more so the more its spectra differ.
    private static final double EDGE_GAIN = 1.1;
    private static final double TYPICAL_GAIN = 1.25;
    // However loud the context, a gap between two quiet edges is most likely quiet.
    private static final double MOST_SWELL_DB = 10;

    private NoiseSynthesiser() {}

    /** Returns the noise as [channel][frame of the gap]. */
    public static double[][] across(Analysis before, Analysis after, TimeGrid grid, long seed) {
        int size = before.spectrogram().windowFrames();
        int hop = size / 2;
        double[][] out = new double[before.spectrogram().channels()][grid.gapFrames()];
        if (before.isEmpty() && after.isEmpty()) {
            return out;
        }
        MelBands bands = new MelBands(size / 2, grid.rateHz());
        Residual first = Residual.of(before.isEmpty() ? after : before, bands, grid);
        Residual second = before.isEmpty() || after.isEmpty() ? first : Residual.of(after, bands, grid);
        LsfInterpolator interpolator = new LsfInterpolator(bands, grid.rateHz());
        NoiseEnvelope[][] envelopes = envelopes(first, second, interpolator);
        ChannelCoherence coherence = coherence(before, after);
        double variability = Math.max(LEAST_VARIABILITY, 0.5 * (first.variability() + second.variability()));
        double span = grid.seconds() * variability / MEMORY_SECONDS;

        SplittableRandom random = new SplittableRandom(seed);
        // Scaled so that the bins' powers become the mean square.
        double[] window = MathArrays.scale(size * Math.sqrt(0.5), Window.sine(size));
        int hops = (grid.gapFrames() + hop - 1) / hop;
        for (int block = 0; block <= hops; block++) {
            int centre = (grid.gapFrames() - hops * hop) / 2 + block * hop;
            double[] weights = weights(Vectors.ramp(centre, 0, grid.gapFrames()), span);
            double[][] white = coherence.draw(size / 2, random);
            for (int channel = 0; channel < out.length; channel++) {
                overlapAdd(
                        white[channel],
                        interpolator.magnitudes(envelopes[channel], weights),
                        window,
                        out[channel],
                        centre - hop);
            }
        }
        return out;
    }

    /** Returns each channel's envelopes, in the order of their {@link #weights}. */
    private static NoiseEnvelope[][] envelopes(Residual first, Residual second, LsfInterpolator interpolator) {
        NoiseEnvelope[][] envelopes = new NoiseEnvelope[first.edge().length][];
        for (int channel = 0; channel < envelopes.length; channel++) {
            CompressedSpectrum near = first.edge()[channel];
            CompressedSpectrum far = second.edge()[channel];
            envelopes[channel] = new NoiseEnvelope[] {
                interpolator.envelope(near, EDGE_GAIN),
                interpolator.envelope(first.typical()[channel].capped(near, far, MOST_SWELL_DB), TYPICAL_GAIN),
                interpolator.envelope(far, EDGE_GAIN),
                interpolator.envelope(second.typical()[channel].capped(near, far, MOST_SWELL_DB), TYPICAL_GAIN)
            };
        }
        return envelopes;
    }

    private static ChannelCoherence coherence(Analysis before, Analysis after) {
        Spectrogram spectrogram = before.spectrogram();
        ChannelCoherence coherence = new ChannelCoherence(spectrogram.channels(), spectrogram.windowFrames() / 2);
        Residual.correlate(before, 1, coherence);
        Residual.correlate(after, -1, coherence);
        coherence.factorise();
        return coherence;
    }

    /**
     * Returns the weights of the near edge, its typical envelope, the far edge and its typical envelope. An edge's is that of
     * the best estimate of a process whose correlation falls exponentially and that is known at both ends.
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
        Stft.overlapAdd(spectrum, window, out, from);
    }
}
