package io.github.gapmend.detect.click;

import io.github.gapmend.detect.discontinuity.Discontinuity;
import io.github.gapmend.detect.discontinuity.Excerpt;
import io.github.gapmend.detect.discontinuity.LocalModel;
import io.github.gapmend.dsp.Vectors;
import java.util.Arrays;
import java.util.BitSet;
import org.apache.commons.math3.stat.StatUtils;

/**
 * Explains a discontinuity as the start of white noise that stops as abruptly as it began. A drum hit decays instead,
 * and a noise in a game has a colour.
 *
 * @param end the index after its last frame
 * @param endStepDb the error of its last frames over that of the frames after it
 * @param correlation of neighbouring samples inside it: 0 for white noise
 * @param channels those whose error is raised in it
 */
record NoiseBurst(int end, double endStepDb, double correlation, BitSet channels) {
    private static final double LONGEST_SECONDS = 0.07;
    private static final int FEWEST_FRAMES = 8;
    private static final int EDGE_FRAMES = 32;
    private static final double LEAST_VARIANCE = 0.01;
    private static final double RAISED_ERROR = 10;

    /** Finds the end as the likeliest change in the variance of the backward errors, which fall right after the noise. */
    static NoiseBurst fit(Discontinuity found) {
        Excerpt audio = found.audio();
        int at = found.at();
        int tail = audio.sideFrames() / 2;
        int longest = Math.max(
                FEWEST_FRAMES,
                Math.min(audio.framesIn(LONGEST_SECONDS), audio.length() - at - tail - LocalModel.ORDER));
        int from = found.sideStart();
        double[][] byChannel = found.before()
                .squaredErrors(from, at + longest + tail, LocalModel.BACKWARD, from, at - LocalModel.ORDER);
        double[] errors = LocalModel.meanOfChannels(byChannel);
        int start = at - from;
        int frames = changePoint(Arrays.copyOfRange(errors, start, errors.length), longest);
        int edge = Math.min(EDGE_FRAMES, frames / 2);
        double endStep = StatUtils.mean(errors, start + frames - edge, edge)
                / (StatUtils.mean(errors, start + frames, EDGE_FRAMES) + LEAST_VARIANCE);
        BitSet channels = new BitSet();
        double lagged = 0;
        double energy = audio.floorPower();
        for (int channel = 0; channel < byChannel.length; channel++) {
            if (StatUtils.mean(byChannel[channel], start, frames) > RAISED_ERROR) {
                double[] x = audio.samples()[channel];
                channels.set(channel);
                lagged += Vectors.dot(x, at, x, at + 1, frames - 1);
                energy += Vectors.energy(x, at, at + frames);
            }
        }
        return new NoiseBurst(at + frames, Excerpt.decibels(endStep), lagged / energy, channels);
    }

    private static int changePoint(double[] squares, int longest) {
        double total = StatUtils.sum(squares);
        double inside = 0;
        double bestCost = Double.POSITIVE_INFINITY;
        int best = FEWEST_FRAMES;
        for (int count = 1; count <= longest; count++) {
            inside += squares[count - 1];
            int rest = squares.length - count;
            double varianceAfter = Math.max(0, total - inside) / rest + LEAST_VARIANCE;
            if (count >= FEWEST_FRAMES && inside / count > varianceAfter) {
                double cost = count * Math.log(inside / count) + rest * Math.log(varianceAfter);
                best = cost < bestCost ? count : best;
                bestCost = Math.min(bestCost, cost);
            }
        }
        return best;
    }
}
