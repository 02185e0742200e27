package io.github.gapmend.stream;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import javax.sound.sampled.AudioInputStream;
import org.jspecify.annotations.Nullable;

/** Reads a source through an engine. Its subclasses decide when to read the source, and how much. */
abstract class SourceReader {
    static final int LARGEST_READ_BYTES = 1 << 16;

    final AudioInputStream source;
    final RestartableEngine engine;
    final int frameBytes;
    private final ReadAhead.Arrivals arrivals;
    // What has left the source and not entered the engine: a part of a frame, or more after a restart.
    byte[] input = {};
    int inputBytes;
    // A failure of the source waits here until the audio before it has been read.
    @Nullable
    Exception failure;

    SourceReader(AudioInputStream source, RestartableEngine engine, ReadAhead.Arrivals arrivals) {
        this.arrivals = arrivals;
        this.source = source;
        this.engine = engine;
        frameBytes = source.getFormat().getFrameSize();
    }

    /**
     * Reads whole frames as the JDK's streams do: 0 if the source has none for now, and -1 at the end. The end is not
     * final, since a source may grow.
     *
     * @param callerHasSome whether the caller has frames to return already, which a failure must not displace
     */
    abstract int read(byte[] bytes, int offset, int length, boolean callerHasSome) throws IOException;

    /** Returns the bytes that can be read without waiting. */
    long availableBytes() throws IOException {
        return heldBytes() + Math.max(0, source.available());
    }

    /** Returns the bytes that the source can give without waiting. */
    final int arrivedBytes() {
        try {
            return Math.max(0, arrivals.bytes());
        } catch (IOException | RuntimeException e) {
            // The program did not ask this. Its next read of the source reports the fault, if there is one.
            return 0;
        }
    }

    /** Asks the source for a frame and lets its failure through at once, ahead of any audio held here. */
    final void probeSource() throws IOException {
        // Once all has been read ahead, a read no longer reaches a closed file, and this call does.
        source.available();
        reserveInput(frameBytes);
        inputBytes += Math.max(0, source.read(input, inputBytes, frameBytes));
    }

    /** Returns the count of bytes that have left the source and not reached the caller. */
    final long heldBytes() {
        return engine.unreadBytes() + inputBytes;
    }

    /** Returns {@code earlier} and then those bytes. */
    final byte[] heldAfter(byte[] earlier) {
        byte[] unread = engine.copyUnread();
        return ByteBuffer.allocate(earlier.length + unread.length + inputBytes)
                .put(earlier)
                .put(unread)
                .put(input, 0, inputBytes)
                .array();
    }

    /** Starts anew at a frame, with {@code held} before whatever the source gives next. */
    void restartAt(long frame, byte[] held) {
        engine.restartAt(frame);
        input = held.clone();
        inputBytes = held.length;
        failure = null;
    }

    /** Returns the size of a read of the source that lets the engine act on this many more bytes. */
    final int bytesToReadFor(int bytes) {
        int frames = engine.framesToWriteFor(Math.min(bytes, LARGEST_READ_BYTES + frameBytes) / frameBytes);
        return Math.max(1, Math.min(frames, LARGEST_READ_BYTES / frameBytes)) * frameBytes;
    }

    /** Appends to the input, as {@link #readSource} reads. */
    final int readInput(int length) {
        reserveInput(length);
        int count = readSource(input, inputBytes, length);
        inputBytes += Math.max(0, count);
        return count;
    }

    /** Reads the source once. If that fails, it keeps the failure and returns 0. */
    final int readSource(byte[] bytes, int offset, int length) {
        try {
            return source.read(bytes, offset, length);
        } catch (IOException | RuntimeException e) {
            failure = e;
            return 0;
        }
    }

    final void reserveInput(int bytes) {
        if (input.length < inputBytes + bytes) {
            input = Arrays.copyOf(input, inputBytes + bytes);
        }
    }

    /** Runs the input through the engine until it is used up or the output is full. Returns the bytes of output. */
    final int process(byte[] bytes, int offset, int length) {
        int done = engine.read(bytes, offset, length);
        while (done < length && inputBytes >= frameBytes) {
            int taken = engine.write(input, 0, inputBytes);
            inputBytes -= taken;
            System.arraycopy(input, taken, input, 0, inputBytes);
            done += engine.read(bytes, offset + done, length - done);
        }
        return done;
    }

    final void throwFailure() throws IOException {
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
