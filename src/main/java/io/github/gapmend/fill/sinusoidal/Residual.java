package io.github.gapmend.fill.sinusoidal;

import io.github.gapmend.dsp.Vectors;
import io.github.gapmend.fill.sinusoidal.Colour.Palette;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * What one side holds besides the partials that reach the gap, by channel.
 *
 * @param edge its colour next to the gap
 * @param usual its colour over the context, which includes the notes that ended before the edge
 * @param roughness the share of its change over a beat that a few hundredths of a second already bring
 */
record Residual(double[][] edge, double[][] usual, double roughness) {
    // The weights of the spectra fall by a factor of e in these times; a longer gap looks further back.
    private static final double EDGE_SECONDS = 0.02;
    private static final double USUAL_SECONDS = 0.3;
    private static final double USUAL_GAPS = 1;
    private static final double NEAR_LAG_SECONDS = 0.046;
    private static final double FAR_LAG_SECONDS = 0.18;
    // Past these, every other spectrum is enough.
    private static final int NEAR_SPECTRA = 8;
    private static final int COHERENCE_SPECTRA = 24;

    static Residual of(Analysis side, Palette palette, Grid grid) {
        Spectrogram spectrogram = side.spectrogram();
        int channels = spectrogram.channels();
        double[] memories = {EDGE_SECONDS, USUAL_SECONDS + USUAL_GAPS * grid.seconds()};
        double[][][] sums = new double[memories.length][channels][palette.compressedLength()];
        double[] totals = new double[memories.length];
        List<double[]> levels = new ArrayList<>();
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
            if (index % 2 == 0) {
                levels.add(palette.levels(compressed));
            }
            for (int i = 0; i < memories.length; i++) {
                double weight = stride * Math.exp(-index * spectrogram.timing().hopSeconds() / memories[i]);
                totals[i] += weight;
                for (int channel = 0; channel < channels; channel++) {
                    Vectors.addScaled(sums[i][channel], weight, compressed[channel], compressed[channel].length);
                }
            }
        }
        int nearLag = (spectrogram.timing().hopsIn(NEAR_LAG_SECONDS) + 1) / 2;
        int farLag = (spectrogram.timing().hopsIn(FAR_LAG_SECONDS) + 1) / 2;
        double far = levels.size() > farLag ? change(levels, farLag) : 0;
        double roughness = far > 0 ? Math.min(1, change(levels, nearLag) / far) : 0.5;
        return new Residual(means(sums[0], totals[0]), means(sums[1], totals[1]), roughness);
    }

    /** Returns the mean squared change of the band levels between spectra that lie this far apart. */
    private static double change(List<double[]> levels, int lag) {
        double sum = 0;
        for (int i = lag; i < levels.size(); i++) {
            double[] step = levels.get(i).clone();
            Vectors.addScaled(step, -1, levels.get(i - lag), step.length);
            sum += Vectors.energy(step, 0, step.length);
        }
        return sum / (levels.size() - lag);
    }

    /** Counts the side's noise into the correlation between channels; direction is -1 for the side after the gap. */
    static void correlate(Analysis side, int direction, Coherence coherence) {
        for (int index = 0;
                index < Math.min(COHERENCE_SPECTRA, side.spectrogram().count());
                index += 2) {
            coherence.add(side.spectrogram().spectrum(index), noiseShares(side, index), direction);
        }
    }

    private static double[][] means(double[][] sums, double totalWeight) {
        double[][] means = new double[sums.length][sums[0].length];
        for (int channel = 0; channel < sums.length; channel++) {
            Vectors.addScaled(means[channel], 1 / totalWeight, sums[channel], sums[channel].length);
        }
        return means;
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
