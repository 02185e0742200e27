package io.github.gapmend.detect.dropout;

import io.github.gapmend.detect.DamageDetector;
import io.github.gapmend.detect.Findings;
import io.github.gapmend.detect.SampleWindow;
import io.github.gapmend.detect.dropout.pattern.ErrorCodeFinder;
import io.github.gapmend.detect.dropout.pattern.ExtremeSamples;
import io.github.gapmend.detect.dropout.pattern.RecurringZerosFinder;
import io.github.gapmend.detect.dropout.run.DetectorParameters;
import io.github.gapmend.detect.dropout.run.DipFinder;
import io.github.gapmend.detect.dropout.run.FlatRunFinder;
import io.github.gapmend.detect.dropout.run.LevelHistory;
import io.github.gapmend.detect.dropout.run.RunFinder;
import io.github.gapmend.detect.dropout.silence.SilenceClassifier;
import io.github.gapmend.pcm.SampleFormat;
import java.util.ArrayList;
import java.util.List;

/**
 * Finds dropouts. Cheap finders open runs in each channel; an {@link OpenRunTracker} scores a run's first edge, and the
 * {@link VerdictQueue} its second edge and its context. The audio waits only for runs that may still be damage: at most
 * 15 ms where there is none, and 2 s in any case. Recurring zeros and error codes need no score.
 */
public final class DropoutDetector implements DamageDetector {
    /** Frames are scanned in steps at fixed positions, so that the sizes of the blocks make no difference. */
    private static final double STEP_SECONDS = 0.005;

    private final SampleWindow window;
    private final VerdictQueue queue;
    private final RunFinder[] finders;
    private final OpenRunTracker[] trackers;
    private final int stepFrames;
    private final int keptFrames;
    private long nextStepFrame;
    private long heldFrame = Long.MAX_VALUE;
    private boolean reportsOpenRun;

    /** Starts at frame 0. */
    public DropoutDetector(SampleFormat format, SilenceClassifier classifier, Findings findings) {
        DetectorParameters parameters = new DetectorParameters(format);
        stepFrames = Math.max(1, (int) (STEP_SECONDS * format.rateHz()));
        nextStepFrame = stepFrames;
        keptFrames = parameters.timbreFrames + parameters.sideFrames;
        window = new SampleWindow(format.channels(), 2 * keptFrames);
        LevelHistory[] levels = new LevelHistory[format.channels()];
        queue = new VerdictQueue(parameters, window, levels, classifier, findings);
        List<RunFinder> allFinders = new ArrayList<>();
        List<OpenRunTracker> allTrackers = new ArrayList<>();
        for (int channel = 0; channel < levels.length; channel++) {
            levels[channel] = new LevelHistory(parameters);
            ExtremeSamples extremes = new ExtremeSamples(window, channel, parameters.silenceLevel);
            RecurringZerosFinder series =
                    new RecurringZerosFinder(parameters, window, channel, extremes, queue::reportDamage);
            OpenRunTracker dips = new OpenRunTracker(parameters, window, queue, series);
            OpenRunTracker flats = new OpenRunTracker(parameters, window, queue, series);
            OpenRunTracker dither = new OpenRunTracker(parameters, window, queue, series);
            allTrackers.addAll(List.of(dips, flats, dither));
            allFinders.addAll(List.of(
                    series,
                    new ErrorCodeFinder(parameters, window, channel, extremes, queue::reportDamage),
                    new DipFinder(parameters, window, channel, levels[channel], dips),
                    new FlatRunFinder(parameters, window, channel, false, flats),
                    new FlatRunFinder(parameters, window, channel, true, dither)));
        }
        finders = allFinders.toArray(new RunFinder[0]);
        trackers = allTrackers.toArray(new OpenRunTracker[0]);
    }

    @Override
    public void accept(double[][] block, int frames) {
        for (int offset = 0; offset < frames; ) {
            int count = (int) Math.min(frames - offset, nextStepFrame - window.endFrame());
            window.append(block, offset, count, settledFrame() - keptFrames);
            offset += count;
            if (window.endFrame() == nextStepFrame) {
                nextStepFrame += stepFrames;
                advance(0);
            }
        }
        if (reportsOpenRun) {
            advance(0);
        }
    }

    @Override
    public long settledFrame() {
        return queue.settledFrame();
    }

    @Override
    public long suspectFrame() {
        return Math.max(settledFrame(), Math.min(heldFrame, window.endFrame()));
    }

    /** If a run that is still open is damage, each later {@link #accept} reports what more of it came. */
    @Override
    public void decideBefore(long frame) {
        if (frame > settledFrame()) {
            advance(frame);
            queue.settle(Math.min(frame, window.endFrame()));
        }
    }

    @Override
    public void catchUp() {
        advance(0);
    }

    @Override
    public void finish() {
        for (RunFinder finder : finders) {
            finder.scan();
        }
        queue.decide(Long.MAX_VALUE, Long.MAX_VALUE);
        queue.settle(window.endFrame());
    }

    private void advance(long forcedFrame) {
        long unscannedFrame = window.endFrame();
        long openFrame = Long.MAX_VALUE;
        reportsOpenRun = false;
        for (RunFinder finder : finders) {
            finder.scan();
            unscannedFrame = Math.min(unscannedFrame, finder.firstUndecidedFrame());
        }
        for (OpenRunTracker tracker : trackers) {
            tracker.decideBefore(forcedFrame);
            openFrame = Math.min(openFrame, tracker.heldFrame());
            reportsOpenRun |= tracker.isReporting();
        }
        queue.decide(Math.min(forcedFrame, window.endFrame()), openFrame);
        heldFrame = Math.min(openFrame, queue.heldFrame());
        queue.settle(Math.min(heldFrame, unscannedFrame));
    }
}
