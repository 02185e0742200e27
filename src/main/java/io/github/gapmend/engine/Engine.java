package io.github.gapmend.engine;

import io.github.gapmend.detect.Signal;
import io.github.gapmend.model.Marker;
import io.github.gapmend.model.Method;
import io.github.gapmend.model.RepairListener;
import io.github.gapmend.model.Settings;
import java.time.Duration;

/**
 * Takes the bytes of whole frames in order and gives as many back, with the gaps filled. It decides in steps at fixed
 * positions of the stream, so the sizes of writes and reads never change the result. Fills are computed on the thread
 * that calls. One thread at a time may use an engine, except for {@link #mark}.
 */
public final class Engine {
    // With the detector's 15 ms, clean audio waits for at most 20 ms.
    private static final double LONGEST_STEP_SECONDS = 0.005;
    // Half a minute of 48 kHz stereo in 32 bits fits; denser formats keep less.
    private static final int MOST_HISTORY_BYTES = 12 << 20;
    private static final int MOST_UNREAD_FRAMES = 1 << 15;
    private static final long NO_BUDGET = -1;

    private final boolean enabled;
    private final int frameBytes;
    private final int stepFrames;
    private final long budgetFrames;
    private final Tape tape;
    private final Losses losses;
    private final MarkerInbox markers;
    private final Lookout lookout;
    private final Mender mender;
    private long readFrame;
    private long releasedFrame;
    private boolean ended;

    public Engine(SampleCodec codec, Settings settings, RepairListener listener) {
        this(codec, settings, listener, 0);
    }

    /** Starts in the middle of a stream, as after a seek. */
    public Engine(SampleCodec codec, Settings settings, RepairListener listener, long firstFrame) {
        Signal signal = codec.signal();
        enabled = settings.enabled();
        frameBytes = codec.frameBytes();
        budgetFrames = settings.maxLatency()
                .map(latency -> framesIn(latency, signal.rateHz()))
                .orElse(NO_BUDGET);
        long longestStep = (long) (LONGEST_STEP_SECONDS * signal.rateHz());
        stepFrames = (int) Math.max(1, budgetFrames < 0 ? longestStep : Math.min(longestStep, budgetFrames / 8));
        readFrame = firstFrame;
        releasedFrame = firstFrame;
        tape = new Tape(codec, firstFrame, historyFrames(codec, settings));
        losses = new Losses(signal.channels());
        Reporter reporter = new Reporter(listener, signal.channels());
        markers = new MarkerInbox(signal, tape, losses, reporter);
        lookout = new Lookout(codec, settings, tape, losses, reporter, this::releasedFrames, stepFrames);
        mender = new Mender(codec, settings, tape, losses, reporter);
    }

    /** Returns the whole frames that fit in a duration. */
    public static long framesIn(Duration duration, double rateHz) {
        return (long) (duration.toNanos() * rateHz / 1e9);
    }

    /** Returns how many frames before a gap can shape its fill. */
    public static int historyFrames(SampleCodec codec, Settings settings) {
        double rateHz = codec.signal().rateHz();
        if (!settings.enabled()) {
            return 0;
        }
        if (settings.maxLatency().filter(Duration::isZero).isPresent() || settings.method() == Method.FORWARD) {
            return (int) rateHz;
        }
        boolean bridgesLongGaps =
                settings.maxLatency().orElse(settings.maxGap()).compareTo(settings.janssenUpTo()) > 0;
        boolean repeats = settings.method() == Method.REPEAT || (settings.method() == Method.AUTO && bridgesLongGaps);
        long searched = repeats ? framesIn(settings.history(), rateHz) : 0;
        long context = Math.round(Fillers.LONGEST_CONTEXT_SECONDS * rateHz);
        return (int) Math.max(context, Math.min(searched, MOST_HISTORY_BYTES / codec.frameBytes()));
    }

    /** Says where the stream should end, so that a short one takes little memory. It may still end anywhere. */
    public void expectEndAt(long frame) {
        tape.expectEndAt(frame);
    }

    /** Takes now all the memory that clean audio will need, for a caller that cannot wait for it later. */
    public void reserve() {
        tape.reserve(Math.max(0, budgetFrames));
    }

    /** Marks a gap. Any thread may call this. */
    public void mark(Marker marker) {
        if (enabled) {
            markers.add(marker);
        }
    }

    /** Takes whole frames and returns the bytes taken, which fall short when output must be read first. */
    public int write(byte[] bytes, int offset, int length) {
        if (ended) {
            throw new IllegalStateException("the stream has ended");
        }
        collectMarkers();
        // A reader may trail by the whole budget, as the push API does.
        long roomFrames = readFrame + MOST_UNREAD_FRAMES + Math.max(0, budgetFrames) - releasedFrame;
        int frames = (int) Math.min(length / frameBytes, Math.max(0, roomFrames));
        tape.append(bytes, offset, frames, readFrame);
        for (long next = stepEnd(lookout.seenFrame()); next <= tape.endFrame(); next += stepFrames) {
            lookout.seeTo(next);
            // The frames of the next step arrive unseen, so they count against the budget too.
            advance(budgetFrames < 0 ? 0 : next + stepFrames - 1 - budgetFrames);
        }
        return frames * frameBytes;
    }

    /** Gives whole frames that are final, and returns their bytes; perhaps 0. */
    public int read(byte[] bytes, int offset, int length) {
        collectMarkers();
        int frames = Math.min(length, readableBytes()) / frameBytes;
        tape.copyOut(readFrame, frames, bytes, offset);
        readFrame += frames;
        return frames * frameBytes;
    }

    public int readableBytes() {
        return (int) (releasedFrame - readFrame) * frameBytes;
    }

    /** Returns how many frames to write so that at least {@code frames} come in and the engine can act on them all. */
    public int framesToWriteFor(int frames) {
        return (int) (stepEnd(tape.endFrame() + frames - 1) - tape.endFrame());
    }

    /** Returns the frames that were written and not yet read, final or not. */
    public byte[] unreadBytes() {
        int frames = (int) (tape.endFrame() - readFrame);
        byte[] bytes = new byte[frames * frameBytes];
        tape.copyOut(readFrame, frames, bytes, 0);
        return bytes;
    }

    /** Copies up to this many of the frames written last, and returns how many there were. */
    public int copyNewest(int frames, byte[] bytes, int offset) {
        int kept = (int) Math.min(frames, tape.endFrame() - tape.oldestBefore(readFrame));
        tape.copyOut(tape.endFrame() - kept, kept, bytes, offset);
        return kept;
    }

    public long writtenFrames() {
        return tape.endFrame();
    }

    /** Returns the frame before which all output is final. */
    public long releasedFrames() {
        return releasedFrame;
    }

    /** Makes all before {@code frame} final now. A gap whose far side has not come is continued from the past. */
    public void release(long frame) {
        collectMarkers();
        lookout.seeTo(tape.endFrame());
        advance(Math.min(frame, tape.endFrame()));
    }

    /** Makes all final up to the first gap or suspect. */
    public void releaseClean() {
        release(0);
        advance(Math.min(Math.min(lookout.suspectFrame(), markers.undecidedFrame()), losses.firstUnfilledFrame()));
    }

    /** The input has ended: makes everything final. */
    public void finish() {
        ended = true;
        release(Long.MAX_VALUE);
    }

    private long stepEnd(long frame) {
        return (frame / stepFrames + 1) * stepFrames;
    }

    private void collectMarkers() {
        // Frames that are final and still unread can be taken back, unless a continuation has moved on from them.
        long openFrame = mender.isContinuing() ? releasedFrame : readFrame;
        long firstMarkedFrame = markers.collect(openFrame);
        if (firstMarkedFrame < releasedFrame) {
            releasedFrame = Math.max(openFrame, firstMarkedFrame);
            long seenFrame = lookout.seenFrame();
            advance(ended ? seenFrame : budgetFrames < 0 ? 0 : Math.min(seenFrame, tape.endFrame() - budgetFrames));
        }
    }

    private void advance(long dueFrame) {
        long seenFrame = lookout.seenFrame();
        markers.admit(releasedFrame, seenFrame, dueFrame);
        long settledFrame = Math.max(dueFrame, Math.min(lookout.settle(dueFrame, ended), markers.undecidedFrame()));
        if (ended) {
            losses.endAt(seenFrame);
        }
        if (mender.hasWork()) {
            mender.mend(new Horizon(seenFrame, settledFrame, lookout.suspectFrame(), dueFrame, ended));
        }
        releasedFrame = Math.max(releasedFrame, Math.min(settledFrame, losses.firstUnfilledFrame()));
    }
}
