package io.github.gapmend.fill.sinusoidal;

/**
 * How a partial stands in each channel.
 *
 * @param gains each channel's amplitude over the channels' root mean square
 * @param phases in radians, with time running towards the gap
 */
record Anchor(double[] gains, double[] phases) {
    /** Returns the state of a peak at the centre of its spectrum. */
    static Anchor of(Peak peak, Spectrum nearest) {
        int bin = peak.bin();
        double[] gains = new double[nearest.channels()];
        double[] phases = new double[gains.length];
        for (int channel = 0; channel < gains.length; channel++) {
            gains[channel] = Math.sqrt(nearest.power(channel, bin) / peak.height());
            phases[channel] = nearest.phase(channel, bin);
        }
        return new Anchor(gains, phases);
    }

    Anchor advanced(double radians) {
        return new Anchor(gains, Series.plus(phases, radians));
    }

    /** Returns the same state with time running the other way. */
    Anchor reversed() {
        double[] negated = new double[phases.length];
        for (int channel = 0; channel < phases.length; channel++) {
            negated[channel] = -phases[channel];
        }
        return new Anchor(gains, negated);
    }
}
