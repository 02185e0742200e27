package io.github.gapmend.fill.auto;

import io.github.gapmend.dsp.Stft;
import io.github.gapmend.fill.GapContext;
import io.github.gapmend.fill.InterpolatedShare;
import io.github.gapmend.fill.StftResynthesis;

/**
 * Blends an interpolation into another fill of the same gap, bin by bin.
 *
 * <p>An autoregressive interpolation fades where it cannot predict, so the level that it keeps in a bin, against that
 * of the other fill, sets its weight there. Steady partials then come from the interpolation, and noise and
 * moving partials from the other fill.
 */
public final class SpectralBlend implements StftResynthesis.Spectra {
    // Rounded up to a power of two: 46 ms at 44.1 kHz. Half or twice that measures worse.
    private static final double SHORTEST_WINDOW_SECONDS = 0.0321;
    // Fills that are out of phase cancel. Making up more than 6 dB of that would only raise their noise.
    private static final double HIGHEST_GAIN = 2;

    private final GapContext context;
    private final double[][] interpolated;
    private final double share;
    private final Stft stft;
    private final InterpolatedShare outcome;

    private SpectralBlend(GapContext context, double[][] interpolated, double share) {
        this.context = context;
        this.interpolated = interpolated;
        this.share = share;
        stft = new Stft(context.framesIn(SHORTEST_WINDOW_SECONDS));
        outcome = new InterpolatedShare(stft.windowFrames() / 2, context.rateHz() / stft.windowFrames());
    }

    /**
     * Moves the context's fill towards an interpolation.
     *
     * @param interpolated the context's samples with the interpolation in the gap
     * @param share the weight of the interpolation where it has kept its level
     */
    public static InterpolatedShare mix(GapContext context, double[][] interpolated, double share) {
        SpectralBlend blend = new SpectralBlend(context, interpolated, share);
        StftResynthesis.rewrite(context, blend.stft.windowFrames(), blend);
        return blend.outcome;
    }

    @Override
    public double[][] spectraAt(int from) {
        int bins = stft.windowFrames() / 2;
        double[][] own = stft.spectra(context.samples(), from);
        double[][] theirs = stft.spectra(interpolated, from);
        double[] ownPowers = Stft.smoothedProducts(own, own);
        double[] theirPowers = Stft.smoothedProducts(theirs, theirs);
        double[] crossPowers = Stft.smoothedProducts(own, theirs);
        for (int bin = 0; bin < bins; bin++) {
            double ownPower = ownPowers[bin];
            double theirPower = theirPowers[bin];
            double keptPower = theirPower < ownPower ? theirPower / ownPower : 1;
            // Even a faded interpolation has the better phase, but only one that kept its level has the better level.
            double weight = share * Math.sqrt(Math.sqrt(keptPower));
            double rest = 1 - weight;
            double levelWeight = share * keptPower;
            double magnitude = (1 - levelWeight) * Math.sqrt(ownPower) + levelWeight * Math.sqrt(theirPower);
            double wanted = magnitude * magnitude;
            double mixed = rest * rest * ownPower + weight * weight * theirPower + 2 * rest * weight * crossPowers[bin];
            double gain = mixed > 0 ? Math.min(HIGHEST_GAIN, Math.sqrt(wanted / mixed)) : 1;
            for (int channel = 0; channel < own.length; channel++) {
                own[channel][2 * bin] = gain * (rest * own[channel][2 * bin] + weight * theirs[channel][2 * bin]);
                own[channel][2 * bin + 1] =
                        gain * (rest * own[channel][2 * bin + 1] + weight * theirs[channel][2 * bin + 1]);
            }
            outcome.add(bin, wanted, Math.min(wanted, levelWeight * theirPower));
        }
        return own;
    }
}
