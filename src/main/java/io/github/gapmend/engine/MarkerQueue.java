package io.github.gapmend.engine;

import io.github.gapmend.detect.select.DetectorSelector;
import io.github.gapmend.log.Log;
import io.github.gapmend.model.Evidence;
import io.github.gapmend.model.Gap;
import io.github.gapmend.model.Marker;
import io.github.gapmend.model.Suspect;
import io.github.gapmend.pcm.PcmRingBuffer;
import io.github.gapmend.pcm.SampleFormat;
import java.util.Comparator;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;

/** Takes markers from any thread, and turns them into pending gaps as the stream reaches them. */
final class MarkerQueue {
    /** How far from a point marker the ends of its dropout are looked for. */
    static final double POINT_REACH_SECONDS = 2;

    private static final Comparator<Gap> BY_START = Comparator.comparingLong(Gap::startFrame);

    private final Queue<Marker> arrived = new ConcurrentLinkedQueue<>();
    private final Queue<Gap> regions = new PriorityQueue<>(BY_START);
    private final Queue<Gap> points = new PriorityQueue<>(BY_START);
    private final SampleFormat format;
    private final PcmRingBuffer ring;
    private final PendingGaps pending;
    private final RepairNotifier notifier;
    private final FillQueue fills;
    private final long originFrame;
    private final long reachFrames;

    MarkerQueue(
            SampleFormat format, PcmRingBuffer ring, PendingGaps pending, RepairNotifier notifier, FillQueue fills) {
        this.format = format;
        this.ring = ring;
        this.pending = pending;
        this.notifier = notifier;
        this.fills = fills;
        originFrame = ring.endFrame();
        reachFrames = Math.round(POINT_REACH_SECONDS * format.rateHz());
    }

    /** The one method that any thread may call. */
    void add(Marker marker) {
        arrived.add(marker);
    }

    /** Sorts in the new markers, reporting those that begin before {@code openFrame}; returns their first frame. */
    long collect(long openFrame) {
        long firstFrame = Long.MAX_VALUE;
        for (Marker marker = arrived.poll(); marker != null; marker = arrived.poll()) {
            Gap gap = marker.toGap(format.rateHz());
            if (gap.endFrame() < originFrame) {
                continue;
            }
            if (Math.max(gap.startFrame(), originFrame) < openFrame) {
                notifier.tooLate(marker);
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
            pending.add(regions.remove(), Evidence.MARKER, releasedFrame);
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
        fills.finishAll();
        long from = Math.max(ring.oldestBefore(releasedFrame), point.startFrame() - reachFrames);
        double[][] samples = new double[format.channels()][(int) (seenFrame - from)];
        for (int channel = 0; channel < samples.length; channel++) {
            ring.decodeRaw(channel, from, samples[channel], 0, samples[channel].length);
        }
        Optional<Gap> dropout = Optional.empty();
        try {
            dropout = DetectorSelector.locate(format, samples, from, point);
        } catch (RuntimeException e) {
            Log.warn("the search for a marked dropout failed", e);
        }
        if (dropout.isPresent()) {
            pending.add(dropout.get(), Evidence.MARKER, releasedFrame);
        } else {
            notifier.leftAlone(new Suspect(point, Evidence.MARKER, "no dropout lies at this point"));
        }
    }
}
