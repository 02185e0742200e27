package io.github.gapmend.spi;

/** The latest bytes of a stream, addressed by their position in it. It takes no memory until the first arrive. */
final class ByteRing {
    private final int capacity;
    private byte[] ring = {};

    ByteRing(int capacity) {
        this.capacity = capacity;
    }

    int capacity() {
        return capacity;
    }

    void put(long position, byte[] bytes, int offset, int length) {
        if (ring.length == 0) {
            ring = new byte[capacity];
        }
        int start = (int) (position % capacity);
        int first = Math.min(length, capacity - start);
        System.arraycopy(bytes, offset, ring, start, first);
        System.arraycopy(bytes, offset + first, ring, 0, length - first);
    }

    byte[] get(long position, int length) {
        byte[] bytes = new byte[length];
        int start = (int) (position % capacity);
        int first = Math.min(length, capacity - start);
        System.arraycopy(ring, start, bytes, 0, first);
        System.arraycopy(ring, 0, bytes, first, length - first);
        return bytes;
    }
}
