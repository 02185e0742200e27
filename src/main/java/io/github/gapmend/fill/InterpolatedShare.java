package io.github.gapmend.fill;

/** How much of a fill came from autoregressive interpolation, at each frequency. */
public final class InterpolatedShare {
    public static final InterpolatedShare NOTHING = new InterpolatedShare(0, 1);

    private final double[] powers;
    private final double[] interpolatedPowers;
    private final double binHz;

    public InterpolatedShare(int bins, double binHz) {
        powers = new double[bins];
        interpolatedPowers = new double[bins];
        this.binHz = binHz;
    }

    public void add(int bin, double power, double interpolatedPower) {
        powers[bin] += power;
        interpolatedPowers[bin] += interpolatedPower;
    }

    /** Returns the share of all the power. */
    public double share() {
        return share(0, Double.POSITIVE_INFINITY);
    }

    /** Returns the share of the power between two frequencies, or 0 if there is none. */
    public double share(double fromHz, double toHz) {
        double power = 0;
        double interpolatedPower = 0;
        for (int bin = (int) (fromHz / binHz); bin < Math.min(powers.length, toHz / binHz); bin++) {
            power += powers[bin];
            interpolatedPower += interpolatedPowers[bin];
        }
        return power > 0 ? Math.min(1, interpolatedPower / power) : 0;
    }
}
