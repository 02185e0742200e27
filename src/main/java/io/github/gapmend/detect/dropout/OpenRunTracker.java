package io.github.gapmend.detect.dropout;

import io.github.gapmend.detect.SampleWindow;
import io.github.gapmend.detect.dropout.edge.EdgeFeatures;
import io.github.gapmend.detect.dropout.pattern.RecurringZerosFinder;
import io.github.gapmend.detect.dropout.run.DetectorParameters;
import io.github.gapmend.detect.dropout.run.GapBounds;
import io.github.gapmend.detect.dropout.run.Run;
import io.github.gapmend.detect.dropout.run.RunListener;
import io.github.gapmend.detect.dropout.silence.Candidate;
import io.github.gapmend.detect.dropout.silence.Reason;
import io.github.gapmend.detect.dropout.silence.Stage;
import io.github.gapmend.detect.dropout.silence.Verdict;
import io.github.gapmend.model.Gap;
import org.jspecify.annotations.Nullable;

/** Follows the run that one finder has open: scores its first edge, and hands it on when it ends. */
final class OpenRunTracker implements RunListener {
    /** A channel is measured in place of a later one that is at most this much louder. */
    private static final double LOUDER_RATIO = 1.6;

    private final DetectorParameters parameters;
    private final SampleWindow window;
    private final GapBounds bounds;
    private final VerdictQueue queue;
    private final RecurringZerosFinder series;

    private @Nullable Candidate open;
    private Verdict verdict = new Verdict(false, true, Reason.FAINT);
    /** The frame up to which the open run has been reported as damage, or 0. */
    private long reportedFrame;

    OpenRunTracker(
            DetectorParameters parameters, SampleWindow window, VerdictQueue queue, RecurringZerosFinder series) {
        this.parameters = parameters;
        this.window = window;
        this.queue = queue;
        this.series = series;
        bounds = new GapBounds(parameters, window);
    }

    @Override
    public void opened(Run run) {
        if (series.covers(run)) {
            return;
        }
        Gap gap = bounds.atStart(run);
        double own = levelBefore(run, run.channel());
        for (int channel : gap.channels().indices(window.channels())) {
            double level = levelBefore(run, channel);
            // The ratios differ so that two channels of about the same level never both give way.
            if (channel < run.channel() ? LOUDER_RATIO * level > own : level > 2 * own) {
                return;
            }
        }
        EdgeFeatures before = EdgeFeatures.before(parameters, window, run);
        open = new Candidate(run, gap, bounds.evidence(run), before, null);
        verdict = queue.classify(Stage.FIRST_EDGE, open);
        reportedFrame = 0;
    }

    private double levelBefore(Run run, int channel) {
        return window.level(channel, run.start() - parameters.levelFrames, run.start());
    }

    @Override
    public void closed(Run run) {
        Candidate candidate = open;
        if (candidate != null) {
            extendTo(run.end());
            Candidate ended = new Candidate(run, candidate.gap(), candidate.evidence(), candidate.before(), null);
            queue.add(ended, verdict, reportedFrame > 0);
        }
        open = null;
        reportedFrame = 0;
    }

    /** Returns the first frame that the open run may yet claim, or {@link Long#MAX_VALUE}. */
    long heldFrame() {
        if (open == null || verdict.isIntended() || isTooLong(open, window.endFrame())) {
            return Long.MAX_VALUE;
        }
        return reportedFrame > 0 ? reportedFrame : queue.firstFrameOf(open);
    }

    private boolean isTooLong(Candidate candidate, long frame) {
        return frame - candidate.run().start() > parameters.longestRunFrames;
    }

    /** Starts to report an open run that cannot wait, if its first edge is proof enough. */
    void decideBefore(long frame) {
        if (open != null && reportedFrame == 0 && heldFrame() < frame) {
            if (verdict.isDamage() && open.run().isConstant() && queue.canStillFill(open.gap())) {
                reportedFrame = Math.max(open.gap().startFrame(), queue.settledFrame());
            } else {
                verdict = new Verdict(false, true, Reason.HURRIED);
            }
        }
        extendTo(window.endFrame());
    }

    boolean isReporting() {
        return reportedFrame > 0;
    }

    /** Reports what more has come of a run that is being filled while it is open. */
    void extendTo(long frame) {
        if (open != null && reportedFrame > 0 && frame > reportedFrame && !isTooLong(open, frame)) {
            queue.reportDamage(new Gap(reportedFrame, frame, open.gap().channels()), open.evidence());
            reportedFrame = frame;
        }
    }
}
