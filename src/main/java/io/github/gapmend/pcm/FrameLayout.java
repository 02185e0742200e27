package io.github.gapmend.pcm;

/** Where the bytes of a sample lie among interleaved frames. */
public record FrameLayout(double rateHz, int channels, int sampleBytes, boolean bigEndian) {
    int frameBytes() {
        return channels * sampleBytes;
    }

    /** Returns the sample at {@code bytes[at]}, in the high bits of a long. */
    long get(byte[] bytes, int at) {
        long word = 0;
        for (int i = 0; i < sampleBytes; i++) {
            word = word >>> 8 | (long) bytes[bigEndian ? at + sampleBytes - 1 - i : at + i] << 56;
        }
        return word;
    }

    /** Stores the high bits of a long as the sample at {@code bytes[at]}. */
    void put(byte[] bytes, int at, long word) {
        for (int i = 0; i < sampleBytes; i++) {
            bytes[bigEndian ? at + i : at + sampleBytes - 1 - i] = (byte) (word >>> (56 - 8 * i));
        }
    }
}
