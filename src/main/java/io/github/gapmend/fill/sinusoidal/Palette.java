package io.github.gapmend.fill.sinusoidal;

import io.github.gapmend.dsp.LineSpectrum;
import io.github.gapmend.dsp.Vectors;
import io.github.gapmend.dsp.WarpedLpc;
import io.github.gapmend.dsp.WarpedLpc.Envelope;

/** Makes and mixes colours of one resolution. */
final class Palette {
    // The paper's; higher orders measure no better.
    private static final int ORDER = 20;

    private final Bands bands;
    private final WarpedLpc lpc;

    Palette(Bands bands, double rateHz) {
        this.bands = bands;
        lpc = new WarpedLpc(bands.bins(), rateHz);
    }

    /** Returns a tint's colour, with its power multiplied by the gain. */
    Colour colour(Tint tint, double gain) {
        double[] bandPowers = new double[bands.count()];
        Vectors.addScaled(bandPowers, gain, Series.raised(tint.levels(), 1 / Tint.COMPRESSION), bandPowers.length);
        double[] powers = squared(bands.levelled(squared(squared(tint.detail())), bandPowers));
        return new Colour(lpc.fit(powers, ORDER), bandPowers, tint.detail());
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
        return bands.levelled(squared(squared(detail)), within(colours, bands.sums(lpc.powers(envelope))));
    }

    /** A resonance that moves from one colour's place to another's can land on a bin, and would ring there. */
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

    private static double[] squared(double[] x) {
        return Series.products(x, x);
    }
}
