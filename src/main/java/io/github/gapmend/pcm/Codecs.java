package io.github.gapmend.pcm;

import java.util.Optional;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioFormat.Encoding;

/** Finds the codec for an audio format. */
public final class Codecs {
    // The engine holds several seconds of audio in one array.
    private static final double MOST_BYTES_PER_SECOND = 64e6;
    // As many as a WAV header can state. Each channel costs memory, however few frames it has.
    private static final int MOST_CHANNELS = 0xFFFF;

    private Codecs() {}

    /** Returns the format's codec, or nothing if its samples are compressed or not fully described. */
    public static Optional<SampleCodec> of(AudioFormat format) {
        int channels = format.getChannels();
        int frameBytes = format.getFrameSize();
        int bits = format.getSampleSizeInBits();
        double rateHz = format.getSampleRate();
        if (channels < 1 || channels > MOST_CHANNELS || frameBytes < 1 || frameBytes % channels != 0) {
            return Optional.empty();
        }
        int sampleBytes = frameBytes / channels;
        if (bits < 1 || bits > 8 * sampleBytes || sampleBytes > Long.BYTES) {
            return Optional.empty();
        }
        if (!(rateHz >= 1 && rateHz * frameBytes <= MOST_BYTES_PER_SECOND)) {
            return Optional.empty();
        }
        FrameLayout layout = new FrameLayout(rateHz, channels, sampleBytes, format.isBigEndian());
        Encoding encoding = format.getEncoding();
        if (Encoding.PCM_SIGNED.equals(encoding) || Encoding.PCM_UNSIGNED.equals(encoding)) {
            return Optional.of(new IntegerCodec(layout, bits, Encoding.PCM_SIGNED.equals(encoding)));
        }
        if (Encoding.PCM_FLOAT.equals(encoding) && bits == 8 * sampleBytes && (bits == 32 || bits == 64)) {
            return Optional.of(new FloatCodec(layout));
        }
        if ((Encoding.ULAW.equals(encoding) || Encoding.ALAW.equals(encoding)) && sampleBytes == 1) {
            return Optional.of(Encoding.ULAW.equals(encoding) ? G711Codec.muLaw(layout) : G711Codec.aLaw(layout));
        }
        return Optional.empty();
    }
}
