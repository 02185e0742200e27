package io.github.gapmend.detect.dropout.silence;

import io.github.gapmend.detect.dropout.edge.EdgeFeatures;
import io.github.gapmend.detect.dropout.run.DetectorParameters;
import io.github.gapmend.detect.dropout.run.Run;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;

/** The runs of the last few seconds that the sound entered and left without a fade, in any channel. */
public final class CutHistory {
    /** Few cuts fall where value, slope and curvature are all below this share of the usual, and most fades do. */
    private static final double LEAST_PRESENCE = 0.2;
    /** More cuts than this say no more, and only cost time. */
    private static final int MOST_CUTS = 64;
    /** Network packets hold a multiple of this time. */
    private static final double PACKET_SECONDS = 0.01;
    /** Device buffers and codec frames hold a multiple of this many frames. */
    private static final int BUFFER_FRAMES = 128;
    /** A codec's smear hides an edge to within this time; samples that happen to be zero move one by a frame or two. */
    private static final double SMEARED_JITTER_SECONDS = 0.0005;

    private static final int JITTER_FRAMES = 2;

    /** With more, too many dropouts would fit a step by chance. */
    private static final int MOST_MUTED_STEPS = 4;

    /** A sound within 20 dB of the loudest is loud. */
    private static final double LOUD_RATIO = 10;

    /** Stands for the distance to another cut where there is none. */
    private static final double FAR_SECONDS = 10;

    /** Two copies of a sound end at the same level to within this share, even after a codec. */
    private static final double COPY_TOLERANCE = 0.02;

    private final DetectorParameters parameters;
    private final ArrayDeque<Cut> cuts = new ArrayDeque<>();

    /**
     * A run with what its edges measured.
     *
     * @param lastLevel the level of the millisecond before the run
     * @param level the lower level of its two sides
     */
    private record Cut(Run run, double lastLevel, double level) {}

    public CutHistory(DetectorParameters parameters) {
        this.parameters = parameters;
    }

    /** Notes a run whose two sides have been measured, if it is a cut. */
    public void add(Run run, EdgeFeatures before, EdgeFeatures after) {
        if (Math.min(before.presence(), after.presence()) < LEAST_PRESENCE) {
            return;
        }
        if (cuts.isEmpty() || !overlap(cuts.getLast().run(), run)) {
            double level = Math.min(before.level(), after.level());
            cuts.addLast(new Cut(run, lastLevel(before), level));
        }
        if (cuts.size() > MOST_CUTS) {
            cuts.removeFirst();
        }
    }

    /** Returns the cuts that end after a frame, but for a run itself. */
    List<Run> others(Run run, long fromFrame) {
        List<Run> others = new ArrayList<>();
        for (Cut cut : cuts) {
            if (isOther(cut.run(), run, fromFrame)) {
                others.add(cut.run());
            }
        }
        return others;
    }

    private static boolean isOther(Run cut, Run run, long fromFrame) {
        return cut.end() > fromFrame && !overlap(cut, run);
    }

    private static double lastLevel(EdgeFeatures before) {
        return before.nearLevel() * before.level();
    }

    private static boolean overlap(Run one, Run other) {
        return one.start() < other.end() && other.start() < one.end();
    }

    /** Sets the features that compare a run with the other cuts in a context of {@code contextFrames}. */
    void measure(Candidate candidate, long fromFrame, long contextFrames, double loudest, FeatureVector features) {
        Run run = candidate.run();
        boolean hasEnded = candidate.after() != null;
        double packetFrames = PACKET_SECONDS * parameters.rateHz;
        long distance = parameters.frames(FAR_SECONDS);
        long period = distance;
        for (Run cut : others(run, fromFrame)) {
            period = Math.min(period, Math.abs(run.start() - cut.start()));
        }
        long cutFrames = 0;
        int onGrid = 0;
        int loudOnGrid = 0;
        int others = 0;
        boolean isOnBeat = isMultiple(run, run.start(), (double) run.frames());
        for (Cut entry : cuts) {
            Run cut = entry.run();
            if (!isOther(cut, run, fromFrame)) {
                continue;
            }
            others++;
            distance = Math.min(distance, Math.max(run.start() - cut.end(), cut.start() - run.end()));
            cutFrames += cut.frames();
            isOnBeat |= isMultiple(run, run.start() - cut.end(), (double) run.frames());
            if (sharesGrid(run, hasEnded, cut, packetFrames) || sharesGrid(run, hasEnded, cut, BUFFER_FRAMES)) {
                onGrid++;
                boolean isPeriodic = isMultiple(run, cut.start() - run.start(), (double) period);
                loudOnGrid += !isPeriodic && entry.level() * LOUD_RATIO > loudest ? 1 : 0;
            }
        }
        features.set(Feature.PACKET_LOSSES, loudOnGrid);
        features.set(Feature.CUT_DISTANCE, distance / parameters.rateHz);
        features.set(Feature.CUT_SHARE, (double) cutFrames / contextFrames);
        features.set(Feature.CUTS_ON_GRID, onGrid);
        if (hasEnded) {
            features.set(Feature.DUTY_CYCLE, others == 0 ? 0 : (double) run.frames() / period);
            features.set(Feature.ON_BEAT, isOnBeat && run.frames() > parameters.sideFrames ? 1 : 0);
            features.set(Feature.MUTED_STEPS, isMutedSteps(run, packetFrames) ? 1 : 0);
            measureEqualCuts(candidate, fromFrame, period, others, features);
        }
    }

    private boolean isMutedSteps(Run run, double packetFrames) {
        if (run.kind() != Run.Kind.ZERO
                || isMultiple(run, run.frames(), packetFrames)
                || isMultiple(run, run.frames(), BUFFER_FRAMES)) {
            return false;
        }
        for (int steps = 1; steps <= MOST_MUTED_STEPS && run.frames() > (long) steps * parameters.sideFrames; steps++) {
            if (isMultiple(run, run.start(), (double) run.frames() / steps)) {
                return true;
            }
        }
        return false;
    }

    private void measureEqualCuts(Candidate candidate, long fromFrame, long period, int all, FeatureVector features) {
        Run run = candidate.run();
        double lastLevel = lastLevel(candidate.before());
        int equal = 0;
        int periodic = 0;
        int copied = 0;
        for (Cut cut : cuts) {
            if (isOther(cut.run(), run, fromFrame)
                    && Math.abs(cut.run().frames() - run.frames()) <= jitterFrames(run)) {
                equal++;
                periodic += isMultiple(run, cut.run().start() - run.start(), (double) period) ? 1 : 0;
                copied += Math.abs(cut.lastLevel() - lastLevel) < COPY_TOLERANCE * lastLevel ? 1 : 0;
            }
        }
        features.set(Feature.EQUAL_CUTS, (double) equal / Math.max(1, all));
        features.set(Feature.PERIODIC_CUTS, periodic);
        features.set(Feature.COPIED_CUTS, (double) copied / Math.max(1, equal));
    }

    private boolean sharesGrid(Run run, boolean hasEnded, Run cut, double unit) {
        return run.isConstant()
                && cut.frames() > unit / 2
                && isMultiple(run, cut.start() - run.start(), unit)
                && isMultiple(run, cut.frames(), unit)
                && (!hasEnded || isMultiple(run, run.frames(), unit));
    }

    private boolean isMultiple(Run run, long frames, double unit) {
        return Math.abs(Math.IEEEremainder((double) frames, unit)) <= jitterFrames(run);
    }

    private int jitterFrames(Run run) {
        return run.kind() == Run.Kind.DIP ? parameters.frames(SMEARED_JITTER_SECONDS) : JITTER_FRAMES;
    }
}
