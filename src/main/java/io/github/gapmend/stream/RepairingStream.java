package io.github.gapmend.stream;

import io.github.gapmend.model.Marker;
import io.github.gapmend.model.RepairListener;
import io.github.gapmend.model.RepairedStream;
import io.github.gapmend.model.Settings;
import io.github.gapmend.pcm.SampleCodec;
import java.io.IOException;
import java.util.Arrays;
import java.util.Objects;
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

    private final Object positionLock = new Object();
    private final AudioInputStream source;
    private final SourceReader reader;
    private final long historyBytes;
    private final long lookAheadBytes;
    private volatile MarkBuffer markBuffer = new MarkBuffer(0, NOTHING, NOTHING, 0);
    private volatile boolean closed;

    public RepairingStream(AudioInputStream source, SampleCodec codec, Settings settings, RepairListener listener) {
        super(source.getFormat(), source.getFrameLength());
        this.source = source;
        reader = new SourceReader(source, codec, settings, listener);
        double rateHz = codec.format().rateHz();
        historyBytes = (long) reader.historyFrames() * frameSize;
        lookAheadBytes =
                (codec.format().framesIn(settings.maxGap()) + (long) (LOOK_AHEAD_SECONDS * rateHz)) * frameSize;
        markBuffer.overrun();
    }

    /** Returns this audio under other settings: from the same source and markers if unread, else stacked on this. */
    public RepairingStream rewrap(SampleCodec codec, Settings settings, RepairListener listener) {
        if (reader.positionFrames() > 0 || reader.heldBytes() > 0) {
            return new RepairingStream(this, codec, settings, listener);
        }
        RepairingStream rewrapped = new RepairingStream(source, codec, settings, listener);
        reader.markers().forEach(rewrapped::markGap);
        return rewrapped;
    }

    @Override
    public void markGap(Marker marker) {
        reader.mark(Objects.requireNonNull(marker, "marker"));
    }

    @Override
    public int read() throws IOException {
        if (frameSize != 1) {
            throw new IOException("a frame has " + frameSize + " bytes and cannot be read byte by byte");
        }
        byte[] one = new byte[1];
        return readSome(one, 1) <= 0 ? -1 : one[0] & 0xFF;
    }

    @Override
    public int read(byte[] bytes, int offset, int length) throws IOException {
        Objects.checkFromIndexSize(offset, length, bytes.length);
        int wanted = length - length % frameSize;
        if (wanted == 0) {
            return 0;
        }
        synchronized (positionLock) {
            if (closed) {
                reader.probeSource();
            }
            int replayed = markBuffer.replay(bytes, offset, wanted);
            if (replayed == wanted) {
                return replayed;
            }
            int fresh = reader.read(bytes, offset + replayed, wanted - replayed, replayed > 0);
            if (fresh <= 0) {
                return replayed > 0 ? replayed : fresh;
            }
            markBuffer.keep(bytes, offset + replayed, fresh);
            return replayed + fresh;
        }
    }

    @Override
    public long skip(long bytes) throws IOException {
        synchronized (positionLock) {
            long heldBytes = markBuffer.unreplayedBytes() + reader.heldBytes();
            if (bytes > heldBytes && sourceOverridesSkip()) {
                return jump(bytes - heldBytes, heldBytes);
            }
            long wanted = Math.max(0, bytes - bytes % frameSize);
            // The last stretch is played through, so that a gap just after the target has its history.
            long farBytes = wanted - heldBytes - historyBytes;
            long skipped = farBytes > historyBytes ? Math.max(0, jump(farBytes, heldBytes)) : 0;
            return skipped + discard(wanted - skipped);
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
        synchronized (positionLock) {
            source.mark((int) Math.min(Integer.MAX_VALUE, Math.max(0, readLimit) + lookAheadBytes));
            byte[] unreplayed = markBuffer.unreplayed();
            byte[] inReader = reader.held();
            byte[] held = Arrays.copyOf(unreplayed, unreplayed.length + inReader.length);
            System.arraycopy(inReader, 0, held, unreplayed.length, inReader.length);
            long frame = reader.positionFrames() - unreplayed.length / frameSize;
            // From the very start a new engine gives the same bytes, so a loop over a whole file records nothing.
            markBuffer = new MarkBuffer(frame, held, unreplayed, frame == 0 ? 0 : readLimit);
            reader.keepMarkersFrom(frame);
        }
    }

    @Override
    public void reset() throws IOException {
        synchronized (positionLock) {
            if (!markBuffer.rewind()) {
                source.reset();
                reader.restartAt(markBuffer.frame(), markBuffer.held());
            }
        }
    }

    /** Takes no lock, so that another thread can end a read that is blocked in the source. */
    @Override
    public void close() throws IOException {
        closed = true;
        source.close();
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
    private long jump(long sourceBytes, long heldBytes) throws IOException {
        long fromFrame = reader.positionFrames() - markBuffer.unreplayedBytes() / frameSize;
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
