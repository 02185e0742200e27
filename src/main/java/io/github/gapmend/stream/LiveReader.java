package io.github.gapmend.stream;

import java.io.IOException;
import javax.sound.sampled.AudioInputStream;

/**
 * Blocks exactly where the source alone would. Each read asks the source once for what the caller lacks, and returns
 * all of that, with whatever look-ahead has arrived.
 *
 * <p>The look-ahead always leaves one frame in the source. The next read then finds the source as it would be without
 * look-ahead: a pipe has something to give and returns at once, and a microphone waits until the read is full.
 */
final class LiveReader extends SourceReader {
    // A buffer that is refilled ends after every packet, and is worth no new engine. A longer run holds much memory.
    private static final double SHORTEST_FINISHED_SECONDS = 1;

    LiveReader(AudioInputStream source, RestartableEngine engine, ReadAhead.Arrivals arrivals) {
        super(source, engine, arrivals);
    }

    @Override
    int read(byte[] bytes, int offset, int length, boolean callerHasSome) throws IOException {
        int done = process(bytes, offset, length);
        int lacking = done == length ? 0 : (int) (length - done - engine.unreadBytes());
        boolean ended = false;
        if (lacking > 0 && failure == null && (!callerHasSome || arrivedBytes() > 0)) {
            // Into the caller's array, so that one read of any size needs no memory here.
            int start = offset + length - lacking;
            System.arraycopy(input, 0, bytes, start, inputBytes);
            int count = readSource(bytes, start + inputBytes, lacking - inputBytes);
            ended = count < 0;
            if (count > 0) {
                done += processInPlace(bytes, offset + done, start, start + inputBytes + count);
            }
        }
        int due = (int) Math.min(length, done + engine.unreadBytes());
        if (ended && (due > done || engine.secondsSinceStart() > SHORTEST_FINISHED_SECONDS)) {
            engine.finish();
        }
        if (done < due || ended) {
            done += lookAhead(bytes, offset + done, due - done, ended);
        }
        if (done > 0 || callerHasSome) {
            return done;
        }
        throwFailure();
        return ended ? -1 : 0;
    }

    /** Runs {@code [start, end)} through the engine, whose output trails it from {@code offset}. Returns its bytes. */
    private int processInPlace(byte[] bytes, int offset, int start, int end) {
        int done = 0;
        int next = start;
        while (end - next >= frameBytes) {
            next += engine.write(bytes, next, end - next);
            done += engine.read(bytes, offset + done, next - offset - done);
        }
        inputBytes = 0;
        reserveInput(end - next);
        inputBytes = end - next;
        System.arraycopy(bytes, next, input, 0, inputBytes);
        return done;
    }

    /** Gives this much of what the engine holds, with as much look-ahead as has arrived. */
    private int lookAhead(byte[] bytes, int offset, int length, boolean ended) {
        int done = engine.read(bytes, offset, length);
        int count = ended ? -1 : 1;
        while (done < length && count > 0 && failure == null) {
            int wanted = Math.min(bytesToReadFor(length - done), spareBytes());
            count = wanted > 0 ? readInput(wanted) : 0;
            if (count < 0) {
                engine.finish();
            }
            done += process(bytes, offset + done, length - done);
        }
        if (done < length) {
            engine.release((length - done) / frameBytes);
            done += engine.read(bytes, offset + done, length - done);
        }
        return done;
    }

    /** Returns how much the look-ahead may take from the source. */
    private int spareBytes() {
        int arrivedFrames = arrivedBytes() / frameBytes;
        long frameLength = source.getFrameLength();
        long reachableFrame = engine.positionFrames() + heldBytes() / frameBytes + arrivedFrames;
        boolean allArrived = frameLength >= 0 && reachableFrame >= frameLength;
        return allArrived ? Integer.MAX_VALUE : Math.max(0, arrivedFrames - 1) * frameBytes;
    }
}
