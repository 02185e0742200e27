package io.github.gapmend.fill.sinusoidal.noise;

import io.github.gapmend.dsp.Vectors;
import io.github.gapmend.fill.sinusoidal.analysis.Analysis;
import io.github.gapmend.fill.sinusoidal.analysis.Series;
import io.github.gapmend.fill.sinusoidal.analysis.Spectrogram;
import io.github.gapmend.fill.sinusoidal.analysis.SpectrogramScale;
import io.github.gapmend.fill.sinusoidal.analysis.Spectrum;
import io.github.gapmend.fill.sinusoidal.predict.TimeGrid;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.util.MathArrays;

/**
 * What one side holds besides the partials that reach the gap, by channel.
 *
 * @param edge its spectrum next to the gap
 * @param typical its spectrum over the context, which includes the notes that ended before the edge
 * @param variability the share of its change over a beat that a few hundredths of a second already bring
 */
record Residual(CompressedSpectrum[] edge, CompressedSpectrum[] typical, double variability) {
    // The weights of the spectra fall by a factor of e in these times; a longer gap looks further back.
    private static final double EDGE_SECONDS = 0.015;
    private static final double TYPICAL_SECONDS = 0.3;
    private static final double TYPICAL_GAPS = 1;
    // A drum's decay, and a quick beat.
    private static final double NEAR_LAG_SECONDS = 0.046;
    private static final double FAR_LAG_SECONDS = 0.18;
    // That of most music, taken when the context is too short to tell.
    private static final double COMMON_VARIABILITY = 0.5;
    // Past these, every other spectrum is enough.
    private static final int NEAR_SPECTRA = 8;
    // Enough for the correlation of each band to be known within a tenth.
    private static final int COHERENCE_SPECTRA = 24;
    // One short spectrum of steady noise strays about this far, so a smaller change at the edge is mostly ignored.
    private static final double CHANCE_DB = 1.5;
    // A fall at the edge counts in full. A rise may be a partial's lobe, which the short window widens.
    private static final double RISE_SHARE = 0.5;

    static Residual of(Analysis side, MelBands bands, TimeGrid grid) {
        Spectrogram spectrogram = side.spectrogram();
        double[] edgeWeights = weights(spectrogram, NEAR_SPECTRA, EDGE_SECONDS);
        double[] typicalWeights =
                weights(spectrogram, spectrogram.count(), TYPICAL_SECONDS + TYPICAL_GAPS * grid.seconds());
        CompressedSpectrum[] edge = zeros(spectrogram.channels(), bands);
        CompressedSpectrum[] typical = zeros(spectrogram.channels(), bands);
        List<double[]> history = new ArrayList<>();
        for (int index = 0; index < spectrogram.count(); index += stride(index)) {
            double[] levels = new double[bands.count()];
            for (int channel = 0; channel < edge.length; channel++) {
                double[] powers =
                        side.withoutPartials(index, spectrogram.spectrum(index).power(channel));
                CompressedSpectrum spectrum = CompressedSpectrum.of(powers, bands);
                if (index < edgeWeights.length) {
                    edge[channel].add(edgeWeights[index], spectrum);
                }
                typical[channel].add(typicalWeights[index], spectrum);
                Vectors.addScaled(levels, 1, spectrum.levels(), levels.length);
            }
            if (index % 2 == 0) {
                history.add(Series.logarithms(levels));
            }
        }
        correctAtEdge(edge, spectrogram, edgeWeights, bands);
        return new Residual(edge, typical, variability(history, spectrogram.scale()));
    }

    /** Counts the side's noise into the correlation between channels; direction is -1 for the side after the gap. */
    static void correlate(Analysis side, int direction, ChannelCoherence coherence) {
        Spectrogram spectrogram = side.spectrogram();
        int spectra = spectrogram.channels() == 1 ? 0 : Math.min(COHERENCE_SPECTRA, spectrogram.count());
        for (int index = 0; index < spectra; index += 2) {
            Spectrum spectrum = spectrogram.spectrum(index);
            coherence.add(
                    spectrum, side.withoutPartials(index, Series.plus(new double[spectrum.bins()], 1)), direction);
        }
    }

    private static int stride(int index) {
        return index < NEAR_SPECTRA ? 1 : 2;
    }

    private static CompressedSpectrum[] zeros(int channels, MelBands bands) {
        CompressedSpectrum[] spectra = new CompressedSpectrum[channels];
        for (int channel = 0; channel < channels; channel++) {
            spectra[channel] = CompressedSpectrum.zero(bands);
        }
        return spectra;
    }

    /** Returns the weights of the first spectra, which add up to 1. */
    private static double[] weights(Spectrogram spectrogram, int mostSpectra, double memorySeconds) {
        double[] weights = new double[Math.min(mostSpectra, spectrogram.count())];

        for (int index = 0; index < weights.length; index += stride(index)) {
            weights[index] =
                    stride(index) * Math.exp(-index * spectrogram.scale().hopSeconds() / memorySeconds);
        }
        return MathArrays.normalizeArray(weights, 1);
    }

    /** Long windows blur an onset or an ending next to the gap, so each band is moved to where a short one finds it. */
    private static void correctAtEdge(
            CompressedSpectrum[] edge, Spectrogram spectrogram, double[] weights, MelBands bands) {
        double[] blurred = new double[bands.count()];
        for (int index = 0; index < weights.length; index++) {
            double[] levels =
                    CompressedSpectrum.levels(spectrogram.spectrum(index).power(), bands);
            Vectors.addScaled(blurred, weights[index], levels, blurred.length);
        }
        double[] powers = spectrogram.edgeSpectrum().power();
        double[] edgeSpectrum = CompressedSpectrum.levels(powers, new MelBands(powers.length, spectrogram.rateHz()));
        double chance = Math.log(CompressedSpectrum.ratio(CHANCE_DB));
        for (int band = 0; band < Math.min(edgeSpectrum.length, blurred.length); band++) {
            double rise = Math.log(edgeSpectrum[band] / blurred[band]);
            double weight = rise * rise / (rise * rise + chance * chance) * (rise > 0 ? RISE_SHARE : 1);
            for (CompressedSpectrum spectrum : edge) {
                spectrum.levels()[band] *= Math.exp(weight * rise);
            }
        }
    }

    /** The history holds the logarithms of the band levels in every other spectrum. */
    private static double variability(List<double[]> history, SpectrogramScale scale) {
        int nearLag = (scale.hopsIn(NEAR_LAG_SECONDS) + 1) / 2;
        int farLag = (scale.hopsIn(FAR_LAG_SECONDS) + 1) / 2;
        double far = history.size() > farLag ? change(history, farLag) : 0;
        return far > 0 ? Math.min(1, change(history, nearLag) / far) : COMMON_VARIABILITY;
    }

    /** Returns the mean squared change between entries that lie this far apart. */
    private static double change(List<double[]> history, int lag) {
        double sum = 0;
        for (int i = lag; i < history.size(); i++) {
            double distance = MathArrays.distance(history.get(i), history.get(i - lag));
            sum += distance * distance;
        }
        return sum / (history.size() - lag);
    }
}
