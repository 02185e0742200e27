package io.github.gapmend.file.container;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;

/** The bytes that a header parser may look at, by position. */
public interface ByteSource {
    /** Returns {@code length} bytes, or as many as there are, in a big-endian buffer. */
    ByteBuffer read(long position, int length) throws IOException;

    /** Returns whether what lies behind the samples can be seen, as in a file and not in a pipe. */
    boolean isSeekable();

    /** Returns the four characters that name a chunk or a format, or fewer at the end of the input. */
    default String tag(long position) throws IOException {
        return StandardCharsets.ISO_8859_1.decode(read(position, 4)).toString();
    }

    static ByteSource of(FileChannel file) throws IOException {
        long size = file.size();
        return new ByteSource() {
            @Override
            public ByteBuffer read(long position, int length) throws IOException {
                ByteBuffer bytes = ByteBuffer.allocate((int) Math.max(0, Math.min(length, size - position)));
                int count = 0;
                while (bytes.hasRemaining() && count >= 0) {
                    count = file.read(bytes, position + bytes.position());
                }
                return bytes.flip();
            }

            @Override
            public boolean isSeekable() {
                return true;
            }
        };
    }
}
