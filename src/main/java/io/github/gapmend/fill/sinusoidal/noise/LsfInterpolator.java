package io.github.gapmend.fill.sinusoidal.noise;

import io.github.gapmend.dsp.Vectors;
import io.github.gapmend.dsp.lpc.LineSpectrum;
import io.github.gapmend.dsp.lpc.WarpedLpc;
import io.github.gapmend.dsp.lpc.WarpedLpc.Envelope;
import io.github.gapmend.fill.sinusoidal.analysis.Series;
import org.apache.commons.math3.util.MathArrays;

/** Fits warped LPC envelopes to spectra, and interpolates their line spectral frequencies (LSF). */
final class LsfInterpolator {
    // The paper's; higher orders measure no better.
    private static final int ORDER = 20;
    // A very short window leaves some bands without a bin.
    private static final double LEAST_WIDTH_BINS = 1e-6;

    private final MelBands bands;
    private final double[] widths;
    private final double[] centreCosines;
    private final double[] pointPositions;

    LsfInterpolator(MelBands bands, double rateHz) {
        this.bands = bands;
        WarpedLpc lpc = new WarpedLpc(rateHz);
        widths = Series.plus(bands.sums(Series.plus(new double[bands.bins()], 1)), LEAST_WIDTH_BINS);
        centreCosines = lpc.cosines(Series.clamped(bands.centresHz(), 0, rateHz / 2));
        pointPositions = lpc.pointsHz();
        for (int point = 0; point < pointPositions.length; point++) {
            pointPositions[point] = MelBands.position(pointPositions[point]);
        }
    }

    /** Returns a spectrum's envelope, with its power multiplied by the gain. */
    NoiseEnvelope envelope(CompressedSpectrum spectrum, double gain) {
        double[] bandPowers = Series.raised(spectrum.levels(), 1 / CompressedSpectrum.COMPRESSION);
        double[] logDensities = new double[bandPowers.length];
        for (int band = 0; band < bandPowers.length; band++) {
            bandPowers[band] *= gain;
            logDensities[band] = Math.log(bandPowers[band] / widths[band]);
        }
        double[] densities = new double[pointPositions.length];
        for (int point = 0; point < densities.length; point++) {
            densities[point] = Math.exp(Series.interpolate(logDensities, pointPositions[point]));
        }
        return new NoiseEnvelope(WarpedLpc.fit(densities, ORDER), bandPowers, spectrum.detail());
    }

    /** Returns the magnitudes of a mixture: the line spectral frequencies set each band, the details its bins. */
    double[] magnitudes(NoiseEnvelope[] envelopes, double[] weights) {
        LineSpectrum[] filters = new LineSpectrum[envelopes.length];
        double[] detail = new double[bands.bins()];
        double level = 0;
        for (int i = 0; i < envelopes.length; i++) {
            filters[i] = envelopes[i].lpc().filter();
            level += weights[i] * Math.pow(envelopes[i].lpc().power(), CompressedSpectrum.COMPRESSION);
            Vectors.addScaled(detail, weights[i], envelopes[i].detail(), detail.length);
        }
        Envelope envelope =
                new Envelope(LineSpectrum.mean(filters, weights), Math.pow(level, 1 / CompressedSpectrum.COMPRESSION));
        double[] magnitudes = MathArrays.ebeMultiply(detail, detail);
        bands.scaleTo(magnitudes, within(envelopes, MathArrays.ebeMultiply(widths, envelope.densities(centreCosines))));
        return magnitudes;
    }

    /** A sharp resonance can land on a band's centre on its way from one envelope's place to another's. */
    private static double[] within(NoiseEnvelope[] envelopes, double[] bandPowers) {
        for (int band = 0; band < bandPowers.length; band++) {
            double least = Double.POSITIVE_INFINITY;
            double most = 0;
            for (NoiseEnvelope envelope : envelopes) {
                least = Math.min(least, envelope.bandPowers()[band]);
                most = Math.max(most, envelope.bandPowers()[band]);
            }
            bandPowers[band] = Math.max(least, Math.min(most, bandPowers[band]));
        }
        return bandPowers;
    }
}
