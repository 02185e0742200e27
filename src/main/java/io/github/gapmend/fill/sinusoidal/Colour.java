package io.github.gapmend.fill.sinusoidal;

import io.github.gapmend.dsp.LineSpectrum;
import io.github.gapmend.dsp.Vectors;
import io.github.gapmend.dsp.WarpedLpc;
import io.github.gapmend.dsp.WarpedLpc.Envelope;
import java.util.Arrays;

/**
 * The spectrum of one channel's noise.
 *
 * @param envelope its outline
 * @param detail the fourth root of its power by bin, which keeps the resonances and weak partials that no outline can
 */
record Colour(Envelope envelope, double[] detail) {
    // Powers are averaged under this exponent, so that one drum hit does not set the level of a whole gap.
    private static final double COMPRESSION = 0.1;
    // The paper's 20 leaves errors of a few decibels in steep spectra.
    private static final int ORDER = 32;

    /** Makes and mixes colours of one resolution. */
    static final class Palette {
        private final Bands bands;
        private final WarpedLpc lpc;
        private final int bins;

        Palette(int bins, double rateHz) {
            this.bins = bins;
            bands = new Bands(bins, rateHz);
            lpc = new WarpedLpc(bins, rateHz);
        }

        /** Returns a spectrum's compressed band powers and its detail, which may be averaged element by element. */
        double[] compressed(double[] powers) {
            double[] sums = bands.sums(powers);
            double[] compressed = new double[bins + sums.length];
            for (int bin = 0; bin < bins; bin++) {
                compressed[bin] = Math.sqrt(Math.sqrt(powers[bin]));
            }
            for (int band = 0; band < sums.length; band++) {
                compressed[bins + band] = Math.pow(sums[band], COMPRESSION);
            }
            return compressed;
        }

        /** Returns the logarithm of each band's level over all channels. */
        double[] levels(double[][] compressed) {
            double[] levels = new double[bands.count()];
            for (double[] channel : compressed) {
                Vectors.addScaled(levels, 1, Arrays.copyOfRange(channel, bins, channel.length), levels.length);
            }
            return Series.logarithms(levels);
        }

        /** Returns a compressed spectrum in which no band lies more than so many decibels above both of two others. */
        double[] capped(double[] compressed, double[] one, double[] other, double decibels) {
            double[] capped = compressed.clone();
            double headroom = Math.pow(10, COMPRESSION * decibels / 10);
            for (int i = bins; i < capped.length; i++) {
                capped[i] = Math.min(capped[i], headroom * Math.max(one[i], other[i]));
            }
            return capped;
        }

        int compressedLength() {
            return bins + bands.count();
        }

        Colour colour(double[] compressed, double gain) {
            double[] detail = Arrays.copyOf(compressed, bins);
            double[] sums = new double[bands.count()];
            for (int band = 0; band < sums.length; band++) {
                sums[band] = gain * Math.pow(compressed[bins + band], 1 / COMPRESSION);
            }
            return new Colour(lpc.fit(squared(bands.levelled(squared(squared(detail)), sums)), ORDER), detail);
        }

        /** Returns the magnitudes of a mixture: the line spectral frequencies set each band, the details its bins. */
        double[] magnitudes(Colour[] colours, double[] weights) {
            LineSpectrum[] filters = new LineSpectrum[colours.length];
            double[] detail = new double[bins];
            double level = 0;
            for (int i = 0; i < colours.length; i++) {
                filters[i] = colours[i].envelope.filter();
                level += weights[i] * Math.pow(colours[i].envelope.power(), COMPRESSION);
                Vectors.addScaled(detail, weights[i], colours[i].detail, bins);
            }
            Envelope envelope = new Envelope(LineSpectrum.mean(filters, weights), Math.pow(level, 1 / COMPRESSION));
            return bands.levelled(squared(squared(detail)), bands.sums(lpc.powers(envelope)));
        }

        private static double[] squared(double[] x) {
            double[] squares = new double[x.length];
            for (int i = 0; i < x.length; i++) {
                squares[i] = x[i] * x[i];
            }
            return squares;
        }
    }
}
