package io.github.gapmend.engine;

import io.github.gapmend.detect.Signal;

/** Reads and writes one channel of interleaved frames, at a full scale of 1. It keeps no state. */
public interface SampleCodec {
    Signal signal();

    int frameBytes();

    /** Returns whether the encoding can hold values beyond full scale, as float can. */
    boolean hasHeadroom();

    /** Returns false if only the list of gaps is wanted, so that the engine may leave them silent. */
    default boolean keepsFills() {
        return true;
    }

    /** Decodes a channel of the {@code count} frames that begin at {@code bytes[byteOffset]}. */
    void decode(byte[] bytes, int byteOffset, int channel, double[] samples, int sampleOffset, int count);

    /** Encodes a channel of {@code count} frames, rounding and saturating. The other channels' bytes stay. */
    void encode(double[] samples, int sampleOffset, byte[] bytes, int byteOffset, int channel, int count);
}
