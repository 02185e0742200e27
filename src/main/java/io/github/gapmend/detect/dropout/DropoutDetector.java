package io.github.gapmend.detect.dropout;

import io.github.gapmend.detect.DamageDetector;
import io.github.gapmend.detect.Findings;
import io.github.gapmend.detect.SampleWindow;
import io.github.gapmend.pcm.SampleFormat;
import org.jspecify.annotations.Nullable;

/**
 * Watches a stream's original samples and reports its damage. Verdicts depend on the samples and on the calls of
 * {@link #decideBefore}, and on nothing else. One thread at a time may use it.
 *
 * <p>Two cheap finders a channel raise runs. The {@link EdgeJudge} asks whether a run cuts into a sound, and the
 * {@link RestJudge} whether a long cut belongs to a pattern that somebody meant.
 */
public final class DropoutDetector implements DamageDetector {
    /** Frames are scanned in ticks at fixed positions, so that the sizes of the blocks make no difference. */
    private static final double TICK_SECONDS = 0.002;
    /** The ends of the sensitivity scale ask for this many times more, and less, evidence than its middle. */
    private static final double STRICTNESS_RANGE = 3;

    private final Scale scale;
    private final SampleWindow history;
    private final Verdicts verdicts;
    private final RunJudge judge;
    private final ConstantRunFinder[] constantFinders;
    private final QuietRunFinder[] quietFinders;
    private final int tickFrames;
    /** How far before the frames scanned a run that is not yet open may turn out to start. */
    private final int blindFrames;

    private long scannedFrame;
    private long nextTickFrame;
    private long suspectFrame = Run.OPEN;
    private long neededFrame;
    private boolean reportsOpenRun;

    /** Starts at frame 0. Sensitivity runs from 0 to 1. */
    public DropoutDetector(SampleFormat signal, double sensitivity, Findings findings) {
        int channels = signal.channels();
        scale = new Scale(signal);
        tickFrames = scale.cellFrames * Math.max(1, scale.frames(TICK_SECONDS) / scale.cellFrames);
        blindFrames = 3 * scale.settlingFrames + scale.cellFrames;
        nextTickFrame = tickFrames;
        history = new SampleWindow(channels, 3 * scale.timbreFrames);
        verdicts = new Verdicts(scale, findings);
        Loudness[] loudness = new Loudness[channels];
        judge = new RunJudge(scale, history, loudness, Math.pow(STRICTNESS_RANGE, 1 - 2 * sensitivity), verdicts);
        constantFinders = new ConstantRunFinder[channels];
        quietFinders = new QuietRunFinder[channels];
        for (int channel = 0; channel < channels; channel++) {
            loudness[channel] = new Loudness(scale);
            constantFinders[channel] = new ConstantRunFinder(scale, history, channel, judge::close);
            quietFinders[channel] = new QuietRunFinder(scale, history, channel, loudness[channel], judge::close);
        }
    }

    /**
     * Takes the next frames, as [channel][frame]; they may hold NaN. A block may be as short as one frame. The caller
     * keeps the arrays. Allocates nothing on clean audio.
     */
    @Override
    public void accept(double[][] block, int frames) {
        for (int offset = 0; offset < frames; ) {
            int count = (int) Math.min(frames - offset, nextTickFrame - history.endFrame());
            history.append(block, offset, count, neededFrame - scale.timbreFrames);
            offset += count;
            if (history.endFrame() == nextTickFrame) {
                nextTickFrame += tickFrames;
                scan();
                decide(0);
            }
        }
        if (reportsOpenRun) {
            scan();
        }
    }

    /**
     * Returns the frame before which every verdict has been given. It never falls, trails the frames taken by at most
     * 15 ms where nothing looks like a cut, and by at most 2 s in any.
     */
    @Override
    public long settledFrame() {
        return verdicts.settledFrame();
    }

    /** Returns the first frame of the oldest suspect that awaits its verdict, or the frames taken if there is none. */
    @Override
    public long suspectFrame() {
        return Math.max(settledFrame(), Math.min(suspectFrame, history.endFrame()));
    }

    /**
     * Gives the verdicts on all before {@code frame} now, from the frames taken so far, so that {@link #settledFrame}
     * reaches it. A run that is still open needs stronger evidence; if it is damage, it is reported up to the last
     * frame taken, and each later {@link #accept} reports what more of it came. Allocates nothing on clean audio.
     */
    @Override
    public void decideBefore(long frame) {
        if (frame <= settledFrame()) {
            return;
        }
        scan();
        for (ConstantRunFinder finder : constantFinders) {
            Run run = finder.openRun();
            if (run != null && judge.claimedFrame(run) < frame) {
                judge.hurry(run, scannedFrame);
                reportsOpenRun |= run.reportedFrame > 0;
            }
        }
        decide(frame);
        verdicts.settle(Math.min(frame, scannedFrame));
    }

    /** The stream has ended: gives every verdict that is left. */
    @Override
    public void finish() {
        scan();
        decide(Run.OPEN);
        verdicts.settle(scannedFrame);
    }

    private void scan() {
        long now = history.endFrame();
        reportsOpenRun = false;
        for (int channel = 0; channel < constantFinders.length; channel++) {
            constantFinders[channel].scan(scannedFrame, now);
            quietFinders[channel].scan(now);
            Run constant = constantFinders[channel].openRun();
            if (constant != null) {
                judge.watch(constant, now);
                if (constant.reportedFrame > 0) {
                    judge.extend(constant, now);
                    reportsOpenRun = true;
                }
            }
            Run quiet = quietFinders[channel].openRun();
            if (quiet != null) {
                judge.watch(quiet, now);
                if (quiet.dismissal != null) {
                    quietFinders[channel].abandon();
                }
            }
        }
        scannedFrame = now;
    }

    private void decide(long forcedFrame) {
        long claimed = Run.OPEN;
        long nextPause = scannedFrame;
        for (int channel = 0; channel < constantFinders.length; channel++) {
            Run constant = constantFinders[channel].openRun();
            Run quiet = quietFinders[channel].openRun();
            claimed = Math.min(claimed, Math.min(judge.claimedFrame(constant), judge.claimedFrame(quiet)));
            nextPause = Math.min(nextPause, Math.min(pauseStart(constant), pauseStart(quiet)));
        }
        judge.decide(scannedFrame, nextPause, forcedFrame);
        suspectFrame = Math.min(claimed, judge.heldFrame());
        neededFrame = Math.min(scannedFrame - blindFrames, Math.min(claimed, judge.docketFrame()));
        verdicts.settle(Math.min(suspectFrame, scannedFrame - blindFrames));
    }

    /** A channel that has been silent all along is no pause in the sound. */
    private static long pauseStart(@Nullable Run run) {
        return run != null && (run.followsSound || !run.examined) ? run.start : Run.OPEN;
    }
}
