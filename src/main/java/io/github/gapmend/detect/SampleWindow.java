package io.github.gapmend.detect;

import io.github.gapmend.pcm.SampleFormat;
import java.util.Arrays;

/** The latest frames of a stream, addressed by their position in it. It grows if more must be kept than fits. */
public final class SampleWindow {
    private final double[][] samples;
    private long firstFrame;
    private int size;

    public SampleWindow(int channels, int capacityFrames) {
        samples = new double[channels][capacityFrames];
    }

    /** Reads {@code samples}, as [channel][frame], in place. */
    public SampleWindow(double[][] samples) {
        this.samples = samples;
        size = samples[0].length;
    }

    /** Appends frames of a block. Those before {@code keepFrame} may be forgotten. */
    public void append(double[][] block, int offset, int frames, long keepFrame) {
        if (size + frames > samples[0].length) {
            makeRoom(frames, keepFrame);
        }
        for (int channel = 0; channel < samples.length; channel++) {
            System.arraycopy(block[channel], offset, samples[channel], size, frames);
        }
        size += frames;
    }

    /** Appends a whole block, with zero in place of each sample that is no audio. */
    public void appendFinite(double[][] block, int frames, long keepFrame) {
        append(block, 0, frames, keepFrame);
        for (double[] channel : samples) {
            for (int i = size - frames; i < size; i++) {
                channel[i] = Math.abs(channel[i]) < SampleFormat.LARGEST_SAMPLE ? channel[i] : 0;
            }
        }
    }

    private void makeRoom(int frames, long keepFrame) {
        int dropped = (int) Math.max(0, keepFrame - firstFrame);
        firstFrame += dropped;
        size -= dropped;
        int wanted = (size + frames) * 3 / 2;
        for (int channel = 0; channel < samples.length; channel++) {
            System.arraycopy(samples[channel], dropped, samples[channel], 0, size);
            if (samples[channel].length < wanted) {
                samples[channel] = Arrays.copyOf(samples[channel], wanted);
            }
        }
    }

    public int channels() {
        return samples.length;
    }

    public long firstFrame() {
        return firstFrame;
    }

    public long endFrame() {
        return firstFrame + size;
    }

    /** Returns a channel's samples as they came, from {@link #firstFrame} on. Valid until the next append. */
    public double[] raw(int channel) {
        return samples[channel];
    }

    /** Returns a sample, or 0 if it is not held or is no audio, like NaN. */
    public double at(int channel, long frame) {
        long index = frame - firstFrame;
        double sample = index >= 0 && index < size ? samples[channel][(int) index] : 0;
        return Math.abs(sample) < SampleFormat.LARGEST_SAMPLE ? sample : 0;
    }

    /** Returns {@code [from, to)} as {@link #at} gives it, forwards (direction 1) or backwards (-1). */
    public double[] copy(int channel, long from, long to, int direction) {
        double[] copy = new double[(int) (to - from)];
        for (int i = 0; i < copy.length; i++) {
            copy[i] = at(channel, direction > 0 ? from + i : to - 1 - i);
        }
        return copy;
    }

    /** Returns the mean magnitude of {@code [from, to)}. */
    public double level(int channel, long from, long to) {
        double sum = 0;
        for (long frame = from; frame < to; frame++) {
            sum += Math.abs(at(channel, frame));
        }
        return sum / Math.max(1, to - from);
    }

    /** Returns how many frames from {@code frame} on, in a direction of 1 or -1, equal it; at most {@code limit}. */
    public int repeats(int channel, long frame, int direction, long limit) {
        double value = at(channel, frame);
        int count = 0;
        while (count < limit && at(channel, frame + (long) direction * count) == value) {
            count++;
        }
        return count;
    }
}
