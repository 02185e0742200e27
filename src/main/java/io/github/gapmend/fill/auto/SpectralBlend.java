package io.github.gapmend.fill.auto;

import io.github.gapmend.fill.GapContext;
import io.github.gapmend.fill.Interpolated;
import io.github.gapmend.fill.ShortTime;

/**
 * Blends an interpolation into another fill of the same gap, bin by bin.
 *
 * <p>An autoregressive interpolation fades where it cannot predict, so the level that it keeps in a bin, against that
 * of the other fill, says how far to believe it there. Steady partials then come from the interpolation, and noise and
 * moving partials from the other fill.
 */
public final class SpectralBlend implements ShortTime.Spectra {
    // Rounded up to a power of two: 46 ms at 44.1 kHz. Half or twice that measures worse.
    private static final double SHORTEST_WINDOW_SECONDS = 0.0321;
    // Fills that are out of phase cancel. Making up more than 6 dB of that would only raise their noise.
    private static final double HIGHEST_GAIN = 2;

    private final GapContext scene;
    private final double[][] interpolated;
    private final double share;
    private final ShortTime shortTime;
    private final Interpolated outcome;

    private SpectralBlend(GapContext scene, double[][] interpolated, double share) {
        this.scene = scene;
        this.interpolated = interpolated;
        this.share = share;
        shortTime = new ShortTime(scene.framesIn(SHORTEST_WINDOW_SECONDS));
        outcome = new Interpolated(shortTime.windowFrames() / 2, scene.rateHz() / shortTime.windowFrames());
    }

    /**
     * Moves the scene's fill towards an interpolation.
     *
     * @param interpolated the scene's samples with the interpolation in the gap
     * @param share the weight of the interpolation where it has kept its level
     */
    public static Interpolated mix(GapContext scene, double[][] interpolated, double share) {
        SpectralBlend blend = new SpectralBlend(scene, interpolated, share);
        blend.shortTime.rewrite(scene, blend);
        return blend.outcome;
    }

    @Override
    public double[][] spectraAt(int from) {
        int bins = shortTime.windowFrames() / 2;
        double[][] own = new double[scene.channels()][];
        double[][] theirs = new double[own.length][];
        for (int channel = 0; channel < own.length; channel++) {
            own[channel] = shortTime.spectrumOf(scene.samples()[channel], from);
            theirs[channel] = shortTime.spectrumOf(interpolated[channel], from);
        }
        double[] ownPowers = products(own, own);
        double[] theirPowers = products(theirs, theirs);
        double[] crossPowers = products(own, theirs);
        for (int bin = 0; bin < bins; bin++) {
            double ownPower = ownPowers[bin];
            double theirPower = theirPowers[bin];
            double weight = theirPower < ownPower ? share * Math.sqrt(theirPower / ownPower) : share;
            double rest = 1 - weight;
            double wanted = rest * ownPower + weight * theirPower;
            double mixed = rest * rest * ownPower + weight * weight * theirPower + 2 * rest * weight * crossPowers[bin];
            double gain = mixed > 0 ? Math.min(HIGHEST_GAIN, Math.sqrt(wanted / mixed)) : 1;
            for (int channel = 0; channel < own.length; channel++) {
                own[channel][2 * bin] = gain * (rest * own[channel][2 * bin] + weight * theirs[channel][2 * bin]);
                own[channel][2 * bin + 1] =
                        gain * (rest * own[channel][2 * bin + 1] + weight * theirs[channel][2 * bin + 1]);
            }
            outcome.add(bin, wanted, weight * theirPower);
        }
        return own;
    }

    /** Returns the real part of x times the conjugate of y, summed over the channels and over each bin's neighbours. */
    private static double[] products(double[][] x, double[][] y) {
        double[] products = new double[x[0].length / 2 + 2];
        for (int channel = 0; channel < x.length; channel++) {
            double[] a = x[channel];
            double[] b = y[channel];
            for (int i = 0; i < a.length; i += 2) {
                products[i / 2 + 1] += a[i] * b[i] + a[i + 1] * b[i + 1];
            }
        }
        for (int bin = 0; bin < products.length - 2; bin++) {
            products[bin] += products[bin + 1] + products[bin + 2];
        }
        return products;
    }
}
