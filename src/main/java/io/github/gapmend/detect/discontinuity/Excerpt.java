package io.github.gapmend.detect.discontinuity;

import io.github.gapmend.detect.SampleWindow;
import io.github.gapmend.dsp.Vectors;
import io.github.gapmend.model.Channels;
import io.github.gapmend.model.Gap;
import io.github.gapmend.pcm.SampleFormat;
import java.util.Arrays;
import java.util.BitSet;
import org.apache.commons.math3.stat.StatUtils;

/**
 * Audio that is being examined, read in place.
 *
 * @param samples as [channel][index]
 * @param length the number of valid indices
 * @param firstFrame the position of index 0 in the stream
 */
public record Excerpt(SampleFormat format, double[][] samples, int length, long firstFrame) {
    // Holds two pitch periods of a low voice, so that a glottal pulse is compared with others.
    private static final double SIDE_SECONDS = 0.03;
    private static final int FEWEST_SIDE_FRAMES = 384;
    // Errors below the step of 16-bit audio are inaudible, whatever the format can hold.
    private static final double FINEST_STEP = 0x1p-15;
    // A lossy codec moves a clipped peak a little off full scale.
    private static final double CLIPPED_LEVEL = 0.93;
    private static final int CLIPPING_REACH_FRAMES = 3;

    /** Returns what a window holds before a frame. It is valid until the next append. */
    public static Excerpt of(SampleFormat format, SampleWindow window, long endFrame) {
        double[][] samples = new double[format.channels()][];
        Arrays.setAll(samples, window::raw);
        return new Excerpt(format, samples, (int) (endFrame - window.firstFrame()), window.firstFrame());
    }

    /** Returns the length over which the sound on one side of a frame is modelled. */
    public static int sideFrames(SampleFormat format) {
        return Math.max(FEWEST_SIDE_FRAMES, (int) (SIDE_SECONDS * format.rateHz()));
    }

    public static double decibels(double powerRatio) {
        return 10 * Math.log10(powerRatio + Double.MIN_NORMAL);
    }

    public int sideFrames() {
        return sideFrames(format);
    }

    public int channels() {
        return samples.length;
    }

    public int framesIn(double seconds) {
        return (int) Math.round(seconds * format.rateHz());
    }

    /** Returns the power that is added to every measured one, so that ratios stay meaningful near silence. */
    public double floorPower() {
        double step = Math.max(FINEST_STEP, format.step());
        return step * step / 4;
    }

    /** Returns the variance of {@code [from, to)}, as the mean over the channels. */
    public double power(int from, int to) {
        double sum = 0;
        for (double[] channel : samples) {
            double mean = StatUtils.mean(channel, from, to - from);
            sum += Math.max(0, Vectors.energy(channel, from, to) / (to - from) - mean * mean);
        }
        return sum / channels() + floorPower();
    }

    /** Returns the share of the frames in {@code (from, to)} that equal the frame before them. */
    public double flatShare(int from, int to) {
        int flat = 0;
        for (int i = from + 1; i < to; i++) {
            flat += equalFrames(i, i - 1) ? 1 : 0;
        }
        return flat / (double) (to - from);
    }

    public boolean isSilent(int from, int to) {
        for (double[] channel : samples) {
            if (Vectors.energy(channel, from, to) > 2 * floorPower() * (to - from)) {
                return false;
            }
        }
        return true;
    }

    /** Returns whether some channel crosses its mean more than once, as any audible sound does within a side. */
    public boolean oscillates(int from, int to) {
        for (double[] channel : samples) {
            double mean = StatUtils.mean(channel, from, to - from);
            int crossings = 0;
            for (int i = from + 1; i < to; i++) {
                if ((channel[i] > mean) != (channel[i - 1] > mean) && ++crossings > 1) {
                    return true;
                }
            }
        }
        return false;
    }

    /** Returns whether a waveform that was already near full scale reaches it at about this index. */
    boolean clipsAt(int at) {
        for (double[] channel : samples) {
            double before = channel[at - 1];
            for (int i = at - CLIPPING_REACH_FRAMES; i <= at + CLIPPING_REACH_FRAMES && Math.abs(before) > 0.5; i++) {
                if (Math.signum(before) * channel[i] > CLIPPED_LEVEL && Math.abs(channel[i]) <= 1) {
                    return true;
                }
            }
        }
        return false;
    }

    public boolean equalFrames(int one, int other) {
        for (double[] channel : samples) {
            if (channel[one] != channel[other]) {
                return false;
            }
        }
        return true;
    }

    /** Returns {@code [from, to)} as a gap in the channels that are set. */
    public Gap gap(int from, int to, BitSet channels) {
        return new Gap(
                firstFrame + from,
                firstFrame + to,
                channels.cardinality() == channels()
                        ? Channels.ALL
                        : Channels.of(channels.stream().toArray()));
    }
}
