package io.github.gapmend.detect.dropout;

import io.github.gapmend.detect.Findings;
import io.github.gapmend.detect.SampleWindow;
import io.github.gapmend.detect.dropout.edge.EdgeFeatures;
import io.github.gapmend.detect.dropout.run.DetectorParameters;
import io.github.gapmend.detect.dropout.run.GapBounds;
import io.github.gapmend.detect.dropout.run.LevelHistory;
import io.github.gapmend.detect.dropout.run.Run;
import io.github.gapmend.detect.dropout.silence.Candidate;
import io.github.gapmend.detect.dropout.silence.CutHistory;
import io.github.gapmend.detect.dropout.silence.FeatureExtractor;
import io.github.gapmend.detect.dropout.silence.Reason;
import io.github.gapmend.detect.dropout.silence.SilenceClassifier;
import io.github.gapmend.detect.dropout.silence.Stage;
import io.github.gapmend.detect.dropout.silence.Verdict;
import io.github.gapmend.model.Evidence;
import io.github.gapmend.model.Gap;
import io.github.gapmend.model.Suspect;
import java.util.ArrayList;
import java.util.List;

/** Holds the runs that have ended until enough of what follows is known, and reports their verdicts. */
final class VerdictQueue {
    /** A gate and a lost packet leave the same edges, but a gate closes again within this time. */
    private static final double WAIT_SECONDS = 1;
    /** Keeps a verdict within two seconds of its run's start. */
    private static final double LONGEST_WAIT_SECONDS = 1.95;

    private final DetectorParameters parameters;
    private final SampleWindow window;
    private final SilenceClassifier classifier;
    private final Findings findings;
    private final GapBounds bounds;
    private final CutHistory cuts;
    private final FeatureExtractor extractor;
    private final List<Entry> entries = new ArrayList<>();
    private final List<Suspect> suspects = new ArrayList<>();
    private long settledFrame;
    private long lastReportedEnd;

    /** A candidate with its latest verdict. */
    private record Entry(Candidate candidate, Verdict verdict, boolean isReported) {
        boolean holdsAudio() {
            return !isReported && !verdict.isIntended();
        }
    }

    VerdictQueue(
            DetectorParameters parameters,
            SampleWindow window,
            LevelHistory[] levels,
            SilenceClassifier classifier,
            Findings findings) {
        this.parameters = parameters;
        this.window = window;
        this.classifier = classifier;
        this.findings = findings;
        bounds = new GapBounds(parameters, window);
        cuts = new CutHistory(parameters);
        extractor = new FeatureExtractor(parameters, window, levels, cuts);
    }

    long settledFrame() {
        return settledFrame;
    }

    /** Notes that no damage will be reported before a frame any more. */
    void settle(long frame) {
        settledFrame = Math.max(settledFrame, frame);
    }

    Verdict classify(Stage stage, Candidate candidate) {
        return classifier.classify(stage, candidate.run(), extractor.measure(candidate));
    }

    /** Takes a run that has just ended, with the verdict on its first edge. */
    void add(Candidate candidate, Verdict verdict, boolean isReported) {
        Run run = candidate.run();
        if (run.frames() <= parameters.longestRunFrames) {
            entries.add(new Entry(candidate, verdict, isReported));
        } else if (!isReported && run.kind() == Run.Kind.ZERO) {
            Gap gap = new Gap(run.start(), run.end(), candidate.gap().channels());
            suspects.add(new Suspect(gap, candidate.evidence(), Reason.TOO_LONG.words()));
        }
    }

    /** Returns the first frame that an entry may yet claim, or {@link Long#MAX_VALUE}. */
    long heldFrame() {
        long frame = Long.MAX_VALUE;
        for (int i = 0; i < entries.size(); i++) {
            frame = entries.get(i).holdsAudio()
                    ? Math.min(frame, firstFrameOf(entries.get(i).candidate()))
                    : frame;
        }
        return frame;
    }

    long firstFrameOf(Candidate candidate) {
        return candidate.run().start() - (candidate.run().isConstant() ? 0 : parameters.smearFrames);
    }

    /**
     * Gives the verdicts that are due, and those on runs that claim frames before {@code forcedFrame}.
     *
     * @param openFrame the first frame that an open run may yet claim
     */
    void decide(long forcedFrame, long openFrame) {
        // All edges are measured first, so that each run is scored with the cuts that follow it.
        for (int i = 0; i < entries.size(); i++) {
            Entry entry = entries.get(i);
            long dueFrame = entry.candidate().run().end() + parameters.sideFrames;
            if (entry.candidate().after() == null && (window.endFrame() >= dueFrame || isForced(entry, forcedFrame))) {
                if (bounds.isFlatDip(entry.candidate().run())) {
                    entries.remove(i--);
                } else {
                    entries.set(i, withSecondEdge(entry));
                }
            }
        }
        for (int i = 0; i < entries.size(); i++) {
            if (entries.get(i).candidate().after() != null && conclude(entries.get(i), forcedFrame)) {
                entries.remove(i--);
            }
        }
        // A suspect may be the silent core of a smeared dropout, or be found by two finders.
        while (!suspects.isEmpty() && suspects.get(0).gap().endFrame() <= Math.min(openFrame, heldFrame())) {
            Suspect suspect = suspects.remove(0);
            if (suspect.gap().startFrame() >= lastReportedEnd) {
                lastReportedEnd = suspect.gap().endFrame();
                findings.leftAlone(suspect);
            }
        }
    }

    private boolean isForced(Entry entry, long forcedFrame) {
        return forcedFrame == Long.MAX_VALUE || (entry.holdsAudio() && firstFrameOf(entry.candidate()) < forcedFrame);
    }

    private Entry withSecondEdge(Entry entry) {
        Candidate opened = entry.candidate();
        Run run = bounds.withExactEnd(opened.run());
        Evidence evidence = bounds.evidence(run);
        EdgeFeatures after = EdgeFeatures.after(parameters, window, run);
        cuts.add(run, opened.before(), after);
        Gap gap = bounds.atEnd(run, opened.gap(), evidence);
        Candidate candidate = new Candidate(run, gap, evidence, opened.before(), after);
        // With too little of the far side to judge, the verdict on the first edge stands.
        if (!entry.holdsAudio() || window.endFrame() - run.end() < parameters.levelFrames) {
            return new Entry(candidate, entry.verdict(), entry.isReported());
        }
        Stage stage = run.frames() < parameters.shortestRestFrames ? Stage.CONTEXT : Stage.BOTH_EDGES;
        return new Entry(candidate, classify(stage, candidate), false);
    }

    /** Reports an entry whose edges are measured, unless it must wait; returns whether it is done with. */
    private boolean conclude(Entry entry, long forcedFrame) {
        Candidate candidate = entry.candidate();
        Run run = candidate.run();
        Verdict verdict = entry.verdict();
        boolean mayBeRest = run.frames() >= parameters.shortestRestFrames;
        if (entry.holdsAudio() && mayBeRest) {
            long dueFrame = Math.min(
                    run.end() + parameters.frames(WAIT_SECONDS), run.start() + parameters.frames(LONGEST_WAIT_SECONDS));
            if (window.endFrame() >= dueFrame || forcedFrame == Long.MAX_VALUE) {
                verdict = classify(Stage.CONTEXT, candidate);
            } else if (!isForced(entry, forcedFrame)) {
                return false;
            } else if (!verdict.isDamage()) {
                verdict = new Verdict(false, true, Reason.HURRIED);
            }
        }
        if (entry.holdsAudio() && verdict.isDamage() && canStillFill(candidate.gap())) {
            reportDamage(candidate.gap(), candidate.evidence());
            suspects.removeIf(suspect ->
                    suspect.gap().startFrame() < run.end() && suspect.gap().endFrame() > run.start());
        } else if (!entry.isReported() && mayBeRest && (run.kind() == Run.Kind.ZERO || entry.holdsAudio())) {
            Reason reason = verdict.isDamage() ? Reason.HURRIED : verdict.reason();
            suspects.add(new Suspect(candidate.gap(), candidate.evidence(), reason.words()));
        }
        return true;
    }

    /** Once the start of a hole has been played, the rest of it could only be filled from silence. */
    boolean canStillFill(Gap gap) {
        return settledFrame < gap.endFrame() && settledFrame - gap.startFrame() <= parameters.smearFrames;
    }

    void reportDamage(Gap gap, Evidence evidence) {
        if (canStillFill(gap)) {
            findings.damage(
                    new Gap(Math.max(gap.startFrame(), settledFrame), gap.endFrame(), gap.channels()), evidence);
        }
    }
}
