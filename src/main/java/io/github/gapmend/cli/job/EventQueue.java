package io.github.gapmend.cli.job;

import io.github.gapmend.model.Evidence;
import io.github.gapmend.model.Gap;
import io.github.gapmend.model.Method;
import io.github.gapmend.model.Repair;
import io.github.gapmend.model.RepairListener;
import io.github.gapmend.model.Suspect;
import io.github.gapmend.report.Tally;
import io.github.gapmend.retime.Retimer;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Counts the engine's events and holds them until its call returns, since the engine would only log a failure to write
 * them down. The listener hears frames of the input, and each cut as a repair that {@link Tally#isCut} recognises.
 */
final class EventQueue implements RepairListener {
    private final RepairListener listener;
    private final Tally tally;
    private final @Nullable Retimer retimer;
    private final List<Runnable> pending = new ArrayList<>();
    private long unmatchedPoints;
    private long firstUnmatchedFrame;

    EventQueue(RepairListener listener, Tally tally, @Nullable Retimer retimer) {
        this.listener = listener;
        this.tally = tally;
        this.retimer = retimer;
    }

    @Override
    public void repaired(Repair repair) {
        addCutsBefore(repair.gap().startFrame());
        add(new Repair(inInput(repair.gap()), repair.evidence(), repair.method()));
    }

    @Override
    public void leftAlone(Suspect suspect) {
        Gap gap = inInput(suspect.gap());
        if (suspect.evidence() != Evidence.MARKER) {
            tally.addSuspect();
            pending.add(() -> listener.leftAlone(new Suspect(gap, suspect.evidence(), suspect.reason())));
        } else if (unmatchedPoints++ == 0) {
            firstUnmatchedFrame = gap.startFrame();
        }
    }

    /** Passes on the events so far, with the cuts up to a frame of the output. */
    void deliver(long releasedFrame) {
        addCutsBefore(releasedFrame);
        pending.forEach(Runnable::run);
        pending.clear();
    }

    /** Returns how many point markers had no damage near them. */
    long unmatchedPoints() {
        return unmatchedPoints;
    }

    long firstUnmatchedFrame() {
        return firstUnmatchedFrame;
    }

    private void addCutsBefore(long outputFrame) {
        if (retimer != null) {
            retimer.reportRemovedBefore(outputFrame, (gap, evidence) -> add(new Repair(gap, evidence, Method.AUTO)));
        }
    }

    private void add(Repair repair) {
        tally.add(repair);
        pending.add(() -> listener.repaired(repair));
    }

    private Gap inInput(Gap gap) {
        return retimer == null ? gap : retimer.toInput(gap);
    }
}
