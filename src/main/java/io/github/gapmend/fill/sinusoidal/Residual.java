package io.github.gapmend.fill.sinusoidal;

import io.github.gapmend.dsp.Vectors;
import io.github.gapmend.fill.sinusoidal.Colour.Palette;
import java.util.Arrays;

/**
 * What one side holds besides the partials that reach the gap, by channel.
 *
 * @param edge its colour next to the gap
 * @param usual its colour over the context, which includes the notes that ended before the edge
 */
record Residual(Colour[] edge, Colour[] usual) {
    // The weights of the spectra fall by a factor of e in these times; a longer gap looks further back.
    private static final double EDGE_SECONDS = 0.02;
    private static final double USUAL_SECONDS = 0.3;
    private static final double USUAL_GAPS = 1;
    // A compressed mean lies below the mean power.
    private static final double USUAL_GAIN = 1.25;
    // Past these, every other spectrum is enough.
    private static final int NEAR_SPECTRA = 8;
    private static final int COHERENCE_SPECTRA = 24;

    static Residual of(Analysis side, Palette palette, Grid grid) {
        Spectrogram spectrogram = side.spectrogram();
        int channels = spectrogram.channels();
        double[] memories = {EDGE_SECONDS, USUAL_SECONDS + USUAL_GAPS * grid.seconds()};
        double[][][] sums = new double[memories.length][channels][palette.compressedLength()];
        double[] totals = new double[memories.length];
        int stride;
        for (int index = 0; index < spectrogram.count(); index += stride) {
            stride = index < NEAR_SPECTRA ? 1 : 2;
            Spectrum spectrum = spectrogram.spectrum(index);
            double[] shares = noiseShares(side, index);
            double[][] compressed = new double[channels][];
            for (int channel = 0; channel < channels; channel++) {
                double[] powers = new double[shares.length];
                for (int bin = 0; bin < powers.length; bin++) {
                    powers[bin] = shares[bin] * spectrum.power(channel, bin);
                }
                compressed[channel] = palette.compressed(powers);
            }
            for (int i = 0; i < memories.length; i++) {
                double weight = stride * Math.exp(-index * spectrogram.timing().hopSeconds() / memories[i]);
                totals[i] += weight;
                for (int channel = 0; channel < channels; channel++) {
                    Vectors.addScaled(sums[i][channel], weight, compressed[channel], compressed[channel].length);
                }
            }
        }
        return new Residual(colours(sums[0], totals[0], 1, palette), colours(sums[1], totals[1], USUAL_GAIN, palette));
    }

    /** Counts the side's noise into the correlation between channels; direction is -1 for the side after the gap. */
    static void correlate(Analysis side, int direction, Coherence coherence) {
        for (int index = 0;
                index < Math.min(COHERENCE_SPECTRA, side.spectrogram().count());
                index += 2) {
            coherence.add(side.spectrogram().spectrum(index), noiseShares(side, index), direction);
        }
    }

    private static Colour[] colours(double[][] sums, double totalWeight, double gain, Palette palette) {
        Colour[] colours = new Colour[sums.length];
        for (int channel = 0; channel < sums.length; channel++) {
            double[] mean = new double[sums[channel].length];
            Vectors.addScaled(mean, 1 / totalWeight, sums[channel], mean.length);
            colours[channel] = palette.colour(mean, gain);
        }
        return colours;
    }

    /** Returns the share of each bin's power that is left when every partial's lobe is cut down to its floor. */
    private static double[] noiseShares(Analysis side, int index) {
        double[] power = side.spectrogram().spectrum(index).power();
        double[] shares = new double[power.length];
        Arrays.fill(shares, 1);
        for (Track track : side.tracks()) {
            if (index < track.length()) {
                Peak peak = track.peak(index);
                for (int bin = peak.lowValley() + 1; bin < peak.highValley(); bin++) {
                    shares[bin] = Math.min(1, peak.floor() / power[bin]);
                }
            }
        }
        return shares;
    }
}
