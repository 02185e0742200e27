package io.github.gapmend.retime;

import io.github.gapmend.detect.Findings;
import io.github.gapmend.model.Channels;
import io.github.gapmend.model.Evidence;
import io.github.gapmend.model.Gap;
import io.github.gapmend.model.Marker;
import io.github.gapmend.pcm.PcmRingBuffer;
import io.github.gapmend.pcm.SampleCodec;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Set;
import java.util.function.Consumer;

/** Reads a stream without the time that stalls and stutters added to it, and moves its markers to match. */
public final class Retimer {
    // A point marker claims a dropout up to 2 s before it, so it must reach the engine that far ahead of its frames.
    private static final double MARKER_LEAD_SECONDS = 2;

    private record Insertion(Gap gap, Evidence evidence) {}

    private final int frameBytes;
    private final long markerLeadFrames;

    private final InsertionFinder finder;
    private final PcmRingBuffer ring;
    private final TimeMap map = new TimeMap();
    private final Queue<Gap> markers = new PriorityQueue<>(Comparator.comparingLong(Gap::startFrame));
    private final Queue<Insertion> undecided =
            new PriorityQueue<>(Comparator.comparingLong(found -> found.gap().startFrame()));
    private final Queue<Insertion> removed = new ArrayDeque<>();
    // The end of the latest marker or removal.
    private long claimedFrame;
    private long outputFrame;
    private boolean ended;

    /**
     * Starts at frame 0.
     *
     * @param detect whether to look for insertions besides those given to {@link #remove}
     */
    public Retimer(SampleCodec codec, boolean detect) {
        frameBytes = codec.frameBytes();
        markerLeadFrames = Math.round(MARKER_LEAD_SECONDS * codec.format().rateHz());

        ring = new PcmRingBuffer(codec, 0, 0);
        finder = new InsertionFinder(codec, detect ? Set.of(Evidence.STALL, Evidence.STUTTER) : Set.of(), this::remove);
    }

    /** Marks frames of the input as lost. They are never removed. */
    public void mark(Gap lost) {
        markers.add(lost);
    }

    /** Has frames of the input removed, in all channels. */
    public void remove(Gap gap, Evidence evidence) {
        if (gap.frames() > 0) {
            undecided.add(new Insertion(gap, evidence));
        }
    }

    public TimeMap map() {
        return map;
    }

    /**
     * Reads whole frames into {@code block}, and returns their bytes, or -1 at the end.
     *
     * @param source gives whole frames
     * @param movedMarkers takes each marker, in frames of the output, before those frames are read
     */
    public int read(InputStream source, byte[] block, Consumer<Marker> movedMarkers) throws IOException {
        while (true) {
            long settledFrame = ended ? ring.endFrame() : finder.settledFrame();
            decideBefore(settledFrame, movedMarkers);
            long from = map.toInput(outputFrame);
            long to = Math.min(map.nextRemoved(from), settledFrame - (ended ? 0 : markerLeadFrames));
            if (to > from) {
                int frames = (int) Math.min(to - from, block.length / frameBytes);
                ring.copyOut(from, frames, block, 0);
                outputFrame += frames;
                return frames * frameBytes;
            }
            if (ended) {
                return -1;
            }
            int count = source.read(block);
            ended = count < 0;
            if (ended) {
                finder.finish();
            } else {
                ring.append(block, 0, count / frameBytes, Math.min(from, ring.endFrame()));
                finder.accept(block, count / frameBytes);
            }
        }
    }

    /** Takes markers and insertions in the order of their starts. */
    private void decideBefore(long frame, Consumer<Marker> movedMarkers) {
        while (!undecided.isEmpty() && undecided.element().gap().startFrame() < frame) {
            Insertion insertion = undecided.remove();
            Gap gap = insertion.gap();
            moveMarkersBefore(gap.startFrame(), movedMarkers);
            // A point marker says that there is damage, not that audio was lost.
            while (!markers.isEmpty()
                    && markers.element().frames() == 0
                    && markers.element().startFrame() <= gap.endFrame()) {
                markers.remove();
            }
            boolean holdsLoss = !markers.isEmpty() && markers.element().startFrame() < gap.endFrame();
            if (!holdsLoss && gap.startFrame() >= claimedFrame) {
                map.remove(gap.startFrame(), gap.endFrame());
                removed.add(insertion);
                claimedFrame = gap.endFrame();
            }
        }
        moveMarkersBefore(frame, movedMarkers);
    }

    private void moveMarkersBefore(long frame, Consumer<Marker> movedMarkers) {
        while (!markers.isEmpty() && markers.element().startFrame() < frame) {
            Gap lost = markers.remove();
            long start = map.toOutput(lost.startFrame());
            movedMarkers.accept(Marker.ofFrames(start, start + lost.frames()).onChannels(lost.channels()));
            claimedFrame = Math.max(claimedFrame, lost.endFrame());
        }
    }

    /** Reports, each once and in frames of the input, what was removed up to a frame of the output. */
    public void reportRemovedBefore(long frame, Findings findings) {
        while (!removed.isEmpty() && map.toOutput(removed.element().gap().startFrame()) <= frame) {
            Insertion insertion = removed.remove();
            // A label may reach past the end.
            long end = Math.min(insertion.gap().endFrame(), ended ? ring.endFrame() : Long.MAX_VALUE);
            findings.damage(new Gap(insertion.gap().startFrame(), end, Channels.ALL), insertion.evidence());
        }
    }

    /** Returns frames of the output as frames of the input. */
    public Gap toInput(Gap gap) {
        long start = map.toInput(gap.startFrame());
        return new Gap(start, gap.frames() == 0 ? start : map.toInput(gap.endFrame() - 1) + 1, gap.channels());
    }
}
