package io.github.gapmend.file.container;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioFormat.Encoding;

/** The header for decoded audio. It has one size, so that it can be rewritten, even as RF64, once the length is known. */
public final class WavHeaderWriter {
    public static final int BYTES = 80;
    private static final int LARGE_SIZES_BYTES = 28;
    private static final long LARGEST_SIZE = 0xFFFF_FFFFL;

    private WavHeaderWriter() {}

    /** Returns the header for little-endian PCM of {@code sampleBytes}, which may be {@link AudioFileHeader#TO_THE_END}. */
    public static byte[] of(AudioFormat format, long sampleBytes) {
        boolean known = sampleBytes != AudioFileHeader.TO_THE_END;
        long riffBytes = known ? BYTES - 8 + sampleBytes + sampleBytes % 2 : LARGEST_SIZE;
        boolean large = riffBytes > LARGEST_SIZE;
        int rateHz = Math.round(format.getSampleRate());
        ByteBuffer header = ByteBuffer.allocate(BYTES).order(ByteOrder.LITTLE_ENDIAN);
        header.put(ascii(large ? "RF64" : "RIFF")).putInt((int) Math.min(riffBytes, LARGEST_SIZE));
        header.put(ascii(large ? "WAVEds64" : "WAVEJUNK")).putInt(LARGE_SIZES_BYTES);
        if (large) {
            header.putLong(riffBytes).putLong(sampleBytes).putLong(sampleBytes / format.getFrameSize());
        }
        header.position(20 + LARGE_SIZES_BYTES).put(ascii("fmt ")).putInt(16);
        header.putShort((short)
                (format.getEncoding().equals(Encoding.PCM_FLOAT) ? WavHeaderReader.FLOAT : WavHeaderReader.PCM));
        header.putShort((short) format.getChannels()).putInt(rateHz).putInt(rateHz * format.getFrameSize());
        header.putShort((short) format.getFrameSize()).putShort((short) format.getSampleSizeInBits());
        header.put(ascii("data")).putInt((int) (known && !large ? sampleBytes : LARGEST_SIZE));
        return header.array();
    }

    private static byte[] ascii(String text) {
        return text.getBytes(StandardCharsets.US_ASCII);
    }
}
