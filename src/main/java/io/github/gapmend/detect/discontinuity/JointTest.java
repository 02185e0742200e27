package io.github.gapmend.detect.discontinuity;

import io.github.gapmend.dsp.Vectors;
import io.github.gapmend.dsp.lpc.ArModel;
import io.github.gapmend.dsp.lpc.Burg;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.stat.StatUtils;

/**
 * Tests whether one stretch of audio continues another. Under an autoregressive model of both, the first frames of the
 * second are predicted once from the end of the first, and once from each other alone. The result is the log of the ratio
 * of the two Gaussian likelihoods, as the mean over the channels that sound.
 */
public final class JointTest {
    /** The most that is used of each side. */
    public static final int SIDE_FRAMES = 1024;

    public static final int FEWEST_SIDE_FRAMES = 40;
    // The usual error is measured this close to the joint, because it changes within a pitch period.
    private static final int NEAR_FRAMES = 128;

    private JointTest() {}

    /** Tests the joint before index {@code at}, using no audio outside {@code [from, to)}. */
    public static double logOdds(Excerpt audio, int from, int at, int to) {
        double[][] before = new double[audio.channels()][];
        double[][] after = new double[audio.channels()][];
        for (int channel = 0; channel < before.length; channel++) {
            before[channel] = Arrays.copyOfRange(audio.samples()[channel], Math.max(from, at - SIDE_FRAMES), at);
            after[channel] = Arrays.copyOfRange(audio.samples()[channel], at, Math.min(to, at + SIDE_FRAMES));
        }
        return logOdds(before, after, audio.floorPower());
    }

    /** Tests two sides, as [channel][frame], of at least {@link #FEWEST_SIDE_FRAMES} each. */
    public static double logOdds(double[][] before, double[][] after, double floorPower) {
        double sum = 0;
        int sounding = 0;
        for (int channel = 0; channel < before.length; channel++) {
            if (StatUtils.variance(before[channel]) + StatUtils.variance(after[channel]) > floorPower) {
                sum += logOdds(before[channel], after[channel], floorPower);
                sounding++;
            }
        }
        return sum / Math.max(1, sounding);
    }

    private static double logOdds(double[] before, double[] after, double floorPower) {
        ArModel model =
                Burg.fit(List.of(before, after), Math.min(LocalModel.ORDER, Math.min(before.length, after.length) / 4));
        int order = model.order();
        int lead = Math.min(NEAR_FRAMES, before.length - order);
        int tail = Math.min(NEAR_FRAMES, after.length - order);
        double[] joined = Arrays.copyOf(before, before.length + after.length);
        System.arraycopy(after, 0, joined, before.length, after.length);
        double[] errors = LocalModel.filter(
                model, joined, joined.length, before.length - lead, before.length + order + tail, LocalModel.FORWARD);
        double power =
                (Vectors.energy(errors, 0, lead) + Vectors.energy(errors, lead + order, errors.length)) / (lead + tail)
                        + floorPower / 4;
        double sum = -Vectors.energy(errors, lead, lead + order) / power;
        // The step-down recursion gives the predictor of each lower order, and its error power.
        double[] filter = model.coefficients();
        double shortPower = power;
        for (int known = order - 1; known >= 0; known--) {
            double reflection = filter[known + 1];
            double[] mirrored = Vectors.reversed(filter, 1, known + 2);
            double[] lower = new double[known + 1];
            double error = 0;
            for (int lag = 0; lag <= known; lag++) {
                lower[lag] = (filter[lag] - reflection * mirrored[lag]) / (1 - reflection * reflection);
                error += lower[lag] * after[known - lag];
            }
            filter = lower;
            shortPower /= 1 - reflection * reflection;
            sum += Math.log(shortPower / power) + error * error / shortPower;
        }
        return sum / 2;
    }
}
