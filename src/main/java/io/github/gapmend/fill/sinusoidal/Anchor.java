package io.github.gapmend.fill.sinusoidal;

/**
 * How a partial stands in each channel at the frame that touches the gap.
 *
 * @param gains each channel's amplitude over the channels' root mean square
 * @param phases in radians, with time running towards the gap
 */
record Anchor(double[] gains, double[] phases) {
    /** Takes the gains from the spectrum in which the peak was found, and the phases from the one at the edge. */
    static Anchor of(Peak peak, Spectrum nearest, Spectrum atEdge) {
        int bin = peak.bin();
        int edgeBin = bin;
        for (int other = bin - 1; other <= bin + 1; other++) {
            if (atEdge.isPeak(other)) {
                edgeBin = other;
            }
        }
        double[] gains = new double[nearest.channels()];
        double[] phases = new double[gains.length];
        for (int channel = 0; channel < gains.length; channel++) {
            gains[channel] = Math.sqrt(nearest.power(channel, bin) / peak.height());
            phases[channel] = atEdge.phase(channel, edgeBin);
        }
        return new Anchor(gains, phases);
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
