package io.github.gapmend.fill.sinusoidal;

import io.github.gapmend.dsp.Vectors;

/**
 * A spectrum in the form in which spectra are averaged: compressed, so that one drum hit does not set the level of a
 * whole gap.
 *
 * @param levels the power by band, raised to {@link #COMPRESSION}
 * @param detail the fourth root of the power by bin
 */
record Tint(double[] levels, double[] detail) {
    // Nearly a mean of decibels, but one that a moment of digital silence cannot drag down without end.
    static final double COMPRESSION = 0.1;

    static Tint blank(Bands bands) {
        return new Tint(new double[bands.count()], new double[bands.bins()]);
    }

    /** Takes over the powers of a spectrum. */
    static Tint of(double[] powers, Bands bands) {
        double[] levels = levels(powers, bands);
        for (int bin = 0; bin < powers.length; bin++) {
            powers[bin] = Math.sqrt(Math.sqrt(powers[bin]));
        }
        return new Tint(levels, powers);
    }

    static double[] levels(double[] powers, Bands bands) {
        return Series.raised(bands.sums(powers), COMPRESSION);
    }

    /** Returns the ratio of two levels that lie this far apart. */
    static double ratio(double decibels) {
        return Math.pow(10, COMPRESSION * decibels / 10);
    }

    void add(double weight, Tint other) {
        Vectors.addScaled(levels, weight, other.levels, levels.length);
        Vectors.addScaled(detail, weight, other.detail, detail.length);
    }

    /** Returns this tint with no band more than so many decibels above both of two others. */
    Tint capped(Tint one, Tint other, double decibels) {
        double headroom = ratio(decibels);
        double[] capped = new double[levels.length];
        for (int band = 0; band < capped.length; band++) {
            capped[band] = Math.min(levels[band], headroom * Math.max(one.levels[band], other.levels[band]));
        }
        return new Tint(capped, detail);
    }
}
