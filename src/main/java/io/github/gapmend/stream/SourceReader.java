package io.github.gapmend.stream;

import io.github.gapmend.engine.Engine;
import io.github.gapmend.model.Marker;
import io.github.gapmend.model.RepairListener;
import io.github.gapmend.model.Settings;
import io.github.gapmend.pcm.SampleCodec;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import javax.sound.sampled.AudioInputStream;
import org.jspecify.annotations.Nullable;

/** Reads a source through an engine, and takes no more input than the requested output needs. */
final class SourceReader {
    private static final int LARGEST_READ_BYTES = 1 << 16;
    private static final int FEWEST_MARKERS_TO_PRUNE = 64;

    /** The result of the last read of the source. After a short one the next would block. */
    private enum Result {
        FULL,
        SHORT,
        EMPTY
    }

    private final AudioInputStream source;
    private final SampleCodec codec;
    private final Settings settings;
    private final RepairListener listener;
    private final int frameBytes;
    // Kept for the engine that starts after a seek.
    private final List<Marker> markers = new ArrayList<>();
    private int markersAfterPruning;
    private long resetFrame;
    private final AtomicLong positionFrames = new AtomicLong();
    private Engine engine;
    private byte[] input;
    private int inputBytes;
    private boolean sourceEnded;
    private boolean finished;
    private @Nullable Exception failure;

    SourceReader(AudioInputStream source, SampleCodec codec, Settings settings, RepairListener listener) {
        this.source = source;
        this.codec = codec;
        this.settings = settings;
        this.listener = listener;
        frameBytes = codec.frameBytes();
        // A source that is all there may be reset to its start without a mark.
        resetFrame = source.markSupported() && source.getFrameLength() >= 0 ? 0 : Long.MAX_VALUE;
        engine = engineAt(0);
        input = new byte[Math.max(LARGEST_READ_BYTES, 2 * frameBytes)];
    }

    /** The one method that any thread may call. */
    void mark(Marker marker) {
        synchronized (markers) {
            engine.mark(marker);
            markers.add(marker);
            if (markers.size() > 2 * markersAfterPruning + FEWEST_MARKERS_TO_PRUNE) {
                long oldestFrame = Math.min(resetFrame, positionFrames());
                markers.removeIf(old -> old.toGap(codec.format().rateHz()).endFrame() < oldestFrame);
                markersAfterPruning = markers.size();
            }
        }
    }

    /** Keeps the markers that a reset to this frame would need. */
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

    int historyFrames() {
        return engine.historyFrames();
    }

    long positionFrames() {
        return positionFrames.get();
    }

    /**
     * Reads whole frames as the JDK's streams do: 0 if the source has none for now, and -1 at the end.
     *
     * @param readerHasSome whether the caller has frames to return already, which a failure must not displace
     */
    int read(byte[] bytes, int offset, int length, boolean readerHasSome) throws IOException {
        int done = take(bytes, offset, length);
        Result result = Result.FULL;
        while (done < length && !finished) {
            if (inputBytes < frameBytes && !sourceEnded) {
                if (failure != null || result == Result.EMPTY || (result == Result.SHORT && done > 0)) {
                    break;
                }
                result = readSource((length - done) / frameBytes);
            }
            feed();
            done += take(bytes, offset + done, length - done);
        }
        if (done == 0 && !readerHasSome) {
            throwFailure();
        }
        return done == 0 && finished ? -1 : done;
    }

    /** Asks the source for a frame and lets its failure through at once, ahead of any audio held here. */
    void probeSource() throws IOException {
        if (inputBytes < frameBytes) {
            inputBytes += Math.max(0, source.read(input, inputBytes, frameBytes));
        }
    }

    /** Returns the bytes that can be read without waiting. */
    long availableBytes() throws IOException {
        int fromSource = sourceEnded ? 0 : source.available();
        boolean allRead = sourceEnded || positionFrames() + heldBytes() / frameBytes == source.getFrameLength();
        return fromSource > 0 || allRead ? heldBytes() + Math.max(0, fromSource) : engine.readableBytes();
    }

    /** Returns the count of bytes that have left the source and not reached the reader. */
    long heldBytes() {
        return (engine.writtenFrames() - positionFrames()) * frameBytes + inputBytes;
    }

    byte[] held() {
        byte[] unread = engine.unreadBytes();
        byte[] held = Arrays.copyOf(unread, unread.length + inputBytes);
        System.arraycopy(input, 0, held, unread.length, inputBytes);
        return held;
    }

    /** Starts afresh at a frame, with {@code held} standing before whatever the source gives next. */
    void restartAt(long frame, byte[] held) {
        synchronized (markers) {
            engine = engineAt(frame);
            markers.forEach(engine::mark);
        }
        positionFrames.set(frame);
        input = Arrays.copyOf(held, Math.max(input.length, held.length));
        inputBytes = held.length;
        sourceEnded = false;
        finished = false;
        failure = null;
    }

    private Engine engineAt(long frame) {
        Engine started = new Engine(codec, settings, listener, frame);
        started.expectEndAt(source.getFrameLength());
        return started;
    }

    private int take(byte[] bytes, int offset, int length) {
        int taken = engine.read(bytes, offset, length);
        positionFrames.addAndGet(taken / frameBytes);
        return taken;
    }

    private Result readSource(int wantedFrames) {
        int roomFrames = (input.length - inputBytes) / frameBytes;
        int wantedBytes = Math.min(roomFrames, engine.framesToWriteFor(wantedFrames)) * frameBytes;
        try {
            int count = source.read(input, inputBytes, wantedBytes);
            inputBytes += Math.max(0, count);
            sourceEnded = count < 0;
            if (count <= 0) {
                return Result.EMPTY;
            }
            boolean live = source.getFrameLength() < 0;
            return count < wantedBytes && live && source.available() <= 0 ? Result.SHORT : Result.FULL;
        } catch (IOException | RuntimeException e) {
            failure = e;
            return Result.EMPTY;
        }
    }

    private void feed() {
        int taken = engine.write(input, 0, inputBytes);
        inputBytes -= taken;
        System.arraycopy(input, taken, input, 0, inputBytes);
        if (inputBytes < frameBytes && sourceEnded) {
            engine.finish();
            finished = true;
        } else if (inputBytes < frameBytes && failure != null) {
            // The reader gets all that the source gave before the failure is thrown.
            engine.release(engine.writtenFrames());
        }
    }

    private void throwFailure() throws IOException {
        Exception thrown = failure;
        failure = null;
        if (thrown instanceof IOException checked) {
            throw checked;
        }
        if (thrown instanceof RuntimeException unchecked) {
            throw unchecked;
        }
    }
}
