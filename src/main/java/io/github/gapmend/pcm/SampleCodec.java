package io.github.gapmend.pcm;

/** Reads and writes one channel of interleaved frames, at a full scale of 1. It keeps no state. */
public interface SampleCodec {
    SampleFormat format();

    FrameLayout layout();

    default int frameBytes() {
        return layout().frameBytes();
    }

    /** Decodes a channel of the {@code count} frames that begin at {@code bytes[byteOffset]}. */
    void decode(byte[] bytes, int byteOffset, int channel, double[] samples, int sampleOffset, int count);

    /** Encodes a channel of {@code count} frames, rounding and saturating. The other channels' bytes stay. */
    void encode(double[] samples, int sampleOffset, byte[] bytes, int byteOffset, int channel, int count);
}
