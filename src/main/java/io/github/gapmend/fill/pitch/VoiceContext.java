package io.github.gapmend.fill.pitch;

import io.github.gapmend.dsp.Vectors;

/**
 * The audio on one side of a gap, in the order that leads towards the gap: the side after it is reversed. It is a view of
 * the caller's arrays, and can be used again for another gap.
 */
public final class VoiceContext {
    /** The model of a voice uses no more than this. */
    public static final double USED_SECONDS = 0.06;

    private final double rateHz;
    private double[][] samples = new double[0][];
    private int frames;
    private int intactFrames;
    private int loudestChannel;

    public VoiceContext(double rateHz) {
        this.rateHz = rateHz;
    }

    /** Returns the side that begins at {@code from} and holds no fill before {@code to}. */
    public static VoiceContext after(double[][] samples, int from, int to, double rateHz) {
        int frames = Math.min(to - from, (int) (USED_SECONDS * rateHz));
        double[][] reversed = new double[samples.length][];
        for (int channel = 0; channel < samples.length; channel++) {
            reversed[channel] = Vectors.reversed(samples[channel], from, from + frames);
        }
        return new VoiceContext(rateHz).show(reversed, frames, frames);
    }

    /** Shows the first {@code frames} of each channel, of which the last {@code intactFrames} hold no earlier fill. */
    public VoiceContext show(double[][] samples, int frames, int intactFrames) {
        this.samples = samples;
        this.frames = frames;
        this.intactFrames = Math.min(frames, intactFrames);
        loudestChannel = 0;
        for (int channel = 1; channel < samples.length; channel++) {
            loudestChannel = energy(channel) > energy(loudestChannel) ? channel : loudestChannel;
        }
        return this;
    }

    public double[][] samples() {
        return samples;
    }

    public int frames() {
        return frames;
    }

    public int intactFrames() {
        return intactFrames;
    }

    public int loudestChannel() {
        return loudestChannel;
    }

    double[] loudest() {
        return samples[loudestChannel];
    }

    double rateHz() {
        return rateHz;
    }

    /** Returns the share of the energy in all channels that is a scaled copy of the loudest. */
    double coherence() {
        double loudestEnergy = energy(loudestChannel);
        double shared = 0;
        double total = 0;
        for (int channel = 0; channel < samples.length; channel++) {
            double product = Vectors.dot(samples[channel], usedFrom(), loudest(), usedFrom(), frames - usedFrom());
            shared += product * product / loudestEnergy;
            total += energy(channel);
        }
        return loudestEnergy > 0 ? shared / total : 1;
    }

    private double energy(int channel) {
        return Vectors.energy(samples[channel], usedFrom(), frames);
    }

    private int usedFrom() {
        return Math.max(0, frames - (int) (USED_SECONDS * rateHz));
    }
}
