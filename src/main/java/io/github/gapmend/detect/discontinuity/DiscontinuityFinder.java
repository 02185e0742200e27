package io.github.gapmend.detect.discontinuity;

import io.github.gapmend.detect.SampleWindow;
import io.github.gapmend.dsp.Vectors;
import io.github.gapmend.pcm.SampleFormat;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Predicts each hop of a stream from the one before, and hands the frames whose error jumps to its detectors. */
public final class DiscontinuityFinder {
    /** How far after a discontinuity the end of its damage may lie. */
    public static final double LONGEST_DAMAGE_SECONDS = 0.15;
    /** How far before a discontinuity its damage may be said to start. */
    public static final double LONGEST_LEAD_SECONDS = 0.002;

    private static final double HOP_SECONDS = 0.023;
    private static final int FEWEST_HOP_FRAMES = 256;
    private static final double RECENT_SECONDS = 0.45;
    // After this much silence a new sound starts.
    private static final double PAUSE_SECONDS = 0.3;
    // The ends of the sensitivity scale are this far apart.
    private static final double SENSITIVITY_RANGE_DB = 16;
    // A jump raises the next few errors too.
    private static final int JUMP_FRAMES = 4;
    // With more repeated frames than this, the sound is silence or a square wave.
    private static final double MOST_FLAT_SHARE = 0.6;

    private final SampleFormat format;
    private final double marginDb;
    private final int hopFrames;
    private final int sideFrames;
    private final int leadFrames;
    private final int lookAheadFrames;
    private final SampleWindow window;
    private final ErrorLevel[] levels;
    private final List<DiscontinuityDetector> detectors = new ArrayList<>();
    private long nextFrame;
    private long settledFrame;
    private long explainedFrame;
    private long soundStartFrame;
    private long lastSoundFrame;
    private long lastOfferedFrame;

    /** Sensitivity runs from 0 to 1. */
    public DiscontinuityFinder(SampleFormat format, double sensitivity) {
        this.format = format;
        marginDb = (0.5 - sensitivity) * SENSITIVITY_RANGE_DB;
        hopFrames = Math.max(FEWEST_HOP_FRAMES, (int) (HOP_SECONDS * format.rateHz()));
        sideFrames = Excerpt.sideFrames(format);
        leadFrames = (int) Math.ceil(LONGEST_LEAD_SECONDS * format.rateHz());
        lookAheadFrames = (int) (LONGEST_DAMAGE_SECONDS * format.rateHz()) + 2 * sideFrames;
        window = new SampleWindow(format.channels(), 2 * (hopFrames + lookAheadFrames));
        levels = new ErrorLevel[format.channels()];
        Arrays.setAll(levels, channel -> new ErrorLevel(format.rateHz(), (int) (RECENT_SECONDS / HOP_SECONDS)));
        nextFrame = hopFrames;
    }

    /** Treats the stream as the middle of a recording, so that its start asks for no more evidence than the rest. */
    public void startInMidSound() {
        soundStartFrame = Integer.MIN_VALUE;
    }

    void subscribe(DiscontinuityDetector detector) {
        detectors.add(detector);
    }

    long takenFrames() {
        return window.endFrame();
    }

    long settledFrame() {
        return Math.max(settledFrame, Math.min(nextFrame, takenFrames()) - leadFrames);
    }

    void accept(double[][] block, int frames) {
        window.appendFinite(block, frames, nextFrame - sideFrames);
        while (nextFrame + hopFrames + lookAheadFrames <= takenFrames()) {
            examineHop(nextFrame + hopFrames + lookAheadFrames);
        }
    }

    void decideBefore(long frame) {
        while (nextFrame < frame + leadFrames && nextFrame + hopFrames + sideFrames <= takenFrames()) {
            examineHop(takenFrames());
        }
        // What has too little audio after it passes unexamined.
        nextFrame = Math.max(nextFrame, Math.min(frame, takenFrames()));
        settledFrame = Math.max(settledFrame, Math.min(frame, takenFrames()));
    }

    /** Uses no frame from {@code endFrame} on, so that the sizes of the blocks make no difference. */
    private void examineHop(long endFrame) {
        Excerpt audio = Excerpt.of(format, window, endFrame);
        int from = (int) (nextFrame - audio.firstFrame());
        int to = from + hopFrames;
        if (!audio.isSilent(from, to)) {
            lastSoundFrame = nextFrame;
        } else if (nextFrame - lastSoundFrame > PAUSE_SECONDS * format.rateHz() || lastSoundFrame == 0) {
            soundStartFrame = nextFrame + hopFrames;
        }
        LocalModel model = new LocalModel(audio, from - hopFrames, from);
        for (int start = from; start < to; ) {
            double[][] errors = new double[levels.length][];
            for (int channel = 0; channel < errors.length; channel++) {
                errors[channel] = model.errors(channel, start, to + JUMP_FRAMES, LocalModel.FORWARD);
            }
            start = scan(audio, errors, start, to);
        }
        for (ErrorLevel level : levels) {
            level.endHop();
        }
        nextFrame += hopFrames;
    }

    /** Returns the index from which the errors must be computed again, or {@code to}. */
    private int scan(Excerpt audio, double[][] errors, int from, int to) {
        double floorPower = audio.floorPower();
        for (int at = (int) Math.max(from, Math.min(to, explainedFrame - audio.firstFrame())); at < to; at++) {
            boolean jumps = false;
            for (int channel = 0; channel < errors.length; channel++) {
                jumps |= levels[channel].isOutlier(errors[channel][at - from], floorPower);
            }
            long frame = audio.firstFrame() + at;
            if (jumps && frame >= lastOfferedFrame + JUMP_FRAMES) {
                lastOfferedFrame = frame;
                if (offer(audio, at, errors, at - from)) {
                    return at;
                }
            }
            for (int channel = 0; channel < errors.length; channel++) {
                levels[channel].add(errors[channel][at - from]);
            }
        }
        return to;
    }

    private double overPeakDb(double[][] errors, int index, double floorPower, boolean recent) {
        double ratio = 0;
        for (int channel = 0; channel < errors.length; channel++) {
            double peak = Vectors.peak(errors[channel], index, index + JUMP_FRAMES);
            ratio = Math.max(
                    ratio,
                    peak * peak / ((recent ? levels[channel].recentPeak() : levels[channel].lastPeak()) + floorPower));
        }
        return Excerpt.decibels(ratio);
    }

    /** Returns whether a detector explained the discontinuity. */
    private boolean offer(Excerpt audio, int at, double[][] errors, int index) {
        long frame = audio.firstFrame() + at;
        if (frame - leadFrames < settledFrame
                || audio.clipsAt(at)
                || audio.flatShare(at - sideFrames / 2, at) > MOST_FLAT_SHARE
                || !audio.oscillates(Math.max(0, at - sideFrames), at)) {
            return false;
        }
        LocalModel before = new LocalModel(audio, Math.max(0, at - sideFrames), at);
        boolean nearStart = frame - soundStartFrame < RECENT_SECONDS * format.rateHz();
        Discontinuity found = new Discontinuity(
                audio,
                at,
                before,
                overPeakDb(errors, index, audio.floorPower(), false),
                overPeakDb(errors, index, audio.floorPower(), true),
                marginDb,
                nearStart);
        for (DiscontinuityDetector detector : detectors) {
            int end = detector.explain(found);
            if (end != DiscontinuityDetector.UNEXPLAINED) {
                explainedFrame = end == at ? frame : audio.firstFrame() + end + LocalModel.ORDER;
                return true;
            }
        }
        return false;
    }
}
