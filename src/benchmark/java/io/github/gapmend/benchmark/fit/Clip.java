package io.github.gapmend.benchmark.fit;

import java.util.Arrays;
import java.util.Random;

/**
 * A piece of 16-bit audio.
 *
 * @param samples as [channel][frame]
 */
record Clip(String name, int rateHz, short[][] samples) {
    int frames() {
        return samples[0].length;
    }

    int frames(double seconds) {
        return (int) Math.round(seconds * rateHz);
    }

    int channels() {
        return samples.length;
    }

    /** Returns a copy of {@code [from, to)}, padded with silence. */
    Clip excerpt(int from, int to) {
        short[][] copy = new short[channels()][];
        Arrays.setAll(copy, channel -> Arrays.copyOfRange(samples[channel], from, to));
        return new Clip(name, rateHz, copy);
    }

    Clip copy() {
        return excerpt(0, frames());
    }

    /** Returns a copy with noise from 90 to 66 dB below full scale. */
    Clip withHiss(Random random) {
        Clip noisy = copy();
        double rmsSteps = Math.pow(16, random.nextDouble());
        for (short[] x : noisy.samples) {
            for (int i = 0; i < x.length; i++) {
                x[i] = rounded(x[i] + rmsSteps * random.nextGaussian());
            }
        }
        return noisy;
    }

    /** Returns a copy that is rounded to 8 bits. */
    Clip inEightBits() {
        Clip coarse = copy();
        for (short[] x : coarse.samples) {
            for (int i = 0; i < x.length; i++) {
                x[i] = rounded(256 * Math.rint(x[i] / 256.0));
            }
        }
        return coarse;
    }

    static Clip join(String name, Clip... parts) {
        int frames = Arrays.stream(parts).mapToInt(Clip::frames).sum();
        short[][] joined = new short[parts[0].channels()][frames];
        int at = 0;
        for (Clip part : parts) {
            for (int channel = 0; channel < joined.length; channel++) {
                System.arraycopy(part.samples[channel], 0, joined[channel], at, part.frames());
            }
            at += part.frames();
        }
        return new Clip(name, parts[0].rateHz, joined);
    }

    static Clip of(String name, int rateHz, double[] x) {
        short[] samples = new short[x.length];
        for (int i = 0; i < x.length; i++) {
            samples[i] = rounded(x[i] * 32768);
        }
        return new Clip(name, rateHz, new short[][] {samples});
    }

    static short rounded(double steps) {
        return (short) Math.max(Short.MIN_VALUE, Math.min(Short.MAX_VALUE, Math.rint(steps)));
    }

    /** Returns the energy of all channels before each frame. */
    double[] cumulativeEnergy() {
        double[] energy = new double[frames() + 1];
        for (int i = 0; i < frames(); i++) {
            energy[i + 1] = energy[i];
            for (short[] channel : samples) {
                energy[i + 1] += channel[i] * channel[i];
            }
        }
        return energy;
    }
}
