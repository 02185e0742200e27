package io.github.gapmend.file.container;

import java.io.IOException;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioFormat.Encoding;

/**
 * Where a file's samples lie, and how they are coded.
 *
 * @param sampleBytes their length as the header gives it, or {@link #TO_THE_END}; the file may end sooner
 */
public record AudioFileHeader(Container container, AudioFormat format, long firstByte, long sampleBytes) {
    public static final long TO_THE_END = Long.MAX_VALUE;

    /** Tells the format from the first bytes, never from the name. */
    public static AudioFileHeader of(ByteSource source) throws IOException {
        String magic = source.tag(0);
        return switch (magic) {
            case "RIFF", "RIFX", "RF64", "BW64" -> WavHeaderReader.read(source);
            case "FORM" -> AiffHeaderReader.read(source);
            case ".snd" -> AuHeaderReader.read(source);
            case "" -> throw new IOException("it is empty");
            default -> throw new ForeignFormatException(ForeignFormat.of(source));
        };
    }

    /** Returns the format that a header describes, after checking it against the limits. */
    static AudioFormat format(
            Encoding encoding, double rateHz, int bits, int containerBytes, long channels, boolean bigEndian)
            throws IOException {
        if (channels < 1 || channels > Limits.CHANNELS) {
            throw new IOException("the header gives " + channels + " channels; there may be 1 to " + Limits.CHANNELS);
        }
        if (!(rateHz >= 1 && rateHz <= Limits.RATE_HZ)) {
            throw new IOException(
                    "the header gives a rate of " + Math.round(rateHz) + " Hz; it may be 1 to " + Limits.RATE_HZ);
        }
        if (!fits(encoding, bits, containerBytes)) {
            throw broken(encoding + " samples cannot be " + bits + " bits in " + containerBytes + " bytes");
        }
        int frameBytes = containerBytes * (int) channels;
        return new AudioFormat(encoding, (float) rateHz, bits, (int) channels, frameBytes, (float) rateHz, bigEndian);
    }

    private static boolean fits(Encoding encoding, int bits, int containerBytes) {
        if (encoding.equals(Encoding.PCM_FLOAT)) {
            return (bits == 32 || bits == 64) && bits == 8 * containerBytes;
        }
        if (encoding.equals(Encoding.ULAW) || encoding.equals(Encoding.ALAW)) {
            return bits == 8 && containerBytes == 1;
        }
        return bits >= 1 && bits <= 8 * containerBytes && containerBytes <= 8;
    }

    public static IOException broken(String cause) {
        return new IOException("broken header: " + cause);
    }
}
