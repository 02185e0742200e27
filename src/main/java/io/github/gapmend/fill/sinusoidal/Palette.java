package io.github.gapmend.fill.sinusoidal;

import io.github.gapmend.dsp.Vectors;
import io.github.gapmend.dsp.lpc.LineSpectrum;
import io.github.gapmend.dsp.lpc.WarpedLpc;
import io.github.gapmend.dsp.lpc.WarpedLpc.Envelope;

/** Makes and mixes colours of one resolution. */
final class Palette {
    // The paper's; higher orders measure no better.
    private static final int ORDER = 20;
    // A very short window leaves some bands without a bin.
    private static final double LEAST_WIDTH_BINS = 1e-6;

    private final Bands bands;
    private final double[] widths;
    private final double[] centreCosines;
    private final double[] pointPositions;

    Palette(Bands bands, double rateHz) {
        this.bands = bands;
        WarpedLpc lpc = new WarpedLpc(rateHz);
        widths = Series.plus(bands.sums(Series.plus(new double[bands.bins()], 1)), LEAST_WIDTH_BINS);
        centreCosines = lpc.cosines(Series.clamped(bands.centresHz(), 0, rateHz / 2));
        pointPositions = lpc.pointsHz();
        for (int point = 0; point < pointPositions.length; point++) {
            pointPositions[point] = Bands.position(pointPositions[point]);
        }
    }

    /** Returns a tint's colour, with its power multiplied by the gain. */
    Colour colour(Tint tint, double gain) {
        double[] bandPowers = Series.raised(tint.levels(), 1 / Tint.COMPRESSION);
        double[] logDensities = new double[bandPowers.length];
        for (int band = 0; band < bandPowers.length; band++) {
            bandPowers[band] *= gain;
            logDensities[band] = Math.log(bandPowers[band] / widths[band]);
        }
        double[] densities = new double[pointPositions.length];
        for (int point = 0; point < densities.length; point++) {
            densities[point] = Math.exp(Series.between(logDensities, pointPositions[point]));
        }
        return new Colour(WarpedLpc.fit(densities, ORDER), bandPowers, tint.detail());
    }

    /** Returns the magnitudes of a mixture: the line spectral frequencies set each band, the details its bins. */
    double[] magnitudes(Colour[] colours, double[] weights) {
        LineSpectrum[] filters = new LineSpectrum[colours.length];
        double[] detail = new double[bands.bins()];
        double level = 0;
        for (int i = 0; i < colours.length; i++) {
            filters[i] = colours[i].envelope().filter();
            level += weights[i] * Math.pow(colours[i].envelope().power(), Tint.COMPRESSION);
            Vectors.addScaled(detail, weights[i], colours[i].detail(), detail.length);
        }
        Envelope envelope = new Envelope(LineSpectrum.mean(filters, weights), Math.pow(level, 1 / Tint.COMPRESSION));
        double[] magnitudes = Series.products(detail, detail);
        bands.level(magnitudes, within(colours, Series.products(widths, envelope.densities(centreCosines))));
        return magnitudes;
    }

    /** A sharp resonance can land on a band's centre on its way from one colour's place to another's. */
    private static double[] within(Colour[] colours, double[] bandPowers) {
        for (int band = 0; band < bandPowers.length; band++) {
            double least = Double.POSITIVE_INFINITY;
            double most = 0;
            for (Colour colour : colours) {
                least = Math.min(least, colour.bandPowers()[band]);
                most = Math.max(most, colour.bandPowers()[band]);
            }
            bandPowers[band] = Math.max(least, Math.min(most, bandPowers[band]));
        }
        return bandPowers;
    }
}
