package io.github.gapmend.file.container;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Set;

/** A cursor over the chunks of a WAV or AIFF file. */
public final class Chunks {
    private static final int FIRST_CHUNK = 12;
    private static final int HEADER_BYTES = 8;
    private static final long WRAP_BYTES = 1L << 32;
    private static final Set<String> NEEDED = Set.of("fmt ", "data", "cue ", "LIST", "smpl", "r64m", "COMM", "SSND");

    private final ByteSource source;
    private final ByteOrder order;
    private String id = "";
    private long bodyStart = FIRST_CHUNK;
    private long size;
    private int count;

    Chunks(ByteSource source, ByteOrder order) {
        this.source = source;
        this.order = order;
    }

    /** Moves to the next chunk, and returns whether there is one. */
    boolean next() throws IOException {
        if (size == AudioFileHeader.TO_THE_END) {
            return false;
        }
        if (++count > Limits.CHUNKS) {
            throw new IOException("it has more than the limit of " + Limits.CHUNKS + " chunks");
        }
        long position = nextPosition();
        ByteBuffer sizeField = source.read(position + 4, 4).order(order);
        if (sizeField.remaining() < 4) {
            return false;
        }
        id = source.tag(position);
        bodyStart = position + HEADER_BYTES;
        size = Integer.toUnsignedLong(sizeField.getInt());
        return true;
    }

    private long nextPosition() throws IOException {
        long end = bodyStart + size;
        // A chunk of odd size is padded, but some writers forget that.
        return size % 2 == 0 || NEEDED.contains(source.tag(end)) ? end : end + 1;
    }

    public String id() {
        return id;
    }

    /** Returns whether the id is text, as it is not in what merely trails a file. */
    public boolean hasName() {
        return isName(id);
    }

    private static boolean isName(String tag) {
        return tag.length() == 4 && tag.chars().allMatch(c -> c >= ' ' && c <= '~');
    }

    public long bodyStart() {
        return bodyStart;
    }

    public long size() {
        return size;
    }

    /** Replaces the size of this chunk, which RF64 keeps elsewhere. */
    void resize(long realSize) {
        size = realSize;
    }

    /**
     * Lets this chunk of samples run to the end of the input if its size only stands in for one that the writer never
     * came to know. Pipes write nearly 2 or 4 GB there, and a recorder that lost power leaves the size of no samples.
     */
    void resolveUnknownSize(int sizeWithoutSamples) throws IOException {
        boolean huge = (size >= 0x7E00_0000L && size <= 0x8000_0000L) || (size >= 0xFFFF_0000L && size <= 0xFFFF_FFFFL);
        if (huge ? !source.isSeekable() || !isFollowedByChunk() : size <= sizeWithoutSamples && !isFollowedByChunk()) {
            size = AudioFileHeader.TO_THE_END;
        }
    }

    /** Adds what a size of 32 bits has lost, if a recorder went on past 4 GB and let it wrap. */
    void resolveWrappedSize() throws IOException {
        while (source.isSeekable()
                && size != AudioFileHeader.TO_THE_END
                && source.read(bodyStart + size + WRAP_BYTES - 1, 1).hasRemaining()
                && !isFollowedByChunk()) {
            size += WRAP_BYTES;
        }
    }

    private boolean isFollowedByChunk() throws IOException {
        return startsAt(source, nextPosition());
    }

    /** Returns whether a chunk, in either byte order, or an ID3 tag seems to start here. */
    public static boolean startsAt(ByteSource source, long position) throws IOException {
        ByteBuffer sizeField = source.read(position + 4, 4);
        if (sizeField.remaining() < 4) {
            return false;
        }
        int size = sizeField.getInt();
        long smallerSize = Math.min(Integer.toUnsignedLong(size), Integer.toUnsignedLong(Integer.reverseBytes(size)));
        String tag = source.tag(position);
        // Loud samples can spell a name, but hardly a modest size as well.
        return tag.startsWith("ID3") || (isName(tag) && smallerSize <= Limits.METADATA_BYTES);
    }

    /** Returns the start of this chunk's body: at least {@code leastBytes}, and at most {@code mostBytes}. */
    public ByteBuffer body(int leastBytes, int mostBytes) throws IOException {
        ByteBuffer body = source.read(bodyStart, (int) Math.min(size, mostBytes));
        if (body.remaining() < leastBytes) {
            throw AudioFileHeader.broken("the '" + id.strip() + "' chunk is cut short");
        }
        return body.order(order);
    }
}
