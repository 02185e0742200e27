package io.github.gapmend.engine;

import io.github.gapmend.detect.DropoutLocator;
import io.github.gapmend.detect.Signal;
import io.github.gapmend.model.Evidence;
import io.github.gapmend.model.Gap;
import io.github.gapmend.model.Marker;
import io.github.gapmend.model.Suspect;
import java.util.Comparator;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;

/** Takes markers from any thread, and turns them into losses as the stream reaches them. */
final class MarkerInbox {
    /** How far from a point marker the ends of its dropout are looked for. */
    static final double POINT_REACH_SECONDS = 2;

    private static final Comparator<Gap> BY_START = Comparator.comparingLong(Gap::startFrame);

    private final Queue<Marker> arrived = new ConcurrentLinkedQueue<>();
    private final Queue<Gap> regions = new PriorityQueue<>(BY_START);
    private final Queue<Gap> points = new PriorityQueue<>(BY_START);
    private final Signal signal;
    private final Tape tape;
    private final Losses losses;
    private final Reporter reporter;
    private final long originFrame;
    private final long reachFrames;

    MarkerInbox(Signal signal, Tape tape, Losses losses, Reporter reporter) {
        this.signal = signal;
        this.tape = tape;
        this.losses = losses;
        this.reporter = reporter;
        originFrame = tape.endFrame();
        reachFrames = Math.round(POINT_REACH_SECONDS * signal.rateHz());
    }

    /** The one method that any thread may call. */
    void add(Marker marker) {
        arrived.add(marker);
    }

    /** Sorts in the new markers, reporting those that begin before {@code openFrame}; returns their first frame. */
    long collect(long openFrame) {
        long firstFrame = Long.MAX_VALUE;
        for (Marker marker = arrived.poll(); marker != null; marker = arrived.poll()) {
            Gap gap = marker.toGap(signal.rateHz());
            if (gap.endFrame() < originFrame) {
                continue;
            }
            if (Math.max(gap.startFrame(), originFrame) < openFrame) {
                reporter.tooLate(marker);
            }
            if (gap.endFrame() >= openFrame) {
                (gap.frames() == 0 ? points : regions).add(gap);
                firstFrame = Math.min(firstFrame, gap.startFrame() - (gap.frames() == 0 ? reachFrames : 0));
            }
        }
        return firstFrame;
    }

    /** Hands over the markers that begin by {@code seenFrame}. A point waits for its reach, as time allows. */
    void admit(long releasedFrame, long seenFrame, long dueFrame) {
        while (!regions.isEmpty() && regions.element().startFrame() <= seenFrame) {
            losses.add(regions.remove(), Evidence.MARKER, releasedFrame);
        }
        // Its dropout may lie to either side, so under a deadline a point is placed in the middle of the look-ahead.
        long halfwayFrame = dueFrame <= 0 ? 0 : dueFrame + (seenFrame - dueFrame) / 2;
        while (!points.isEmpty() && points.element().startFrame() < Math.max(seenFrame - reachFrames, halfwayFrame)) {
            locate(points.remove(), releasedFrame, seenFrame);
        }
    }

    /** Returns the frame from which a waiting point marker may still claim a dropout. */
    long undecidedFrame() {
        return points.isEmpty() ? Long.MAX_VALUE : points.element().startFrame() - reachFrames;
    }

    private void locate(Gap point, long releasedFrame, long seenFrame) {
        long from = Math.max(tape.oldestBefore(releasedFrame), point.startFrame() - reachFrames);
        double[][] samples = new double[signal.channels()][(int) (seenFrame - from)];
        for (int channel = 0; channel < samples.length; channel++) {
            tape.decodeRaw(channel, from, samples[channel], 0, samples[channel].length);
        }
        Optional<Gap> dropout = Optional.empty();
        try {
            dropout = DropoutLocator.locate(signal, samples, from, point);
        } catch (RuntimeException e) {
            Reporter.warn("the search for a marked dropout failed", e);
        }
        if (dropout.isPresent()) {
            losses.add(dropout.get(), Evidence.MARKER, releasedFrame);
        } else {
            reporter.leftAlone(new Suspect(point, Evidence.MARKER, "no dropout lies at this point"));
        }
    }
}
