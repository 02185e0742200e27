package io.github.gapmend.stream;

import java.io.IOException;
import javax.sound.sampled.AudioInputStream;
import org.jspecify.annotations.Nullable;

/** Says how a stream may get its look-ahead: by waiting for it, or only from input that has arrived. */
public final class ReadAhead {
    /** Waits for the look-ahead, whatever the source is. Only a program that asks for it gets this. */
    public static final ReadAhead BLOCKING = new ReadAhead(null);

    /** For a file or an array, which never keeps a reader waiting. */
    public static final ReadAhead STORED = new ReadAhead(null);

    // A decoder reads a whole unit before it gives a sample: an MPEG frame, or at most an Ogg page or a FLAC block.
    private static final int LARGEST_MPEG_FRAME_BYTES = 1 << 12;
    private static final int LARGEST_UNIT_BYTES = 1 << 16;
    // Fewer than one unit decodes to.
    private static final int DECODED_FRAMES = 256;

    /** Counts the bytes that a source can give without waiting. */
    interface Arrivals {
        int bytes() throws IOException;
    }

    private final @Nullable Arrivals arrivals;

    private ReadAhead(@Nullable Arrivals arrivals) {
        this.arrivals = arrivals;
    }

    /** For a source that may be live. It uses what the source says is available. */
    public static ReadAhead available(AudioInputStream source) {
        return new ReadAhead(source::available);
    }

    /** For a decoder whose input may be live. A decoder's own count is of no use: it is too low, or it blocks. */
    public static ReadAhead decodable(AudioInputStream encoded, int decodedFrameBytes) {
        boolean mpeg = encoded.getFormat().getEncoding().toString().startsWith("MPEG");
        int unitBytes = mpeg ? LARGEST_MPEG_FRAME_BYTES : LARGEST_UNIT_BYTES;
        return new ReadAhead(() -> encoded.available() > unitBytes ? DECODED_FRAMES * decodedFrameBytes : 0);
    }

    SourceReader readerOf(AudioInputStream source, RestartableEngine engine) {
        return arrivals == null
                ? new BlockingReader(source, engine, this == STORED)
                : new LiveReader(source, engine, arrivals);
    }
}
