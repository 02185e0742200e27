package io.github.gapmend.stream;

import io.github.gapmend.engine.Engine;
import io.github.gapmend.model.Marker;
import io.github.gapmend.model.RepairListener;
import io.github.gapmend.model.Settings;
import io.github.gapmend.pcm.SampleCodec;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * An engine that can start anew at any frame and keeps its markers when it does. It takes its memory at the first
 * write, and gives it up at a restart and once the end has been read.
 */
final class RestartableEngine {
    private static final int FEWEST_MARKERS_TO_PRUNE = 64;

    private final SampleCodec codec;
    private final Settings settings;
    private final RepairListener listener;
    private final long frameLength;
    private final List<Marker> markers = new ArrayList<>();
    private final AtomicLong positionFrames = new AtomicLong();
    private int markersAfterPruning;
    private long resetFrame = Long.MAX_VALUE;
    private volatile @Nullable Engine engine;
    private long startFrame;
    private boolean finished;

    RestartableEngine(SampleCodec codec, Settings settings, RepairListener listener, long frameLength) {
        this.codec = codec;
        this.settings = settings;
        this.listener = listener;
        this.frameLength = frameLength;
    }

    /** Marks a gap. Any thread may call this. */
    void mark(Marker marker) {
        synchronized (markers) {
            Engine current = engine;
            if (current != null) {
                current.mark(marker);
            }
            markers.add(marker);
            if (markers.size() > 2 * markersAfterPruning + FEWEST_MARKERS_TO_PRUNE) {
                long oldestFrame = Math.min(resetFrame, positionFrames());
                markers.removeIf(old -> old.toGap(codec.format().rateHz()).endFrame() < oldestFrame);
                markersAfterPruning = markers.size();
            }
        }
    }

    /** Keeps the markers that a restart at this frame would need. */
    void keepMarkersFrom(long frame) {
        synchronized (markers) {
            resetFrame = frame;
        }
    }

    List<Marker> markers() {
        synchronized (markers) {
            return List.copyOf(markers);
        }
    }

    /** Returns the next frame that {@link #read} gives. */
    long positionFrames() {
        return positionFrames.get();
    }

    double secondsSinceStart() {
        return (positionFrames() - startFrame) / codec.format().rateHz();
    }

    int historyFrames() {
        return started().historyFrames();
    }

    /** Returns the bytes that were written and not yet read, final or not. */
    long unreadBytes() {
        Engine current = engine;
        return current == null ? 0 : (current.writtenFrames() - positionFrames()) * codec.frameBytes();
    }

    byte[] copyUnread() {
        Engine current = engine;
        return current == null ? new byte[0] : current.unreadBytes();
    }

    int readableBytes() {
        Engine current = engine;
        return current == null ? 0 : current.readableBytes();
    }

    int framesToWriteFor(int frames) {
        Engine current = engine;
        return current == null || finished ? frames : current.framesToWriteFor(frames);
    }

    /** Takes whole frames, as {@link Engine#write} does. After an end, all output must have been read first. */
    int write(byte[] bytes, int offset, int length) {
        if (finished) {
            restartAt(positionFrames());
        }
        return started().write(bytes, offset, length);
    }

    int read(byte[] bytes, int offset, int length) {
        Engine current = engine;
        if (current == null) {
            return 0;
        }
        int count = current.read(bytes, offset, length);
        positionFrames.addAndGet(count / codec.frameBytes());
        // A listener is still told of markers that come after the end, and that takes the engine.
        if (finished && current.readableBytes() == 0 && listener == RepairListener.NONE) {
            restartAt(positionFrames());
        }
        return count;
    }

    /** Makes the next frames final without more input, as {@link Engine#releasePassingSilence} does. */
    void release(long frames) {
        Engine current = engine;
        if (current != null && !finished) {
            current.releasePassingSilence(positionFrames() + frames);
        }
    }

    /** Makes all final, because the source has failed. An open gap is continued from the past. */
    void releaseAll() {
        Engine current = engine;
        if (current != null && !finished) {
            current.release(Long.MAX_VALUE);
        }
    }

    /** Makes all final, because the source has ended. */
    void finish() {
        Engine current = engine;
        if (current != null && !finished) {
            finished = true;
            current.finish();
        }
    }

    /** Drops all audio. The next write is that of this frame. */
    void restartAt(long frame) {
        engine = null;
        finished = false;
        startFrame = frame;
        positionFrames.set(frame);
    }

    private Engine started() {
        Engine current = engine;
        if (current == null) {
            current = new Engine(codec, settings, listener, positionFrames());
            current.expectEndAt(frameLength);
            synchronized (markers) {
                markers.forEach(current::mark);
                engine = current;
            }
        }
        return current;
    }
}
