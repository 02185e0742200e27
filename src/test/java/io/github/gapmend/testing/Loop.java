package io.github.gapmend.testing;

import java.io.InputStream;

/** The same bytes over and over, without end and without allocating. */
public final class Loop extends InputStream {
    private final byte[] bytes;
    private int position;

    public Loop(byte[] bytes) {
        this.bytes = bytes;
    }

    @Override
    public int read() {
        int value = bytes[position] & 0xFF;
        position = (position + 1) % bytes.length;
        return value;
    }

    @Override
    public int read(byte[] into, int offset, int length) {
        for (int done = 0; done < length; ) {
            int count = Math.min(length - done, bytes.length - position);
            System.arraycopy(bytes, position, into, offset + done, count);
            position = (position + count) % bytes.length;
            done += count;
        }
        return length;
    }
}
