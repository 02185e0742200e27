package io.github.gapmend.detect.dropout;

import io.github.gapmend.detect.SampleWindow;
import io.github.gapmend.model.Channels;
import io.github.gapmend.model.Evidence;
import io.github.gapmend.model.Gap;
import org.jspecify.annotations.Nullable;

/** Takes each run from its first edge to its verdict, or hands it to the {@link RestQueue} if it may be a rest. */
final class RunJudge {
    /** Faults come in bursts: for this long after one, half the evidence at an edge will do. */
    private static final double BURST_SECONDS = 0.5;
    /** A run that has lasted this long and is still open is more likely the end of the sound. */
    private static final double LONGEST_BLIND_SECONDS = 0.25;

    private final Scale scale;
    private final SampleWindow history;
    private final Verdicts verdicts;
    private final EdgeJudge edges;
    private final RestJudge rests;
    private final RestQueue queue;
    private final Extent extent;
    private final Texture texture;
    private final Recurrence recurrence = new Recurrence();
    private final Docket docket;

    RunJudge(Scale scale, SampleWindow history, Loudness[] loudness, double strictness, Verdicts verdicts) {
        this.scale = scale;
        this.history = history;
        this.verdicts = verdicts;
        edges = new EdgeJudge(scale, history, strictness);
        Pauses pauses = new Pauses(scale);
        rests = new RestJudge(scale, loudness, pauses);
        queue = new RestQueue(scale, pauses, rests, verdicts, strictness);
        docket = new Docket(scale);
        extent = new Extent(scale, history);
        texture = new Texture(scale, history);
    }

    /** Looks at a run that is still open at {@code now}, and dismisses it if it can. */
    void watch(Run run, long now) {
        long frames = now - run.start;
        if (frames >= scale.settlingFrames) {
            examine(run, frames);
        }
        if (frames > scale.longestRunFrames && run.dismissal == null) {
            run.dismissal = Reason.TOO_LONG;
        }
    }

    private void examine(Run run, long frames) {
        if (!run.examined) {
            edges.examine(run, frames, leniency(run));
        }
    }

    private double leniency(Run run) {
        return run.evidence == Evidence.ZERO_RUN && isInBurst(run) ? 2 : 1;
    }

    private boolean isInBurst(Run run) {
        return verdicts.sawDamageAfter(run.start - scale.frames(BURST_SECONDS));
    }

    /** Takes a run that has just ended. */
    void close(Run run) {
        if (run.reportedFrame > 0) {
            extend(run, run.end);
        }
        if (run.reportedFrame == 0 && recurrence.predicts(run)) {
            verdicts.damage(extent.gap(run, run.end), run.evidence);
            return;
        }
        examine(run, run.frames());
        if (run.dismissal == null || (run.isConstant() && isRestLong(run))) {
            docket.add(run);
        }
    }

    private boolean isRestLong(Run run) {
        return run.frames() >= scale.shortestRestFrames;
    }

    /** Reports an open run now if its first edge is proof enough. */
    void hurry(Run run, long now) {
        long frames = now - run.start;
        // Trying at lengths that double keeps a hurry after every frame cheap.
        if (run.reportedFrame > 0 || frames < 2 * run.triedFrames || frames > scale.frames(LONGEST_BLIND_SECONDS)) {
            return;
        }
        run.triedFrames = frames;
        examine(run, frames);
        if (run.dismissal != null
                || queue.isTooEarly(run.start)
                || rests.expectsRest(run)
                || !edges.isPlainCut(run, frames)) {
            return;
        }
        if (Timbre.of(history, scale, run.channel, run.start - 1, -1).source() == Timbre.Source.NATURAL) {
            run.reportedFrame = Math.max(run.start, verdicts.settledFrame());
            extend(run, now);
        }
    }

    /** Reports what more has come of a run that was reported while open. */
    void extend(Run run, long now) {
        if (run.dismissal == null && now > run.reportedFrame) {
            Gap gap = extent.blindGap(run, now);
            verdicts.damage(gap, run.evidence);
            run.reportedFrame = now;
        }
    }

    /** Returns the first frame that a closed run may yet claim, or {@link Run#OPEN}. */
    long heldFrame() {
        return Math.min(docketFrame(), queue.heldFrame());
    }

    /** Returns the start of the first closed run whose samples are still needed, or {@link Run#OPEN}. */
    long docketFrame() {
        long first = Run.OPEN;
        for (int i = 0; i < docket.size(); i++) {
            first = Math.min(first, claimedFrame(docket.get(i)));
        }
        return first;
    }

    /** Returns the first frame that a run may yet claim, or {@link Run#OPEN}. */
    long claimedFrame(@Nullable Run run) {
        if (run == null || run.dismissal != null) {
            return Run.OPEN;
        }
        return run.isConstant() ? run.start : run.start - extent.marginFrames();
    }

    /**
     * Gives the verdicts that are due at {@code now}.
     *
     * @param nextPause the start of the first run that is still open, or {@code now}
     * @param forcedFrame runs that claim frames before this cannot wait
     */
    void decide(long now, long nextPause, long forcedFrame) {
        long firstUndecided = nextPause;
        for (int i = 0; i < docket.size(); ) {
            Run run = docket.get(i);
            boolean isForced = claimedFrame(run) < forcedFrame && run.end > verdicts.settledFrame();
            // Most short runs of clean audio are dismissed by their edges, and must not hold it up for longer.
            boolean needsTimbre = run.cut || (isRestLong(run) && run.evidence != Evidence.HELD_VALUE);
            boolean hasTimbre = isForced || now - run.end >= scale.timbreFrames;
            boolean isDue = hasTimbre || (!needsTimbre && now - run.end >= scale.sideFrames);
            if (isDue && (run.dismissal == null || !docket.hasTwinInDoubt(run))) {
                judge(run, hasTimbre);
                i = 0;
            } else {
                firstUndecided = Math.min(firstUndecided, run.start);
                i++;
            }
        }
        queue.decide(now, firstUndecided, forcedFrame);
    }

    private void judge(Run run, boolean hasTimbre) {
        Reason reason = run.dismissal;
        if (reason == null && !run.isConstant() && !run.cut) {
            if (run.frames() >= scale.settlingFrames) {
                extent.sharpenEnd(run);
            }
            if (extent.isMerelyConstant(run)) {
                docket.remove(run);
                return;
            }
        }
        reason = reason == null ? edges.judge(run, leniency(run)) : reason;
        if (reason == null && !hasTimbre) {
            run.cut = true;
            return;
        }
        run.dismissal = reason;
        if (reason != null && docket.hasTwinInDoubt(run)) {
            return;
        }
        docket.remove(run);
        if (reason != null) {
            dismiss(run, reason);
            return;
        }
        Gap gap = extent.gap(run, run.end);
        docket.removeTwins(run, gap.channels());
        if (isRestLong(run)) {
            queue.add(describe(run, gap));
        } else if (run.reportedFrame == 0 && !isShortRunMeant(run)) {
            verdicts.damage(gap, extent.evidence(run));
            recurrence.note(run);
        }
    }

    private boolean isShortRunMeant(Run run) {
        double rise = edges.exitLevel() / run.entryLevel;
        boolean betweenSounds = Math.max(rise, 1 / rise) > Intent.OTHER_SOUND_RATIO;
        return (!isInBurst(run) && (betweenSounds || rests.explains(run, edges.hasTwoSteps())))
                || texture.explains(run);
    }

    private Rest describe(Run run, Gap gap) {
        Timbre before = Timbre.of(history, scale, run.channel, gap.startFrame() - 1, -1);
        Timbre after = Timbre.of(history, scale, run.channel, gap.endFrame(), 1);
        return new Rest(
                gap,
                extent.evidence(run),
                run.channel,
                run.start,
                run.end,
                new Rest.Shore(edges.edge(run, 1), run.entryLevel, before.source()),
                new Rest.Shore(edges.edge(run, -1), edges.exitLevel(), after.source()),
                before.distanceDb(after));
    }

    private void dismiss(Run run, Reason reason) {
        if (!isRestLong(run) || reason.isPartOfSound()) {
            return;
        }
        rests.noteMeant(run);
        if (run.followsSound && run.reportedFrame == 0) {
            int[] channels = docket.removeTwins(run, Channels.ALL);
            Channels shared = channels.length == history.channels() ? Channels.ALL : Channels.of(channels);
            verdicts.leftAlone(new Gap(run.start, run.end, shared), run.evidence, reason);
        }
    }
}
