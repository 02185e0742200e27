package io.github.gapmend.dsp;

/** Linear prediction on a frequency axis warped towards the Bark scale, which spends its poles where the ear would. */
public final class WarpedLpc {
    // A floor 90 dB below the mean keeps the recursion stable when the spectrum holds zeros.
    private static final double FLOOR = 1e-9;

    private final double[] cosines;
    private final double[] widths;

    /** Prepares for spectra of {@code bins} bins, of which bin k lies at k / bins of half the rate. */
    public WarpedLpc(int bins, double rateHz) {
        // The all-pass coefficient of Smith and Abel's Bark warping.
        double lambda = 1.0674 * Math.sqrt(2 / Math.PI * Math.atan(0.06583e-3 * rateHz)) - 0.1916;
        cosines = new double[bins];
        widths = new double[bins];
        for (int bin = 0; bin < bins; bin++) {
            double cosine = Math.cos(Math.PI * bin / bins);
            double denominator = 1 + lambda * lambda - 2 * lambda * cosine;
            cosines[bin] = ((1 + lambda * lambda) * cosine - 2 * lambda) / denominator;
            widths[bin] = (1 - lambda * lambda) / denominator / bins;
        }
        widths[0] /= 2;
    }

    /** A smooth power spectrum: a filter on the warped axis, and the power that drives it. */
    public record Envelope(LineSpectrum filter, double power) {}

    /** Fits an envelope of even order to a power spectrum. */
    public Envelope fit(double[] powers, int order) {
        double[] r = autocorrelation(powers, order);
        double[] a = new double[order + 1];
        a[0] = 1;
        double error = r[0] * (1 + FLOOR);
        for (int k = 1; k <= order && error > 0; k++) {
            double reflection = -Vectors.dot(a, 0, Vectors.reversed(r, 1, k + 1), 0, k) / error;
            Vectors.addScaled(a, reflection, Vectors.reversed(a, 0, k + 1), k + 1);
            error *= 1 - reflection * reflection;
        }
        return new Envelope(LineSpectrum.of(new ArModel(a, error)), error);
    }

    /** Returns an envelope's power in each bin. */
    public double[] powers(Envelope envelope) {
        double[] powers = envelope.filter().powerGains(cosines);
        for (int bin = 0; bin < powers.length; bin++) {
            powers[bin] *= envelope.power();
        }
        return powers;
    }

    /** r[m] = sum of power width cos(m w), by cos((m + 1) w) = 2 cos w cos(m w) - cos((m - 1) w). */
    private double[] autocorrelation(double[] powers, int order) {
        double[] r = new double[order + 1];
        double[] current = powers.clone();
        double[] previous = new double[powers.length];
        for (int bin = 0; bin < powers.length; bin++) {
            previous[bin] = current[bin] * cosines[bin];
        }
        for (int m = 0; m <= order; m++) {
            r[m] = Vectors.dot(current, 0, widths, 0, powers.length);
            for (int bin = 0; bin < powers.length; bin++) {
                previous[bin] = 2 * cosines[bin] * current[bin] - previous[bin];
            }
            double[] next = previous;
            previous = current;
            current = next;
        }
        return r;
    }
}
