package io.github.gapmend.fill.sinusoidal.analysis;

/**
 * A local maximum of a {@link Spectrum}.
 *
 * @param position its frequency in bins
 * @param amplitude that of the sinusoid that would explain what stands above the floor
 * @param height the power of its highest bin
 * @param lowValley the bin at which its lobe ends below
 * @param highValley the bin at which its lobe ends above
 * @param floor the power a bin of the noise beneath it
 */
public record Peak(
        int bin, double position, double amplitude, double height, int lowValley, int highValley, double floor) {}
