package io.github.gapmend.retime;

import io.github.gapmend.detect.DamageDetector;
import io.github.gapmend.detect.Findings;
import io.github.gapmend.detect.SampleWindow;
import io.github.gapmend.detect.discontinuity.Excerpt;
import io.github.gapmend.detect.discontinuity.JointTest;
import io.github.gapmend.detect.discontinuity.LocalModel;
import io.github.gapmend.model.Channels;
import io.github.gapmend.model.Evidence;
import io.github.gapmend.model.Gap;
import io.github.gapmend.pcm.SampleFormat;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Finds runs of digital silence, in all channels, whose two sides continue each other. */
final class StallDetector implements DamageDetector {
    static final double LONGEST_SECONDS = 5;

    // Most silences are losses, and cutting one out shifts all that follows, so that needs odds of about 12 to 1.
    private static final double LEAST_LOG_ODDS = 2.5;
    private static final double SHORTEST_SECONDS = 0.00025;
    private static final int FEWEST_FRAMES = 4;
    // Fades, and tones that are keyed at a zero crossing, join smoothly too. Their joint lies within this share of the
    // sound's level from zero, which happens to one stall in a hundred.
    private static final double LEAST_JOINT_LEVEL = 0.012;
    // Sound of less than a few quantisation steps falls silent by itself.
    private static final double LEAST_POWER_OVER_FLOOR = 200;
    private static final double MOST_FLAT_SHARE = 0.5;
    private static final double LEAST_EDGE_STEPS = 3.5;
    private static final double LONGEST_EXTRAPOLATION_SECONDS = 0.5;
    private static final double LEAST_LOSS_LOG_ODDS = 3;

    private record Silence(long startFrame, long endFrame, double[][] before) {}

    private final SampleFormat format;
    private final Findings findings;
    private final InsertionOdds odds = new InsertionOdds(LEAST_LOG_ODDS);
    private final SampleWindow window;
    private final int fewestFrames;
    private final long mostFrames;
    private long scannedFrame;
    private long settledFrame;
    private long soundStartFrame;
    private long silenceStartFrame;
    private double[][] beforeSilence = {};
    private @Nullable Silence awaitingSide;

    StallDetector(SampleFormat format, Findings findings) {
        this.format = format;
        this.findings = findings;
        fewestFrames = Math.max(FEWEST_FRAMES, (int) (SHORTEST_SECONDS * format.rateHz()));
        mostFrames = Math.round(LONGEST_SECONDS * format.rateHz());
        window = new SampleWindow(format.channels(), 4 * JointTest.SIDE_FRAMES);
    }

    @Override
    public void accept(double[][] block, int frames) {
        window.appendFinite(block, frames, scannedFrame - JointTest.SIDE_FRAMES - fewestFrames);
        for (int i = 0; i < frames; i++) {
            long silentFrames = scannedFrame++ - silenceStartFrame;
            if (!isSilent(block, i)) {
                if (silentFrames >= fewestFrames) {
                    soundStartFrame = scannedFrame - 1;
                    awaitingSide = silentFrames <= mostFrames
                            ? new Silence(silenceStartFrame, soundStartFrame, beforeSilence)
                            : null;
                }
                silenceStartFrame = scannedFrame;
            } else if (silentFrames + 1 == fewestFrames) {
                test(silenceStartFrame);
                beforeSilence =
                        copy(Math.max(soundStartFrame, silenceStartFrame - JointTest.SIDE_FRAMES), silenceStartFrame);
            }
            if (scannedFrame == soundStartFrame + JointTest.SIDE_FRAMES) {
                test(scannedFrame);
            }
        }
    }

    private boolean isSilent(double[][] block, int index) {
        for (double[] channel : block) {
            if (!(Math.abs(channel[index]) <= format.silenceLevel())) {
                return false;
            }
        }
        return true;
    }

    @Override
    public long settledFrame() {
        return Math.max(settledFrame, suspectFrame());
    }

    @Override
    public long suspectFrame() {
        if (awaitingSide != null) {
            return awaitingSide.startFrame();
        }
        return scannedFrame - silenceStartFrame <= mostFrames ? silenceStartFrame : scannedFrame;
    }

    @Override
    public void decideBefore(long frame) {
        if (suspectFrame() < frame) {
            test(scannedFrame);
        }
        settledFrame = Math.max(settledFrame, Math.min(frame, scannedFrame));
    }

    @Override
    public void finish() {
        decideBefore(scannedFrame);
    }

    /** Tests the silence that awaits its far side, if there is one, with the sound up to a frame. */
    private void test(long soundEndFrame) {
        Silence silence = awaitingSide;
        awaitingSide = null;
        if (silence == null || silence.startFrame() < settledFrame) {
            return;
        }
        Excerpt before = excerpt(silence.before());
        Excerpt after = excerpt(copy(silence.endFrame(), soundEndFrame));
        if (!isSound(before) || !isSound(after) || joinsAtZero(before, after) || roundsToZero(before, after)) {
            return;
        }
        double logOdds = JointTest.logOdds(before.samples(), after.samples(), before.floorPower());
        int frames = (int) (silence.endFrame() - silence.startFrame());
        if (odds.isInsertion(logOdds) && !fitsAsLoss(before, frames, after, logOdds)) {
            findings.damage(new Gap(silence.startFrame(), silence.endFrame(), Channels.ALL), Evidence.STALL);
        }
    }

    private static boolean isSound(Excerpt side) {
        return side.length() >= JointTest.FEWEST_SIDE_FRAMES
                && side.power(0, side.length()) > LEAST_POWER_OVER_FLOOR * side.floorPower()
                && side.flatShare(0, side.length()) < MOST_FLAT_SHARE;
    }

    private static boolean joinsAtZero(Excerpt before, Excerpt after) {
        double power = 0;
        for (int channel = 0; channel < before.channels(); channel++) {
            double middle = (before.samples()[channel][before.length() - 1] + after.samples()[channel][0]) / 2;
            power += middle * middle / before.channels();
        }
        return power < LEAST_JOINT_LEVEL * LEAST_JOINT_LEVEL * before.power(0, before.length());
    }

    /** Quiet or coarsely quantised audio reaches zero by rounding, from a few of its own steps away. */
    private static boolean roundsToZero(Excerpt before, Excerpt after) {
        double step = Double.POSITIVE_INFINITY;
        double edge = 0;
        for (int channel = 0; channel < before.channels(); channel++) {
            double[] x = before.samples()[channel];
            for (int i = 1; i < x.length; i++) {
                step = x[i] == x[i - 1] ? step : Math.min(step, Math.abs(x[i] - x[i - 1]));
            }
            edge = Math.max(edge, Math.min(Math.abs(x[x.length - 1]), Math.abs(after.samples()[channel][0])));
        }
        return edge < LEAST_EDGE_STEPS * step;
    }

    /** A steady tone that lost whole periods joins both with the silence and without. Then the length is kept. */
    private boolean fitsAsLoss(Excerpt before, int frames, Excerpt after, double stallLogOdds) {
        if (frames > LONGEST_EXTRAPOLATION_SECONDS * format.rateHz()) {
            return false;
        }
        LocalModel model = new LocalModel(before, 0, before.length());
        double[][] continued = new double[before.channels()][];
        for (int channel = 0; channel < continued.length; channel++) {
            double[] known = before.samples()[channel];
            double[] all = Arrays.copyOf(known, known.length + frames);
            System.arraycopy(model.of(channel).extrapolate(known, known.length, frames), 0, all, known.length, frames);
            continued[channel] = Arrays.copyOfRange(all, frames, all.length);
        }
        double lossLogOdds = JointTest.logOdds(continued, after.samples(), before.floorPower());
        return lossLogOdds > Math.max(LEAST_LOSS_LOG_ODDS, stallLogOdds / 2);
    }

    private Excerpt excerpt(double[][] samples) {
        return new Excerpt(format, samples, samples[0].length, 0);
    }

    private double[][] copy(long from, long to) {
        int start = (int) (from - window.firstFrame());
        double[][] samples = new double[format.channels()][];
        Arrays.setAll(samples, channel -> Arrays.copyOfRange(window.raw(channel), start, start + (int) (to - from)));
        return samples;
    }
}
