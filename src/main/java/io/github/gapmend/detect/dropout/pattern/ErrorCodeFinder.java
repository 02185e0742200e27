package io.github.gapmend.detect.dropout.pattern;

import io.github.gapmend.detect.Findings;
import io.github.gapmend.detect.SampleWindow;
import io.github.gapmend.detect.dropout.run.DetectorParameters;
import io.github.gapmend.detect.dropout.run.RunFinder;
import io.github.gapmend.model.Channels;
import io.github.gapmend.model.Evidence;
import io.github.gapmend.model.Gap;

/**
 * Finds the samples at full scale that a DV or DAT deck writes for lost ones. A clipped wave rises to full scale at its
 * own pace, whereas a code is entered and left by a jump that the sound on neither side makes.
 */
public final class ErrorCodeFinder implements RunFinder {
    /** The jump is this many times the largest change beside it. */
    private static final double JUMP_RATIO = 2;
    /** The sound goes on after a code, whereas a clipped attack starts a sound that changes this many times faster. */
    private static final double ATTACK_RATIO = 6;

    private static final double WRAP_JUMP = 1.8;

    /** A lost track takes a fifth or a sixth of the samples; this share is enough. */
    private static final double TRACK_SHARE = 0.125;
    /** At a very low rate, that share is a single sample. */
    private static final int LEAST_TRACK_CODES = 5;
    /** A wave that is clipped on one side only has its mean further from zero than this. */
    private static final double CENTRED_MEAN = 0.4;

    private final DetectorParameters parameters;
    private final SampleWindow window;
    private final int channel;
    private final ExtremeSamples extremes;
    private final Findings findings;

    private long nextFrame;
    private long start = NONE;
    private double value;
    private double changeBefore;
    private long lastCodeFrame = Integer.MIN_VALUE;
    private long lastClippedFrame = Integer.MIN_VALUE;

    public ErrorCodeFinder(
            DetectorParameters parameters,
            SampleWindow window,
            int channel,
            ExtremeSamples extremes,
            Findings findings) {
        this.extremes = extremes;
        this.parameters = parameters;
        this.window = window;
        this.channel = channel;
        this.findings = findings;
    }

    @Override
    public long firstUndecidedFrame() {
        return start == NONE ? window.endFrame() : start;
    }

    @Override
    public void scan() {
        double[] x = window.raw(channel);
        long origin = window.firstFrame();
        int end = (int) (window.endFrame() - origin);
        int i = (int) Math.max(0, nextFrame - origin);
        for (i = skipOrdinary(i); i < end; i = skipOrdinary(i + 1)) {
            if (start != NONE && (x[i] != value || origin + i - start > parameters.longestRunFrames)) {
                if (end - i < parameters.shortestRestFrames) {
                    break;
                }
                close(origin + i);
            }
            if (start == NONE && Math.abs(x[i]) >= ExtremeSamples.FULL_SCALE) {
                open(origin + i, x[i]);
            }
        }
        nextFrame = origin + i;
    }

    private int skipOrdinary(int index) {
        return start == NONE ? extremes.next(index) : index;
    }

    private void open(long frame, double sample) {
        boolean isCode = followsCode(frame) && sample == value;
        if (!isCode && frame - lastClippedFrame > parameters.sideFrames && Math.abs(sample) <= 1) {
            value = sample;
            changeBefore = largestChange(frame - parameters.levelFrames, frame);
            // Out of silence, a jump to full scale is the start of a sound.
            isCode = changeBefore > 2 * parameters.step && !wrapsAround(frame);
        }
        start = isCode ? frame : NONE;
        lastClippedFrame = isCode ? lastClippedFrame : frame;
    }

    private void close(long end) {
        boolean isCode = followsCode(start) && end - start <= parameters.longestRunFrames;
        if (!isCode) {
            double changeAfter = largestChange(end, end + parameters.shortestRestFrames);
            boolean jumps = jumpsFrom(start - 1, changeBefore) && jumpsFrom(end, changeAfter);
            isCode = changeAfter > 0 && ((jumps && changeAfter < ATTACK_RATIO * changeBefore) || startsLostTrack(end));
        }
        if (isCode) {
            findings.damage(new Gap(start, end, Channels.of(channel)), Evidence.ERROR_CODE);
            lastCodeFrame = end;
        } else {
            lastClippedFrame = end;
        }
        start = NONE;
    }

    /** Loud and bright sound hides the jumps, but no clipping gives many lone samples on one side of a centred wave. */
    private boolean startsLostTrack(long end) {
        int codes = 0;
        double sum = 0;
        for (long frame = start; frame < end + parameters.shortestRestFrames; frame++) {
            double sample = window.at(channel, frame);
            if (sample == value && window.at(channel, frame - 1) != value) {
                codes++;
            } else if (Math.abs(sample) >= ExtremeSamples.FULL_SCALE) {
                return false;
            } else {
                sum += sample;
            }
        }
        int frames = parameters.shortestRestFrames;
        return codes >= Math.max(LEAST_TRACK_CODES, TRACK_SHARE * frames)
                && Math.abs(sum) < CENTRED_MEAN * (frames - codes);
    }

    /** A lost DV track leaves hundreds of codes a few frames apart. */
    private boolean followsCode(long frame) {
        return frame - lastCodeFrame < parameters.smearFrames;
    }

    /** A peak that overflows leaps from one end of the scale to the other. It is distortion, and nothing was lost. */
    private boolean wrapsAround(long frame) {
        return Math.abs(window.at(channel, frame - 1) - value) > WRAP_JUMP;
    }

    private boolean jumpsFrom(long frame, double change) {
        return Math.abs(window.at(channel, frame) - value) > JUMP_RATIO * change;
    }

    /** Returns the largest change between the samples of {@code [from, to)} that are not the code. */
    private double largestChange(long from, long to) {
        double largest = 0;
        double previous = value;
        for (long frame = from; frame < to; frame++) {
            double sample = window.at(channel, frame);
            if (sample != value) {
                largest = previous == value ? largest : Math.max(largest, Math.abs(sample - previous));
                previous = sample;
            }
        }
        return largest;
    }
}
