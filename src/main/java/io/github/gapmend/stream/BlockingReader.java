package io.github.gapmend.stream;

import java.io.IOException;
import javax.sound.sampled.AudioInputStream;

/** Waits for all the look-ahead that the requested output needs, so the result does not depend on timing. */
final class BlockingReader extends SourceReader {
    private final boolean stored;
    private final boolean passesShortReads;
    // Whether the source is stored samples, so that it has ended for now when nothing is available.
    private final boolean isPlainFile;
    // Whether the look-ahead has met an end that the caller has yet to reach.
    private boolean endAhead;
    private boolean lastReadShort;

    BlockingReader(AudioInputStream source, RestartableEngine engine, boolean stored) {
        super(source, engine, source::available);
        this.stored = stored;
        // A live source gives a short read when it has no more, and a decoder after each block.
        passesShortReads = source.getFrameLength() < 0 && (!stored || source.getClass() != AudioInputStream.class);
        isPlainFile = stored && source.getClass() == AudioInputStream.class && !isSourceEmpty();
    }

    @Override
    int read(byte[] bytes, int offset, int length, boolean callerHasSome) throws IOException {
        int done = process(bytes, offset, length);
        int count = 1;
        boolean shortRead = false;
        while (done < length && count > 0 && failure == null && !(shortRead && done > 0)) {
            // Large reads of a file save system calls. A short sound, or a look at the start of a file, needs none.
            boolean large = isPlainFile && engine.secondsSinceStart() > 1;
            int wanted = bytesToReadFor(large ? LARGEST_READ_BYTES : length - done);
            // A read at the end of a growing file makes the JDK drop a part of a frame, and the rest would be noise.
            boolean atEnd = isPlainFile && lastReadShort && done + heldBytes() > 0 && isSourceEmpty();
            count = atEnd ? -1 : readInput(wanted);
            lastReadShort = count < wanted;
            if (endAhead && failure != null) {
                // Some sources close themselves at their end, and the caller would not have asked again.
                failure = null;
                count = -1;
            }
            endAhead = count < 0;
            shortRead = count > 0 && lastReadShort && passesShortReads && isSourceEmpty();
            if (count < 0) {
                engine.finish();
            } else if (failure != null) {
                engine.releaseAll();
            }
            done += process(bytes, offset + done, length - done);
        }
        if (done > 0 || callerHasSome) {
            return done;
        }
        throwFailure();
        endAhead = false;
        return count < 0 ? -1 : 0;
    }

    /** While a source that may be live has nothing, audio that waits for its look-ahead is not available. */
    @Override
    long availableBytes() throws IOException {
        long heldBytes = heldBytes();
        int fromSource = endAhead ? arrivedBytes() : Math.max(0, source.available());
        boolean allRead = engine.positionFrames() + heldBytes / frameBytes == source.getFrameLength();
        return stored || fromSource > 0 || allRead ? heldBytes + fromSource : engine.readableBytes();
    }

    @Override
    void restartAt(long frame, byte[] held) {
        super.restartAt(frame, held);
        endAhead = false;
    }

    private boolean isSourceEmpty() {
        return arrivedBytes() < frameBytes;
    }
}
