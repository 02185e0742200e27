package io.github.gapmend.pcm;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/** Where the bytes of a sample lie among interleaved frames. */
public record FrameLayout(double rateHz, int channels, int sampleBytes, boolean bigEndian) {
    private static final VarHandle SHORTS =
            MethodHandles.byteArrayViewVarHandle(short[].class, ByteOrder.LITTLE_ENDIAN);

    /** Returns two bytes in little-endian order, by one load. */
    static short shortAt(byte[] bytes, int at) {
        return (short) SHORTS.get(bytes, at);
    }

    int frameBytes() {
        return channels * sampleBytes;
    }

    /** Returns the sample at {@code bytes[at]}, in the high bits of a long. */
    long get(byte[] bytes, int at) {
        long word = 0;
        if (sampleBytes >= 2 && sampleBytes <= 4) {
            // In a sample of less than four bytes the two loads overlap, and agree there.
            int last = sampleBytes - 2;
            word = (shortAt(bytes, at) & 0xFFFFL) | ((shortAt(bytes, at + last) & 0xFFFFL) << (8 * last));
        } else {
            for (int i = 0; i < sampleBytes; i++) {
                word |= (bytes[at + i] & 0xFFL) << (8 * i);
            }
        }
        return bigEndian ? Long.reverseBytes(word) : word << (Long.SIZE - 8 * sampleBytes);
    }

    /** Stores the high bits of a long as the sample at {@code bytes[at]}. */
    void put(byte[] bytes, int at, long word) {
        for (int i = 0; i < sampleBytes; i++) {
            bytes[bigEndian ? at + i : at + sampleBytes - 1 - i] = (byte) (word >>> (56 - 8 * i));
        }
    }
}
