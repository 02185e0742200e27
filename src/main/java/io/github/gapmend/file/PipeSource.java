package io.github.gapmend.file;

import io.github.gapmend.file.container.ByteSource;
import io.github.gapmend.file.container.Limits;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;

/** Keeps the start of a stream that can be read only once, so that its header can be parsed and then copied. */
final class PipeSource implements ByteSource {
    private final InputStream pipe;
    private byte[] kept = new byte[1024];
    private int keptBytes;

    PipeSource(InputStream pipe) {
        this.pipe = pipe;
    }

    @Override
    public ByteBuffer read(long position, int length) throws IOException {
        if (position + length > Limits.METADATA_BYTES) {
            throw new IOException("the header is longer than the limit of " + Limits.megabytes(Limits.METADATA_BYTES)
                    + " for a pipe");
        }
        int end = (int) position + length;
        while (keptBytes < end) {
            // Growing with the bytes that arrive keeps a false size from allocating anything.
            if (keptBytes == kept.length) {
                kept = Arrays.copyOf(kept, 2 * keptBytes);
            }
            int count = pipe.read(kept, keptBytes, Math.min(end, kept.length) - keptBytes);
            if (count < 0) {
                break;
            }
            keptBytes += count;
        }
        return ByteBuffer.wrap(Arrays.copyOfRange(kept, (int) Math.min(position, keptBytes), Math.min(end, keptBytes)));
    }

    @Override
    public boolean isSeekable() {
        return false;
    }

    /** Returns the whole stream from its first byte. */
    InputStream replay() {
        return new SequenceInputStream(new ByteArrayInputStream(kept, 0, keptBytes), pipe);
    }
}
