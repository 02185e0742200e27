package io.github.gapmend.file;

import io.github.gapmend.file.container.ByteSource;
import io.github.gapmend.file.container.Limits;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;

/** What stood before and after the samples of a pipe, kept so that its cues can be looked at once it has ended. */
final class PipedMetadata {
    private final ByteArrayOutputStream kept = new ByteArrayOutputStream();

    void append(byte[] bytes, int count) {
        kept.write(bytes, 0, Math.min(count, Limits.METADATA_BYTES - kept.size()));
    }

    /** Returns the bytes at the positions that they had in the pipe. The samples read as nothing. */
    ByteSource around(long firstSampleByte, long sampleBytes) {
        byte[] bytes = kept.toByteArray();
        return new ByteSource() {
            @Override
            public ByteBuffer read(long position, int length) {
                long from = position < firstSampleByte ? position : position - sampleBytes;
                if (from >= bytes.length || (position >= firstSampleByte && from < firstSampleByte)) {
                    return ByteBuffer.allocate(0);
                }
                return ByteBuffer.wrap(bytes).slice((int) from, (int) Math.min(length, bytes.length - from));
            }

            @Override
            public boolean isSeekable() {
                return true;
            }
        };
    }
}
