package io.github.gapmend.fill.ar;

import io.github.gapmend.dsp.Vectors;

/** Carries one channel on from its past alone. */
public final class Continuation {
    private final double[] samples;
    private int position;

    public Continuation(double[] past, double rateHz, long firstFrame) {
        samples = new Side(past).extrapolate(1024, audibleFrames(rateHz));
    }

    public static int contextFrames(double rateHz) {
        return (int) (0.1 * rateHz);
    }

    public static int audibleFrames(double rateHz) {
        return (int) (0.6 * rateHz);
    }

    public double[] next(int frames) {
        double[] next = new double[frames];
        for (int i = 0; i < frames && position < samples.length; i++, position++) {
            next[i] = samples[position] * Vectors.fadeOut(position, samples.length);
        }
        return next;
    }
}
