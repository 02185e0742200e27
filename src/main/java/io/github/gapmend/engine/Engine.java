package io.github.gapmend.engine;

import io.github.gapmend.fill.FillPlan;
import io.github.gapmend.fill.auto.FillerSelector;
import io.github.gapmend.model.Evidence;
import io.github.gapmend.model.Marker;
import io.github.gapmend.model.RepairListener;
import io.github.gapmend.model.Settings;
import io.github.gapmend.pcm.PcmRingBuffer;
import io.github.gapmend.pcm.SampleCodec;
import io.github.gapmend.pcm.SampleFormat;
import java.time.Duration;
import java.util.concurrent.ForkJoinPool;

/**
 * Takes the bytes of whole frames in order and gives as many back, with the gaps filled. It decides in steps at fixed
 * positions of the stream, so the sizes of writes and reads never change the result. Fills are computed on the thread
 * that calls, unless it is given a pool. One thread at a time may use an engine, except for {@link #mark}.
 */
public final class Engine {
    // With the detector's 15 ms, clean audio waits for at most 20 ms.
    private static final double LONGEST_STEP_SECONDS = 0.005;
    // Half a minute of 48 kHz stereo in 32 bits fits; denser formats keep less.
    private static final int MOST_HISTORY_BYTES = 12 << 20;
    private static final int MOST_UNREAD_FRAMES = 1 << 15;
    private static final long NO_BUDGET = -1;

    private final boolean enabled;
    private final int channels;
    private final int frameBytes;
    private final int stepFrames;
    private final int historyFrames;
    private final long budgetFrames;
    private final PcmRingBuffer ring;
    private final PendingGaps pending;
    private final FillQueue fills;
    private final MarkerQueue markers;
    private final DetectionStage detection;
    private final RepairScheduler scheduler;
    private final LookAhead lookAhead = new LookAhead();
    private long readFrame;
    private long releasedFrame;
    private boolean ended;

    public Engine(SampleCodec codec, Settings settings, RepairListener listener) {
        this(codec, settings, listener, 0);
    }

    /** Starts in the middle of a stream, as after a seek. */
    public Engine(SampleCodec codec, Settings settings, RepairListener listener, long firstFrame) {
        this(codec, settings, FillerSelector.select(settings, codec.format()), listener, firstFrame);
    }

    /** Uses the given fillers in place of those that the settings name. */
    public Engine(SampleCodec codec, Settings settings, FillPlan fillers, RepairListener listener, long firstFrame) {
        SampleFormat format = codec.format();
        enabled = settings.enabled();
        channels = format.channels();
        frameBytes = codec.frameBytes();
        budgetFrames = settings.maxLatency().isPresent()
                ? format.framesIn(settings.maxLatency().get())
                : NO_BUDGET;
        long longestStep = (long) (LONGEST_STEP_SECONDS * format.rateHz());
        stepFrames = (int) Math.max(1, budgetFrames < 0 ? longestStep : Math.min(longestStep, budgetFrames / 8));
        readFrame = firstFrame;
        releasedFrame = firstFrame;
        historyFrames = historyFrames(codec, settings, fillers);
        ring = new PcmRingBuffer(codec, firstFrame, historyFrames);
        pending = new PendingGaps(format.channels());
        RepairNotifier notifier = new RepairNotifier(listener, format.channels());
        fills = new FillQueue(notifier);
        markers = new MarkerQueue(format, ring, pending, notifier, fills);
        detection = new DetectionStage(format, settings, ring, pending, notifier, this::releasedFrames, stepFrames);
        scheduler = new RepairScheduler(format, settings, fillers, ring, pending, notifier, fills);
    }

    /** Returns how many frames before a gap can shape its fill. */
    public int historyFrames() {
        return historyFrames;
    }

    private static int historyFrames(SampleCodec codec, Settings settings, FillPlan fillers) {
        SampleFormat format = codec.format();
        if (!settings.enabled()) {
            return 0;
        }
        if (settings.maxLatency().orElse(Duration.ofSeconds(1)).isZero() || fillers.isCausal()) {
            return (int) format.rateHz();
        }
        int longestGapFrames = (int) format.framesIn(settings.maxLatency().orElse(settings.maxGap()));
        long searched = fillers.twoSided().searchesHistory(longestGapFrames) ? format.framesIn(settings.history()) : 0;
        long context = Math.round(TwoSidedRepair.LONGEST_CONTEXT_SECONDS * format.rateHz());
        return (int) Math.max(context, Math.min(searched, MOST_HISTORY_BYTES / codec.frameBytes()));
    }

    /** Says where the stream should end, so that a short one takes little memory. It may still end anywhere. */
    public void expectEndAt(long frame) {
        ring.expectEndAt(frame);
    }

    /** Takes now all the memory that clean audio will need, for a caller that cannot wait for it later. */
    public void reserve() {
        ring.reserve(Math.max(0, budgetFrames));
    }

    /**
     * Has fills from both sides computed on a pool, with the same result. Their frames become readable later, so the
     * caller should go on writing.
     */
    public void fillOn(ForkJoinPool pool) {
        fills.computeOn(pool);
    }

    /** Marks a gap. Any thread may call this. */
    public void mark(Marker marker) {
        if (enabled) {
            markers.add(marker);
        }
    }

    /** Marks the next frames to be written as lost. Unlike {@link #mark}, it needs no objects on the way. */
    public void markNext(int frames) {
        for (int channel = 0; channel < channels && enabled; channel++) {
            pending.add(channel, ring.endFrame(), ring.endFrame() + frames, Evidence.MARKER);
        }
    }

    /** Takes whole frames and returns the bytes taken, which fall short when output must be read first. */
    public int write(byte[] bytes, int offset, int length) {
        if (ended) {
            throw new IllegalStateException("the stream has ended");
        }
        collectMarkers();
        // Running ahead of the fills takes at most as much memory again as the history.
        fills.finishBefore(releasedFrame - historyFrames);
        // A reader may trail by the whole budget, as the push API does.
        long roomFrames = readFrame + MOST_UNREAD_FRAMES + Math.max(0, budgetFrames) - readableEndFrame();
        int frames = (int) Math.min(length / frameBytes, Math.max(0, roomFrames));
        ring.append(bytes, offset, frames, readFrame);
        for (long next = stepEnd(detection.seenFrame()); next <= ring.endFrame(); next += stepFrames) {
            detection.examineTo(next);
            if (budgetFrames == 0 && next < ring.endFrame() && isContinuedPast(next)) {
                // A later step of this write fills the same samples, in one piece and not frame by frame.
                detection.settle(next, false);
            } else {
                // The frames of the next step arrive unseen, so they count against the budget too.
                advance(budgetFrames < 0 ? 0 : next + stepFrames - 1 - budgetFrames);
            }
        }
        return frames * frameBytes;
    }

    /** Gives whole frames that are final, and returns their bytes; perhaps 0. */
    public int read(byte[] bytes, int offset, int length) {
        collectMarkers();
        int frames = Math.min(length, readableBytes()) / frameBytes;
        ring.copyOut(readFrame, frames, bytes, offset);
        readFrame += frames;
        return frames * frameBytes;
    }

    public int readableBytes() {
        return (int) (readableEndFrame() - readFrame) * frameBytes;
    }

    /** Returns the frame before which all output is final and written. */
    public long readableEndFrame() {
        return Math.min(releasedFrame, fills.firstUnwrittenFrame());
    }

    /** Returns how many frames to write so that at least {@code frames} come in and the engine can act on them all. */
    public int framesToWriteFor(int frames) {
        return (int) (stepEnd(ring.endFrame() + frames - 1) - ring.endFrame());
    }

    /** Returns the frames that were written and not yet read, final or not. */
    public byte[] unreadBytes() {
        int frames = (int) (ring.endFrame() - readFrame);
        byte[] bytes = new byte[frames * frameBytes];
        ring.copyOut(readFrame, frames, bytes, 0);
        return bytes;
    }

    /** Copies up to this many of the frames written last, and returns how many there were. */
    public int copyNewest(int frames, byte[] bytes, int offset) {
        int kept = (int) Math.min(frames, ring.endFrame() - ring.oldestBefore(readFrame));
        ring.copyOut(ring.endFrame() - kept, kept, bytes, offset);
        return kept;
    }

    public long writtenFrames() {
        return ring.endFrame();
    }

    /** Returns the frame before which all output is final. */
    public long releasedFrames() {
        return releasedFrame;
    }

    /** Makes all before {@code frame} final now. A gap whose far side has not come is continued from the past. */
    public void release(long frame) {
        collectMarkers();
        detection.examineTo(ring.endFrame());
        advance(Math.min(frame, ring.endFrame()));
    }

    /**
     * Makes all before {@code frame} final now. Unless it is marked, a silence whose end has not come passes as it is:
     * a muted microphone gives just that.
     */
    public void releasePassingSilence(long frame) {
        detection.examineTo(ring.endFrame());
        detection.settleEndedDamage(Math.min(frame, ring.endFrame()));
        release(frame);
    }

    /** Makes all final up to the first gap or suspect. */
    public void releaseClean() {
        release(0);
        detection.catchUp();
        advance(Math.min(Math.min(detection.suspectFrame(), markers.undecidedFrame()), pending.firstUnfilledFrame()));
    }

    /** The input has ended: makes everything final. */
    public void finish() {
        ended = true;
        release(Long.MAX_VALUE);
        fills.finishAll();
    }

    /** Returns whether every channel is in a gap that is being continued, and that ends after this frame. */
    private boolean isContinuedPast(long frame) {
        for (int channel = 0; channel < channels; channel++) {
            PendingGap gap = pending.first(channel);
            if (gap == null || gap.continuation == null || gap.end <= frame) {
                return false;
            }
        }
        return true;
    }

    private long stepEnd(long frame) {
        return (frame / stepFrames + 1) * stepFrames;
    }

    private void collectMarkers() {
        // Frames that are final and still unread can be taken back, unless a continuation or a pool has moved on.
        long openFrame = scheduler.isContinuing() || readableEndFrame() < releasedFrame ? releasedFrame : readFrame;
        long firstMarkedFrame = markers.collect(openFrame);
        if (firstMarkedFrame < releasedFrame) {
            releasedFrame = Math.max(openFrame, firstMarkedFrame);
            long seenFrame = detection.seenFrame();
            advance(ended ? seenFrame : budgetFrames < 0 ? 0 : Math.min(seenFrame, ring.endFrame() - budgetFrames));
        }
    }

    private void advance(long dueFrame) {
        long seenFrame = detection.seenFrame();
        markers.admit(releasedFrame, seenFrame, dueFrame);
        long settledFrame = Math.max(dueFrame, Math.min(detection.settle(dueFrame, ended), markers.undecidedFrame()));
        if (ended) {
            pending.endAt(seenFrame);
        }
        if (scheduler.hasWork()) {
            lookAhead.set(seenFrame, settledFrame, detection.suspectFrame(), dueFrame, ended);
            scheduler.run(lookAhead);
        }
        releasedFrame = Math.max(releasedFrame, Math.min(settledFrame, pending.firstUnfilledFrame()));
    }
}
