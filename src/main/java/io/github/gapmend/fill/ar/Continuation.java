package io.github.gapmend.fill.ar;

import io.github.gapmend.dsp.ArModel;
import io.github.gapmend.dsp.Burg;
import io.github.gapmend.dsp.Vectors;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * Carries one channel on from its past alone. A Burg model rings on, and is driven by its own recent errors in random
 * order, which puts back as noise the energy that the ringing loses. Channels that start at the same frame draw the same
 * errors, so their noise is as alike as they are.
 */
public final class Continuation {
    // The longest model that still conceals a packet in a small part of its duration.
    private static final double ORDER_SECONDS = 0.029;
    private static final double CONTEXT_SECONDS = 0.154;
    private static final int HIGHEST_ORDER = 2048;
    // Recent enough to follow a decay.
    private static final double ERROR_POOL_SECONDS = 0.025;
    // Hiss is needed at once. Below this the waveform can be predicted for a while, and noise would only roughen it.
    private static final double HISS_ABOVE_HZ = 4000;
    private static final double LOW_NOISE_FROM_SECONDS = 0.015;
    private static final double LOW_NOISE_RISE_SECONDS = 0.045;
    // A sound held for longer than this is heard as stuck.
    private static final double HELD_SECONDS = 0.2;
    private static final double AUDIBLE_SECONDS = 0.6;
    private static final double CEILING_OVER_PAST = 1.4;

    private final double rateHz;
    private final ArModel model;
    private final double[] errorPool;
    private final SplittableRandom random;
    private final double ceiling;
    private double[] recent;
    private double lowNoise;
    private int position;

    /** Starts after {@code past}, at {@code firstFrame} of the stream. */
    public Continuation(double[] past, double rateHz, long firstFrame) {
        this.rateHz = rateHz;
        model = Burg.fit(past, 0, past.length, (int) Math.min(HIGHEST_ORDER, ORDER_SECONDS * rateHz));
        int pooled = (int) Math.min(ERROR_POOL_SECONDS * rateHz, past.length - model.order());
        errorPool = pooled > 0 ? model.errors(past, past.length - pooled, past.length) : new double[1];
        random = new SplittableRandom(firstFrame);
        ceiling = CEILING_OVER_PAST * Vectors.peak(past, 0, past.length);
        recent = Arrays.copyOfRange(past, past.length - model.order(), past.length);
    }

    /** Returns how much of the past a continuation can use. */
    public static int contextFrames(double rateHz) {
        return (int) (CONTEXT_SECONDS * rateHz);
    }

    /** Returns the length after which a continuation has faded to silence. */
    public static int audibleFrames(double rateHz) {
        return (int) (AUDIBLE_SECONDS * rateHz);
    }

    /** Returns the next frames, which are the same however they are divided among calls. */
    public double[] next(int frames) {
        double[] next = new double[frames];
        int audible = Math.min(frames, audibleFrames(rateHz) - position);
        if (audible == 0) {
            return next;
        }
        double[] response = model.respond(recent, recent.length, excitation(audible));
        remember(response);
        int heldFrames = (int) (HELD_SECONDS * rateHz);
        for (int i = 0; i < audible; i++, position++) {
            double gain = position < heldFrames
                    ? 1
                    : Vectors.fadeOut(position - heldFrames, audibleFrames(rateHz) - heldFrames);
            next[i] = gain * Math.max(-ceiling, Math.min(ceiling, response[i]));
        }
        return next;
    }

    private double[] excitation(int frames) {
        double smoothing = 1 - Math.exp(-2 * Math.PI * HISS_ABOVE_HZ / rateHz);
        double[] excitation = new double[frames];
        for (int i = 0; i < frames; i++) {
            double noise = errorPool[random.nextInt(errorPool.length)] * (random.nextBoolean() ? 1 : -1);
            lowNoise += smoothing * (noise - lowNoise);
            double risen = ((position + i) / rateHz - LOW_NOISE_FROM_SECONDS) / LOW_NOISE_RISE_SECONDS;
            excitation[i] = noise - lowNoise * (1 - Math.max(0, Math.min(1, risen)));
        }
        return excitation;
    }

    private void remember(double[] response) {
        double[] joined = Arrays.copyOf(recent, recent.length + response.length);
        System.arraycopy(response, 0, joined, recent.length, response.length);
        recent = Arrays.copyOfRange(joined, response.length, joined.length);
    }
}
