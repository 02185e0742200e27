package io.github.gapmend.stream;

import java.io.IOException;
import javax.sound.sampled.AudioInputStream;

/** Says how a stream may get its look-ahead: by waiting for it, or only from input that has arrived. */
public final class ReadAhead {
    /** Waits for the look-ahead, whatever the source is. Only a program that asks for it gets this. */
    public static final ReadAhead BLOCKING = new ReadAhead(() -> Integer.MAX_VALUE);

    /** For a file or an array, which never keeps a reader waiting. */
    public static final ReadAhead STORED = new ReadAhead(() -> Integer.MAX_VALUE);

    // A decoder reads a whole unit before it gives a sample: an MPEG frame, or at most an Ogg page or a FLAC block.
    private static final int LARGEST_MPEG_FRAME_BYTES = 1 << 12;
    private static final int LARGEST_UNIT_BYTES = 1 << 16;
    // Fewer than one unit decodes to.
    private static final int DECODED_FRAMES = 256;

    private interface Arrivals {
        int bytes() throws IOException;
    }

    private final Arrivals arrivals;

    private ReadAhead(Arrivals arrivals) {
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

    /** Returns the bytes that the source can give without waiting. */
    int arrivedBytes() {
        try {
            return Math.max(0, arrivals.bytes());
        } catch (IOException | RuntimeException e) {
            // The program did not ask this. Its next read of the source reports the fault, if there is one.
            return 0;
        }
    }
}
