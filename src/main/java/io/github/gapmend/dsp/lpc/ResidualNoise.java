package io.github.gapmend.dsp.lpc;

import io.github.gapmend.dsp.Vectors;
import java.util.Random;

/**
 * White noise made of a model's recent errors, in random order and with random signs. All channels draw the same
 * errors, so their noise is as alike as they are.
 */
public final class ResidualNoise {
    // Summing a few errors blunts the pulses of a voice, which would crackle.
    private static final int ERRORS_PER_SAMPLE = 4;
    private static final int BITS_PER_ERROR = Long.SIZE / ERRORS_PER_SAMPLE;
    private static final double SCALE = 1 / Math.sqrt(ERRORS_PER_SAMPLE);
    // Random's first outputs are alike for near seeds; the golden ratio spreads them.
    private static final long SEED_SPREAD = 0x9E3779B97F4A7C15L;

    private final Random random = new Random(0);
    private final double[][] errors;
    private int from;
    private int count;
    private long draws;

    /** Draws from {@code errors}, as [channel][frame], which the caller fills before each start. */
    public ResidualNoise(double[][] errors) {
        this.errors = errors;
    }

    /** Starts to draw from the frames {@code [from, to)}. If there are none, the noise is silent. */
    public void start(int from, int to, long seed) {
        this.from = from;
        count = to - from;
        random.setSeed(seed * SEED_SPREAD);
    }

    /** Returns the mean square of the noise over all channels. */
    public double power() {
        double energy = 0;
        for (double[] channel : errors) {
            energy += Vectors.energy(channel, from, from + count);
        }
        return energy / errors.length / Math.max(1, count);
    }

    /** Moves to the next frame. */
    public void advance() {
        draws = random.nextLong();
    }

    /** Returns one channel's sample of the current frame. */
    public double sample(int channel) {
        double sum = 0;
        long bits = draws;
        for (int drawn = 0; drawn < ERRORS_PER_SAMPLE && count > 0; drawn++, bits >>>= BITS_PER_ERROR) {
            long draw = bits & ((1 << BITS_PER_ERROR) - 1);
            sum += errors[channel][from + (int) ((draw * count) >> BITS_PER_ERROR)] * (2 * (int) (draw & 1) - 1);
        }
        return SCALE * sum;
    }
}
