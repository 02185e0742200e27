package io.github.gapmend.fill.sinusoidal.analysis;

import org.apache.commons.math3.util.MathArrays;

/**
 * A partial's gain and phase in each channel.
 *
 * @param gains each channel's amplitude over the channels' root mean square
 * @param phases in radians, with time running towards the gap
 */
public record PartialState(double[] gains, double[] phases) {
    /** Returns the state of a peak at the centre of its spectrum. */
    public static PartialState of(Peak peak, Spectrum nearest) {
        int bin = peak.bin();
        double[] gains = new double[nearest.channels()];
        double[] phases = new double[gains.length];
        for (int channel = 0; channel < gains.length; channel++) {
            gains[channel] = Math.sqrt(nearest.power(channel, bin) / peak.height());
            phases[channel] = nearest.phase(channel, bin);
        }
        return new PartialState(gains, phases);
    }

    public PartialState advanced(double radians) {
        return new PartialState(gains, Series.plus(phases, radians));
    }

    /** Returns the same state with time running the other way. */
    public PartialState reversed() {
        return new PartialState(gains, MathArrays.scale(-1, phases));
    }
}
