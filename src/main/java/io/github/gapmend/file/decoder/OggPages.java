package io.github.gapmend.file.decoder;

import io.github.gapmend.file.container.ByteSource;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;

/** Tells a chain of Ogg streams, as recorded from a radio station, from a single one. */
final class OggPages {
    private static final int MAGIC = 'O' << 24 | 'g' << 16 | 'g' << 8 | 'S';
    private static final int SERIAL_AT = 14;
    private static final int LARGEST_PAGE_BYTES = 65_307;

    private OggPages() {}

    /** Returns whether this is an Ogg file whose last page belongs to another stream than its first. */
    static boolean isChained(Path path) throws IOException {
        try (FileChannel file = FileChannel.open(path)) {
            ByteSource source = ByteSource.of(file);
            ByteBuffer first = source.read(0, SERIAL_AT + Integer.BYTES);
            if (first.limit() < SERIAL_AT + Integer.BYTES || first.getInt(0) != MAGIC) {
                return false;
            }
            ByteBuffer tail = source.read(Math.max(0, file.size() - LARGEST_PAGE_BYTES), LARGEST_PAGE_BYTES);
            for (int at = tail.limit() - first.limit(); at >= 0; at--) {
                if (tail.getInt(at) == MAGIC) {
                    return tail.getInt(at + SERIAL_AT) != first.getInt(SERIAL_AT);
                }
            }
            return false;
        }
    }
}
