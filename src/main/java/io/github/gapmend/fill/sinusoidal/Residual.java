package io.github.gapmend.fill.sinusoidal;

import io.github.gapmend.dsp.Vectors;
import io.github.gapmend.fill.sinusoidal.Spectrogram.Timing;
import java.util.ArrayList;
import java.util.List;

/**
 * What one side holds besides the partials that reach the gap, by channel.
 *
 * @param edge its tint next to the gap
 * @param usual its tint over the context, which includes the notes that ended before the edge
 * @param roughness the share of its change over a beat that a few hundredths of a second already bring
 */
record Residual(Tint[] edge, Tint[] usual, double roughness) {
    // The weights of the spectra fall by a factor of e in these times; a longer gap looks further back.
    private static final double EDGE_SECONDS = 0.02;
    private static final double USUAL_SECONDS = 0.3;
    private static final double USUAL_GAPS = 1;
    // A drum's decay, and a quick beat.
    private static final double NEAR_LAG_SECONDS = 0.046;
    private static final double FAR_LAG_SECONDS = 0.18;
    // That of most music, taken when the context is too short to tell.
    private static final double COMMON_ROUGHNESS = 0.5;
    // Past these, every other spectrum is enough.
    private static final int NEAR_SPECTRA = 8;
    // Enough for the correlation of each band to be known within a tenth.
    private static final int COHERENCE_SPECTRA = 24;
    // One short spectrum of steady noise strays about this far, so a smaller change at the brink is mostly ignored.
    private static final double CHANCE_DB = 2;
    // A fall at the brink is believed in full. A rise may be a partial's lobe, which the short window widens.
    private static final double RISE_SHARE = 0.5;

    static Residual of(Analysis side, Bands bands, Grid grid) {
        Spectrogram spectrogram = side.spectrogram();
        double[] edgeWeights = weights(spectrogram, NEAR_SPECTRA, EDGE_SECONDS);
        double[] usualWeights = weights(spectrogram, spectrogram.count(), USUAL_SECONDS + USUAL_GAPS * grid.seconds());
        Tint[] edge = blanks(spectrogram.channels(), bands);
        Tint[] usual = blanks(spectrogram.channels(), bands);
        List<double[]> history = new ArrayList<>();
        for (int index = 0; index < spectrogram.count(); index += stride(index)) {
            double[] shares = side.noiseShares(index);
            double[] levels = new double[bands.count()];
            for (int channel = 0; channel < edge.length; channel++) {
                double[] powers = spectrogram.spectrum(index).power(channel);
                Series.multiply(powers, shares);
                Tint tint = Tint.of(powers, bands);
                if (index < edgeWeights.length) {
                    edge[channel].add(edgeWeights[index], tint);
                }
                usual[channel].add(usualWeights[index], tint);
                Vectors.addScaled(levels, 1, tint.levels(), levels.length);
            }
            if (index % 2 == 0) {
                history.add(Series.logarithms(levels));
            }
        }
        followBrink(edge, spectrogram, edgeWeights, bands);
        return new Residual(edge, usual, roughness(history, spectrogram.timing()));
    }

    /** Counts the side's noise into the correlation between channels; direction is -1 for the side after the gap. */
    static void correlate(Analysis side, int direction, Coherence coherence) {
        Spectrogram spectrogram = side.spectrogram();
        int spectra = spectrogram.channels() == 1 ? 0 : Math.min(COHERENCE_SPECTRA, spectrogram.count());
        for (int index = 0; index < spectra; index += 2) {
            coherence.add(spectrogram.spectrum(index), side.noiseShares(index), direction);
        }
    }

    private static int stride(int index) {
        return index < NEAR_SPECTRA ? 1 : 2;
    }

    private static Tint[] blanks(int channels, Bands bands) {
        Tint[] tints = new Tint[channels];
        for (int channel = 0; channel < channels; channel++) {
            tints[channel] = Tint.blank(bands);
        }
        return tints;
    }

    /** Returns the weights of the first spectra, which add up to 1. */
    private static double[] weights(Spectrogram spectrogram, int mostSpectra, double memorySeconds) {
        double[] weights = new double[Math.min(mostSpectra, spectrogram.count())];
        double total = 0;
        for (int index = 0; index < weights.length; index += stride(index)) {
            weights[index] =
                    stride(index) * Math.exp(-index * spectrogram.timing().hopSeconds() / memorySeconds);
            total += weights[index];
        }
        for (int index = 0; index < weights.length; index++) {
            weights[index] /= total;
        }
        return weights;
    }

    /** Long windows blur an onset or an ending next to the gap, so each band is moved to where a short one finds it. */
    private static void followBrink(Tint[] edge, Spectrogram spectrogram, double[] weights, Bands bands) {
        double[] blurred = new double[bands.count()];
        for (int index = 0; index < weights.length; index++) {
            double[] levels = Tint.levels(spectrogram.spectrum(index).power(), bands);
            Vectors.addScaled(blurred, weights[index], levels, blurred.length);
        }
        double[] powers = spectrogram.brink().power();
        double[] brink = Tint.levels(powers, new Bands(powers.length, spectrogram.rateHz()));
        double chance = Math.log(Tint.ratio(CHANCE_DB));
        for (int band = 0; band < Math.min(brink.length, blurred.length); band++) {
            double rise = Math.log(brink[band] / blurred[band]);
            double belief = rise * rise / (rise * rise + chance * chance) * (rise > 0 ? RISE_SHARE : 1);
            for (Tint tint : edge) {
                tint.levels()[band] *= Math.exp(belief * rise);
            }
        }
    }

    /** The history holds the logarithms of the band levels in every other spectrum. */
    private static double roughness(List<double[]> history, Timing timing) {
        int nearLag = (timing.hopsIn(NEAR_LAG_SECONDS) + 1) / 2;
        int farLag = (timing.hopsIn(FAR_LAG_SECONDS) + 1) / 2;
        double far = history.size() > farLag ? change(history, farLag) : 0;
        return far > 0 ? Math.min(1, change(history, nearLag) / far) : COMMON_ROUGHNESS;
    }

    /** Returns the mean squared change between entries that lie this far apart. */
    private static double change(List<double[]> history, int lag) {
        double sum = 0;
        for (int i = lag; i < history.size(); i++) {
            double[] step = history.get(i).clone();
            Vectors.addScaled(step, -1, history.get(i - lag), step.length);
            sum += Vectors.energy(step, 0, step.length);
        }
        return sum / (history.size() - lag);
    }
}
