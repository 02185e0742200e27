package io.github.gapmend.fill.sinusoidal.noise;

import io.github.gapmend.dsp.Vectors;
import io.github.gapmend.fill.sinusoidal.analysis.Series;

/**
 * A spectrum in the form in which spectra are averaged: compressed, so that one drum hit does not set the level of a
 * whole gap.
 *
 * @param levels the power by band, raised to {@link #COMPRESSION}
 * @param detail the fourth root of the power by bin
 */
record CompressedSpectrum(double[] levels, double[] detail) {
    // Nearly a mean of decibels, but one that a moment of digital silence cannot drag down without end.
    static final double COMPRESSION = 0.1;

    static CompressedSpectrum zero(MelBands bands) {
        return new CompressedSpectrum(new double[bands.count()], new double[bands.bins()]);
    }

    /** Takes over the powers of a spectrum. */
    static CompressedSpectrum of(double[] powers, MelBands bands) {
        double[] levels = levels(powers, bands);
        for (int bin = 0; bin < powers.length; bin++) {
            powers[bin] = Math.sqrt(Math.sqrt(powers[bin]));
        }
        return new CompressedSpectrum(levels, powers);
    }

    static double[] levels(double[] powers, MelBands bands) {
        return Series.raised(bands.sums(powers), COMPRESSION);
    }

    /** Returns the ratio of two levels that lie this far apart. */
    static double ratio(double decibels) {
        return Math.pow(10, COMPRESSION * decibels / 10);
    }

    void add(double weight, CompressedSpectrum other) {
        Vectors.addScaled(levels, weight, other.levels, levels.length);
        Vectors.addScaled(detail, weight, other.detail, detail.length);
    }

    /** Returns this spectrum with no band more than so many decibels above both of two others. */
    CompressedSpectrum capped(CompressedSpectrum one, CompressedSpectrum other, double decibels) {
        double headroom = ratio(decibels);
        double[] capped = new double[levels.length];
        for (int band = 0; band < capped.length; band++) {
            capped[band] = Math.min(levels[band], headroom * Math.max(one.levels[band], other.levels[band]));
        }
        return new CompressedSpectrum(capped, detail);
    }
}
