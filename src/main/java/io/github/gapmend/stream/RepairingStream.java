package io.github.gapmend.stream;

import io.github.gapmend.model.Marker;
import io.github.gapmend.model.RepairListener;
import io.github.gapmend.model.RepairedStream;
import io.github.gapmend.model.Settings;
import io.github.gapmend.pcm.SampleCodec;
import java.io.IOException;
import java.util.Objects;
import java.util.concurrent.locks.ReentrantLock;
import javax.sound.sampled.AudioInputStream;

/**
 * Reads its source through an engine, and otherwise behaves as the source would. Players seek from one thread while
 * another reads, so all that moves the position takes a lock.
 */
public class RepairingStream extends RepairedStream {
    private static final byte[] NOTHING = {};
    private static final int SKIP_BUFFER_BYTES = 1 << 16;
    // Besides the gap itself the engine may look this far ahead, for a point marker, a decision and context.
    private static final double LOOK_AHEAD_SECONDS = 8;

    // A source gives nothing while it gathers a frame or a page. One that has stopped gives nothing for ever.
    private static final int MOST_EMPTY_READS = 1000;

    private final ReentrantLock positionLock = new ReentrantLock();
    private final AudioInputStream source;
    private final SourceReader reader;
    private final RestartableEngine engine;
    private final long lookAheadBytes;
    private volatile MarkBuffer markBuffer = new MarkBuffer(0, NOTHING, NOTHING, 0);
    // What a close leaves for the holder of the lock to do.
    private volatile boolean mustFreeMemory;
    private volatile boolean mustProbeSource;

    public RepairingStream(
            AudioInputStream source,
            ReadAhead readAhead,
            SampleCodec codec,
            Settings settings,
            RepairListener listener) {
        super(source.getFormat(), source.getFrameLength());
        this.source = source;
        engine = new RestartableEngine(codec, settings, listener, frameLength);
        reader = readAhead.readerOf(source, engine);
        if (source.markSupported() && frameLength >= 0) {
            // A source that is all there may be reset to its start without a mark.
            engine.keepMarkersFrom(0);
        }
        double rateHz = codec.format().rateHz();
        lookAheadBytes =
                (codec.format().framesIn(settings.maxGap()) + (long) (LOOK_AHEAD_SECONDS * rateHz)) * frameSize;
        markBuffer.overrun();
    }

    /** Returns this audio under other settings: from the same source and markers if unread, else stacked on this. */
    public RepairingStream rewrap(SampleCodec codec, Settings settings, RepairListener listener) {
        if (engine.positionFrames() > 0 || reader.heldBytes() > 0) {
            return new RepairingStream(this, ReadAhead.BLOCKING, codec, settings, listener);
        }
        RepairingStream rewrapped = new RepairingStream(source, ReadAhead.BLOCKING, codec, settings, listener);
        engine.markers().forEach(rewrapped::markGap);
        return rewrapped;
    }

    @Override
    public void markGap(Marker marker) {
        engine.mark(Objects.requireNonNull(marker, "marker"));
    }

    @Override
    public int read() throws IOException {
        if (frameSize != 1) {
            throw new IOException("a frame has " + frameSize + " bytes and cannot be read byte by byte");
        }
        return readByte();
    }

    /** Reads one byte through {@link #read(byte[], int, int)}. */
    protected final int readByte() throws IOException {
        byte[] one = new byte[1];
        return readSome(one, 1) <= 0 ? -1 : one[0] & 0xFF;
    }

    @Override
    public int read(byte[] bytes, int offset, int length) throws IOException {
        positionLock.lock();
        try {
            return readLocked(bytes, offset, length);
        } finally {
            unlock();
        }
    }

    private int readLocked(byte[] bytes, int offset, int length) throws IOException {
        int wanted = length - length % frameSize;
        if (wanted == 0 && length != 0) {
            return 0;
        }
        if (frameLength >= 0 && wanted > bytes.length - offset) {
            // The JDK cuts a request to what is left of the stream before it looks at the array.
            wanted = (int) Math.min(wanted / frameSize, Math.max(0, frameLength - positionFrames())) * frameSize;
        }
        if (wanted <= 0 && heldBytes() < frameSize) {
            // Sources differ in whether an empty read at the end gives 0 or -1, and loops rely on it.
            return length == 0 ? reader.readSource(bytes, offset, 0) : source.read(bytes, offset, length);
        }
        Objects.checkFromIndexSize(offset, wanted, bytes.length);
        if (mustProbeSource && heldBytes() > 0) {
            reader.probeSource();
            mustProbeSource = false;
        }
        int replayed = markBuffer.replay(bytes, offset, wanted);
        if (replayed == wanted) {
            return replayed;
        }
        int fresh = reader.read(bytes, offset + replayed, wanted - replayed, replayed > 0);
        if (fresh > 0) {
            markBuffer.keep(bytes, offset + replayed, fresh);
        }
        return replayed + fresh;
    }

    @Override
    public long skip(long bytes) throws IOException {
        positionLock.lock();
        try {
            if (bytes > heldBytes() && sourceOverridesSkip()) {
                return jump(bytes - heldBytes());
            }
            long wanted = Math.max(0, bytes - bytes % frameSize);
            // The last stretch is played through, so that a gap just after the target has its history.
            long historyBytes = (long) engine.historyFrames() * frameSize;
            long farBytes = wanted - heldBytes() - historyBytes;
            long skipped = farBytes > historyBytes ? Math.max(0, jump(farBytes)) : 0;
            skipped += discard(wanted - skipped);
            // A file can be skipped past its end, and counts that as skipped.
            return skipped < wanted && heldBytes() == 0 ? skipped + Math.max(0, jump(wanted - skipped)) : skipped;
        } finally {
            unlock();
        }
    }

    @Override
    public int available() throws IOException {
        return (int) Math.max(0, Math.min(Integer.MAX_VALUE, markBuffer.unreplayedBytes() + reader.availableBytes()));
    }

    @Override
    public boolean markSupported() {
        return source.markSupported();
    }

    @Override
    public void mark(int readLimit) {
        if (!markSupported()) {
            return;
        }
        positionLock.lock();
        try {
            source.mark((int) Math.min(Integer.MAX_VALUE, Math.max(0, readLimit) + lookAheadBytes));
            long frame = positionFrames();
            // From the very start a new engine gives the same bytes, so a loop over a whole file records nothing.
            markBuffer = new MarkBuffer(frame, held(), markBuffer.unreplayed(), frame == 0 ? 0 : readLimit);
            engine.keepMarkersFrom(frame);
        } finally {
            unlock();
        }
    }

    @Override
    public void reset() throws IOException {
        positionLock.lock();
        try {
            if (!markBuffer.rewind()) {
                source.reset();
                reader.restartAt(markBuffer.frame(), markBuffer.held());
            }
        } finally {
            unlock();
        }
    }

    /** Never waits for the lock, so that another thread can end a read that is blocked in the source. */
    @Override
    public void close() throws IOException {
        mustProbeSource = true;
        mustFreeMemory = true;
        freeMemoryIfClosed();
        source.close();
    }

    private void unlock() {
        positionLock.unlock();
        freeMemoryIfClosed();
    }

    /** Keeps only the audio that was not read yet, since some sources can be read and reset after a close. */
    private void freeMemoryIfClosed() {
        if (mustFreeMemory && !positionLock.isHeldByCurrentThread() && positionLock.tryLock()) {
            try {
                mustFreeMemory = false;
                reader.restartAt(positionFrames(), held());
                markBuffer.overrun();
            } finally {
                positionLock.unlock();
            }
        }
    }

    private long positionFrames() {
        return engine.positionFrames() - markBuffer.unreplayedBytes() / frameSize;
    }

    private long heldBytes() {
        return markBuffer.unreplayedBytes() + reader.heldBytes();
    }

    /** Returns all that has left the source and not reached the program. */
    private byte[] held() {
        return reader.heldAfter(markBuffer.unreplayed());
    }

    /** Reads, and asks again while the source gives nothing. */
    private int readSome(byte[] bytes, int length) throws IOException {
        int count = 0;
        for (int tries = 0; count == 0 && tries < MOST_EMPTY_READS; tries++) {
            count = read(bytes, 0, length);
        }
        return count;
    }

    private long discard(long bytes) throws IOException {
        byte[] buffer = new byte[(int) Math.max(frameSize, Math.min(bytes, SKIP_BUFFER_BYTES))];
        long discarded = 0;
        int count = 1;
        while (discarded < bytes && count > 0) {
            count = readSome(buffer, (int) Math.min(buffer.length, bytes - discarded));
            discarded += Math.max(0, count);
        }
        return discarded;
    }

    /** Skips in the source itself and returns the bytes passed over, or the source's own result if it skipped none. */
    private long jump(long sourceBytes) throws IOException {
        long heldBytes = heldBytes();
        long fromFrame = positionFrames();
        long skipped = source.skip(sourceBytes);
        if (skipped <= 0) {
            return skipped;
        }
        markBuffer.overrun();
        reader.restartAt(fromFrame + (heldBytes + skipped) / frameSize, NOTHING);
        return heldBytes + skipped;
    }

    /** Some decoders count a skip in encoded bytes, and their players rely on that. */
    private boolean sourceOverridesSkip() {
        try {
            Class<?> owner = source.getClass().getMethod("skip", long.class).getDeclaringClass();
            return frameLength < 0 && owner != AudioInputStream.class;
        } catch (NoSuchMethodException e) {
            throw new AssertionError("every stream can skip", e);
        }
    }
}
