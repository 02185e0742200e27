package io.github.gapmend.fill.forward;

import io.github.gapmend.dsp.Vectors;
import io.github.gapmend.dsp.lpc.ArModel;
import java.util.SplittableRandom;

/**
 * The noise that puts back what a ringing model loses: its own recent errors, in random order. Channels with one seed draw
 * the same errors, so their noise is as alike as they are. The loud part of the spectrum gets all that it needs to hold
 * its level. The rest gets only the steady background, or a drum's attack would go on as a hiss.
 */
final class Excitation {
    // Recent enough to follow a decay, and longer than a voice's period.
    private static final double POOL_SECONDS = 0.02;
    // A background that was not steady is likely to be dying away: in each such time it falls by as much as it varied.
    private static final double UNSTEADY_FALL_SECONDS = 0.025;
    // Summing a few errors blunts the pulses of a voice, which would crackle.
    private static final int ERRORS_PER_SAMPLE = 4;
    private static final int BITS_PER_ERROR = Long.SIZE / ERRORS_PER_SAMPLE;
    // The loud part of a spectrum reaches this far above its root-mean-square frequency.
    private static final double LOUD_BAND_FACTOR = 2;
    // Hiss is missed at once. The low band can be predicted for a while, and noise would only roughen it.
    private static final double HISS_RISE_SECONDS = 0.002;
    private static final double SUSTAIN_FROM_SECONDS = 0.01;
    private static final double SUSTAIN_RISE_SECONDS = 0.02;
    // Makes up for what smoothing the noise, and averaging two models, take from the level.
    private static final double SUSTAIN_BOOST = 1.25;

    private final double[] pool;
    private final double backgroundDecay;
    private final SplittableRandom random;
    private final double fromFrame;
    private final double riseFrames;
    private final double loudGain;
    private final double smoothing;
    private double backgroundGain;
    private double smoothedOnce;
    private double smoothedTwice;
    private int position;

    private Excitation(double[] past, ArModel model, double rateHz, long seed, boolean sustains) {
        int pooled = (int) Math.min(past.length - model.order(), POOL_SECONDS * rateHz);
        pool = pooled > 0 ? model.errors(past, past.length - pooled, past.length) : new double[1];
        double poolPower = Vectors.energy(pool, 0, pool.length) / pool.length;
        NoiseFloor background = NoiseFloor.of(past, pool.length);
        backgroundGain = background.gain() * gain(NoiseFloor.topPower(pool, 0, pool.length), poolPower);
        backgroundDecay = Math.pow(background.steadiness(), 0.5 / (UNSTEADY_FALL_SECONDS * rateHz));
        loudGain = sustains ? SUSTAIN_BOOST * gain(model.errorPower(), poolPower) : 0;
        smoothing = 1 - Math.exp(-LOUD_BAND_FACTOR * rmsRadians(past, 2 * pooled));
        fromFrame = sustains ? SUSTAIN_FROM_SECONDS * rateHz : 0;
        riseFrames = (sustains ? SUSTAIN_RISE_SECONDS : HISS_RISE_SECONDS) * rateHz;
        random = new SplittableRandom(seed);
    }

    /** The background alone. */
    static Excitation hiss(double[] past, ArModel model, double rateHz, long seed) {
        return new Excitation(past, model, rateHz, seed, false);
    }

    /** The background, and what holds the level. */
    static Excitation sustain(double[] past, ArModel model, double rateHz, long seed) {
        return new Excitation(past, model, rateHz, seed, true);
    }

    double[] next(int frames) {
        double[] next = new double[frames];
        for (int i = 0; i < frames; i++, position++) {
            double noise = 0;
            long bits = random.nextLong();
            for (int drawn = 0; drawn < ERRORS_PER_SAMPLE; drawn++, bits >>>= BITS_PER_ERROR) {
                long draw = bits & ((1 << BITS_PER_ERROR) - 1);
                noise += pool[(int) ((draw * pool.length) >> BITS_PER_ERROR)] * (2 * (int) (draw & 1) - 1);
            }
            noise /= Math.sqrt(ERRORS_PER_SAMPLE);
            smoothedOnce += smoothing * (noise - smoothedOnce);
            smoothedTwice += smoothing * (smoothedOnce - smoothedTwice);
            double risen = Math.max(0, Math.min(1, (position - fromFrame) / riseFrames));
            next[i] = risen * (backgroundGain * noise + Math.max(0, loudGain - backgroundGain) * smoothedTwice);
            backgroundGain *= backgroundDecay;
        }
        return next;
    }

    private static double gain(double wantedPower, double poolPower) {
        return wantedPower < poolPower ? Math.sqrt(wantedPower / poolPower) : 1;
    }

    /** Returns the root-mean-square frequency of the last frames, in radians a frame. */
    private static double rmsRadians(double[] x, int frames) {
        int from = Math.max(0, x.length - frames);
        double energy = Vectors.energy(x, from, x.length);
        return energy > 0 ? Math.acos(Vectors.dot(x, from, x, from + 1, x.length - from - 1) / energy) : 0;
    }
}
