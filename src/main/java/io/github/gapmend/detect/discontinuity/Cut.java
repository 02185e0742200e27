package io.github.gapmend.detect.discontinuity;

import io.github.gapmend.dsp.Vectors;
import java.util.BitSet;

/**
 * How badly each side of a joint predicts the other. Both are high at a cut; an attack surprises only its past.
 *
 * @param forwardDb the error just after the joint, over the largest in the side before it
 * @param backwardDb the backward error just before the joint, over the largest in the side after it
 * @param channels those in which either error stands out
 */
public record Cut(double forwardDb, double backwardDb, BitSet channels) {
    /** The fewest frames on a side that can be modelled. */
    public static final int FEWEST_SIDE_FRAMES = 96;
    // The error of a jump in slope peaks a few frames late.
    private static final int JOINT_FRAMES = 4;
    // Three standard deviations.
    private static final double OUTLIER_SQUARED_ERROR = 9;
    private static final double LEAST_PEAK = 1e-3;

    /** Measures the joint before index {@code at}, using no audio outside {@code [from, to)}. */
    public static Cut measure(Excerpt audio, int from, int at, int to) {
        int start = Math.max(from, at - audio.sideFrames());
        int end = Math.min(to, at + audio.sideFrames());
        LocalModel before = new LocalModel(audio, start, at);
        LocalModel after = new LocalModel(audio, at, end);
        start += before.order();
        end -= after.order();
        double[][] forward = before.squaredErrors(start, at + JOINT_FRAMES, LocalModel.FORWARD, start, at);
        double[][] backward = after.squaredErrors(at - JOINT_FRAMES, end, LocalModel.BACKWARD, at, end);
        int joint = at - start;
        BitSet channels = new BitSet();
        for (int channel = 0; channel < forward.length; channel++) {
            double peak = Math.max(
                    Vectors.peak(forward[channel], joint, joint + JOINT_FRAMES),
                    Vectors.peak(backward[channel], 0, JOINT_FRAMES));
            channels.set(channel, peak > OUTLIER_SQUARED_ERROR);
        }
        double[] f = LocalModel.meanOfChannels(forward);
        double[] b = LocalModel.meanOfChannels(backward);
        return new Cut(
                Excerpt.decibels(Vectors.peak(f, joint, f.length) / (Vectors.peak(f, 0, joint) + LEAST_PEAK)),
                Excerpt.decibels(
                        Vectors.peak(b, 0, JOINT_FRAMES) / (Vectors.peak(b, JOINT_FRAMES, b.length) + LEAST_PEAK)),
                channels);
    }

    public double weakerDb() {
        return Math.min(forwardDb, backwardDb);
    }

    public double sumDb() {
        return forwardDb + backwardDb;
    }
}
