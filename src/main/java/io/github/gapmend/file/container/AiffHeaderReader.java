package io.github.gapmend.file.container;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioFormat.Encoding;

/** Reads the header of an AIFF or AIFC file. */
final class AiffHeaderReader {
    private static final int COMMON_BYTES = 18;

    // An offset and a block size stand before the samples.
    private static final int SOUND_PREFIX_BYTES = 8;

    private AiffHeaderReader() {}

    static AudioFileHeader read(ByteSource source) throws IOException {
        String kind = source.tag(8);
        if (!kind.equals("AIFF") && !kind.equals("AIFC")) {
            throw ForeignFormatException.unknown();
        }
        Chunks chunks = new Chunks(source, ByteOrder.BIG_ENDIAN);
        AudioFormat format = null;
        long frames = 0;
        long firstByte = -1;
        long sampleBytes = 0;
        while ((format == null || firstByte < 0) && chunks.next()) {
            if (chunks.id().equals("COMM")) {
                ByteBuffer common = chunks.body(COMMON_BYTES, COMMON_BYTES);
                boolean coded = kind.equals("AIFC") && chunks.size() > COMMON_BYTES;
                format = format(common, coded ? source.tag(chunks.bodyStart() + COMMON_BYTES) : "NONE");
                frames = Integer.toUnsignedLong(common.getInt(2));
            } else if (chunks.id().equals("SSND")) {
                chunks.resolveUnknownSize(SOUND_PREFIX_BYTES);
                long offset = Integer.toUnsignedLong(
                        chunks.body(SOUND_PREFIX_BYTES, SOUND_PREFIX_BYTES).getInt());
                firstByte = chunks.bodyStart() + SOUND_PREFIX_BYTES + offset;
                sampleBytes = chunks.size() == AudioFileHeader.TO_THE_END
                        ? AudioFileHeader.TO_THE_END
                        : chunks.size() - SOUND_PREFIX_BYTES - offset;
            }
        }
        if (format != null && firstByte < 0 && frames == 0) {
            return new AudioFileHeader(Container.AIFF, format, 0, 0);
        }
        if (format == null || firstByte < 0) {
            throw AudioFileHeader.broken("there is no '" + (format == null ? "COMM" : "SSND") + "' chunk");
        }
        if (sampleBytes < 0) {
            throw AudioFileHeader.broken("the samples start outside the 'SSND' chunk");
        }
        // The chunk may be padded out to a block, and padding is not audio.
        boolean counted = frames > 0 && sampleBytes != AudioFileHeader.TO_THE_END;
        return new AudioFileHeader(
                Container.AIFF,
                format,
                firstByte,
                counted ? Math.min(sampleBytes, frames * format.getFrameSize()) : sampleBytes);
    }

    private static AudioFormat format(ByteBuffer common, String compression) throws IOException {
        int bits = common.getChar(6);
        Coding coding = switch (compression) {
            case "NONE", "twos" -> new Coding(Encoding.PCM_SIGNED, bits, true);
            case "sowt" -> new Coding(Encoding.PCM_SIGNED, bits, false);
            case "in24" -> new Coding(Encoding.PCM_SIGNED, 24, true);
            case "42ni" -> new Coding(Encoding.PCM_SIGNED, 24, false);
            case "in32" -> new Coding(Encoding.PCM_SIGNED, 32, true);
            case "23ni" -> new Coding(Encoding.PCM_SIGNED, 32, false);
            case "raw " -> new Coding(Encoding.PCM_UNSIGNED, 8, true);
            case "fl32", "FL32" -> new Coding(Encoding.PCM_FLOAT, 32, true);
            case "fl64", "FL64" -> new Coding(Encoding.PCM_FLOAT, 64, true);
            case "ulaw", "ULAW" -> new Coding(Encoding.ULAW, 8, true);
            case "alaw", "ALAW" -> new Coding(Encoding.ALAW, 8, true);
            default -> throw ForeignFormatException.of("AIFC compression '" + compression + "'");
        };
        return AudioFileHeader.format(
                coding.encoding(),
                extendedFloat(common, 8),
                coding.bits(),
                (coding.bits() + 7) / 8,
                common.getChar(0),
                coding.bigEndian());
    }

    /** Reads an 80-bit float: a sign, 15 bits of exponent, and 64 of mantissa with its leading one. */
    private static double extendedFloat(ByteBuffer bytes, int index) {
        int exponent = (bytes.getShort(index) & 0x7FFF) - 16383;
        double magnitude = Math.scalb((double) (bytes.getLong(index + 2) >>> 11), exponent - 52);
        return bytes.get(index) < 0 ? -magnitude : magnitude;
    }

    private record Coding(Encoding encoding, int bits, boolean bigEndian) {}
}
