package io.github.gapmend.pcm;

/** The latest bytes of a stream, addressed by their position in it. It takes no memory until the first arrive. */
public final class ByteRing {
    private final int capacity;
    private byte[] array = {};

    public ByteRing(int capacity) {
        this.capacity = capacity;
    }

    public int capacity() {
        return capacity;
    }

    public void put(long position, byte[] bytes, int offset, int length) {
        int head = headLength(position, length);
        System.arraycopy(bytes, offset, array(), indexOf(position), head);
        System.arraycopy(bytes, offset + head, array(), 0, length - head);
    }

    public void get(long position, byte[] bytes, int offset, int length) {
        int head = headLength(position, length);
        System.arraycopy(array(), indexOf(position), bytes, offset, head);
        System.arraycopy(array(), 0, bytes, offset + head, length - head);
    }

    public byte[] get(long position, int length) {
        byte[] bytes = new byte[length];
        get(position, bytes, 0, length);
        return bytes;
    }

    /** Returns a ring of another capacity that holds the same {@code length} bytes from {@code position} on. */
    ByteRing resized(int newCapacity, long position, int length) {
        ByteRing resized = new ByteRing(newCapacity);
        int head = headLength(position, length);
        resized.put(position, array(), indexOf(position), head);
        resized.put(position + head, array(), 0, length - head);
        return resized;
    }

    byte[] array() {
        if (array.length == 0) {
            array = new byte[capacity];
        }
        return array;
    }

    int indexOf(long position) {
        return (int) (position % capacity);
    }

    /** Returns how many of the bytes lie before the ring wraps. */
    int headLength(long position, int length) {
        return Math.min(length, capacity - indexOf(position));
    }
}
