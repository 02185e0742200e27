package io.github.gapmend.fill.forward;

import io.github.gapmend.dsp.Vectors;
import io.github.gapmend.dsp.lpc.ResidualNoise;
import java.util.Arrays;

/**
 * The noise that puts back the energy that an extrapolation loses. The loud part of the spectrum gets what it needs to
 * hold its level. The rest soon falls to the steady background, or a drum's attack would go on as a hiss.
 */
final class Excitation {
    // Recent enough to follow a decay, and longer than a voice's period.
    private static final double ERROR_SECONDS = 0.02;
    // The latest noise falls to the background with this time constant.
    private static final double LATEST_FALL_SECONDS = 0.03;
    // A background that was not steady is likely to be dying away: in each such time it falls by as much as it varied.
    private static final double UNSTEADY_FALL_SECONDS = 0.025;
    // The loud part of a spectrum reaches this far above its root-mean-square frequency.
    private static final double LOUD_BAND_FACTOR = 2;
    // Hiss is missed at once. The low band can be predicted for a while, and noise would only roughen it.
    private static final double HISS_RISE_SECONDS = 0.002;
    private static final double SUSTAIN_FROM_SECONDS = 0.025;
    private static final double SUSTAIN_RISE_SECONDS = 0.03;
    // Makes up for what smoothing the noise, and averaging models, take from the level.
    private static final double SUSTAIN_BOOST = 1.25;
    // The latest errors include attacks, which do not go on.
    private static final double LATEST_SHARE = 0.7;

    private final double rateHz;
    private final boolean isLowBand;
    private final double[][] errors;
    private final ResidualNoise noise;
    private final NoiseFloor floor = new NoiseFloor();
    private final double[] smoothedOnce;
    private final double[] smoothedTwice;
    private double loudGain;
    private double smoothing;
    private double backgroundGain;
    private double backgroundDecay;
    private double latestGain;
    private int position;

    /** Only the low band holds its level, and only the high band has the latest noise. */
    Excitation(int channels, double rateHz, boolean isLowBand) {
        this.rateHz = rateHz;
        this.isLowBand = isLowBand;
        errors = new double[channels][(int) (ERROR_SECONDS * rateHz)];
        noise = new ResidualNoise(errors);
        smoothedOnce = new double[channels];
        smoothedTwice = new double[channels];
    }

    /** Returns the room for a channel's latest prediction errors, which the caller fills before a start. */
    double[] errors(int channel) {
        return errors[channel];
    }

    /** Sets the levels by one channel, whose past is {@code past[0, frames)}. */
    void start(double[] past, int frames, int channel, int errorFrames, double modelPower, long seed) {
        noise.start(0, errorFrames, seed);
        floor.measure(past, frames, Math.max(1, errorFrames));
        double errorPower = Vectors.energy(errors[channel], 0, errorFrames) / Math.max(1, errorFrames);
        double topGain = gain(NoiseFloor.topPower(errors[channel], 0, errorFrames), errorPower);
        double modelGain = gain(modelPower, noise.power());
        backgroundGain = floor.gain() * topGain;
        backgroundDecay = Math.pow(floor.steadiness(), 0.5 / (UNSTEADY_FALL_SECONDS * rateHz));
        loudGain = isLowBand ? SUSTAIN_BOOST * modelGain : 0;
        latestGain = isLowBand ? 0 : LATEST_SHARE * topGain * modelGain;
        smoothing = 1 - Math.exp(-LOUD_BAND_FACTOR * rmsRadians(past, frames, 2 * errorFrames));
        Arrays.fill(smoothedOnce, 0);
        Arrays.fill(smoothedTwice, 0);
        position = 0;
    }

    /** Writes the next frames to {@code [from, to)}. */
    void write(double[][] output, int from, int to) {
        double riseFrom = isLowBand ? SUSTAIN_FROM_SECONDS * rateHz : 0;
        double riseTo = riseFrom + (isLowBand ? SUSTAIN_RISE_SECONDS : HISS_RISE_SECONDS) * rateHz;
        double latestDecay = Math.exp(-1 / (LATEST_FALL_SECONDS * rateHz));
        for (int i = from; i < to; i++, position++) {
            noise.advance();
            double risen = Vectors.ramp(position, riseFrom, riseTo);
            double whiteGain = risen * Math.max(backgroundGain, latestGain);
            double smoothedGain = risen * Math.max(0, loudGain - backgroundGain);
            for (int channel = 0; channel < output.length; channel++) {
                double white = noise.sample(channel);
                smoothedOnce[channel] += smoothing * (white - smoothedOnce[channel]);
                smoothedTwice[channel] += smoothing * (smoothedOnce[channel] - smoothedTwice[channel]);
                output[channel][i] = whiteGain * white + smoothedGain * smoothedTwice[channel];
            }
            backgroundGain *= backgroundDecay;
            latestGain *= latestDecay;
        }
    }

    private static double gain(double wantedPower, double errorPower) {
        return wantedPower < errorPower ? Math.sqrt(wantedPower / errorPower) : 1;
    }

    /** Returns the root-mean-square frequency of the frames before {@code end}, in radians a frame. */
    private static double rmsRadians(double[] x, int end, int frames) {
        int from = Math.max(0, end - frames);
        double energy = Vectors.energy(x, from, end);
        return energy > 0 ? Math.acos(Vectors.dot(x, from, x, from + 1, end - from - 1) / energy) : 0;
    }
}
