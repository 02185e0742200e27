package io.github.gapmend.engine;

import io.github.gapmend.fill.FillPlan;
import io.github.gapmend.model.Settings;
import io.github.gapmend.pcm.PcmRingBuffer;
import io.github.gapmend.pcm.SampleFormat;

/** Decides, for each channel's next gap, whether to wait, to fill it from both sides, or to continue it from the past. */
final class RepairScheduler {
    // A shorter far side does not tell where the waveform is going.
    private static final double SHORTEST_FAR_SIDE_SECONDS = 0.001;

    private final PendingGaps pending;
    private final FillQueue fills;
    private final TwoSidedRepair twoSided;
    private final ForwardConcealment forward;
    private final int channels;
    private final long maxGapFrames;
    private final int shortestFarSideFrames;
    private final boolean forwardOnly;

    RepairScheduler(
            SampleFormat format,
            Settings settings,
            FillPlan fillers,
            PcmRingBuffer ring,
            PendingGaps pending,
            RepairNotifier notifier,
            FillQueue fills) {
        double rateHz = format.rateHz();
        this.pending = pending;
        this.fills = fills;
        channels = format.channels();
        twoSided = new TwoSidedRepair(format, ring, pending, fillers.twoSided(), fills);
        forward = new ForwardConcealment(format, ring, pending, fillers.causal(), notifier);
        maxGapFrames = format.framesIn(settings.maxGap());
        shortestFarSideFrames = (int) Math.ceil(SHORTEST_FAR_SIDE_SECONDS * rateHz);
        forwardOnly = fillers.isCausal();
    }

    boolean hasWork() {
        return !pending.isEmpty() || forward.isActive();
    }

    boolean isContinuing() {
        return forward.isActive();
    }

    /** Fills all that can or must be filled. */
    void run(LookAhead lookAhead) {
        boolean finishedOne = true;
        while (finishedOne) {
            finishedOne = false;
            if (forward.isActive()) {
                fills.finishAll();
            }
            for (int channel = 0; channel < channels; channel++) {
                forward.mergeTo(channel, lookAhead.settledFrame());
            }
            for (int channel = 0; channel < channels; channel++) {
                PendingGap gap = pending.first(channel);
                if (gap != null && gap.start < lookAhead.settledFrame()) {
                    finishedOne |= schedule(channel, gap, lookAhead);
                }
            }
        }
        fills.endBatch();
    }

    /** Returns whether the gap is finished. */
    private boolean schedule(int channel, PendingGap gap, LookAhead lookAhead) {
        if (forwardOnly) {
            return forward.continueTo(channel, gap, lookAhead.passableFrame());
        }
        if (gap.continuation != null || gap.frames() > maxGapFrames) {
            fills.finishAll();
            return forward.continueOrJoin(channel, gap, lookAhead);
        }
        int wantedFrames = twoSided.contextFrames((int) gap.frames());
        long contextEnd = lookAhead.contextEnd(gap.end, wantedFrames);
        boolean due = lookAhead.dueFrame() > gap.start;
        if (lookAhead.isSettledTo(gap.end + wantedFrames) || (due && contextEnd - gap.end >= shortestFarSideFrames)) {
            twoSided.repair(channel, gap, wantedFrames, contextEnd);
            return true;
        }
        if (!due) {
            return false;
        }
        fills.finishAll();
        return forward.continueTo(channel, gap, lookAhead.dueFrame());
    }
}
