package io.github.gapmend.file.container;

import java.io.IOException;
import java.nio.ByteBuffer;
import javax.sound.sampled.AudioFormat.Encoding;

/** Reads the header of a Sun AU file. */
final class AuHeaderReader {
    private static final int HEADER_BYTES = 24;
    private static final long UNKNOWN_SIZE = 0xFFFF_FFFFL;

    private AuHeaderReader() {}

    static AudioFileHeader read(ByteSource source) throws IOException {
        ByteBuffer header = source.read(0, HEADER_BYTES);
        if (header.remaining() < HEADER_BYTES) {
            throw AudioFileHeader.broken("it is cut short");
        }
        long firstByte = Integer.toUnsignedLong(header.getInt(4));
        long size = Integer.toUnsignedLong(header.getInt(8));
        int code = header.getInt(12);
        double rateHz = (double) Integer.toUnsignedLong(header.getInt(16));
        long channels = Integer.toUnsignedLong(header.getInt(20));
        if (firstByte < HEADER_BYTES) {
            throw AudioFileHeader.broken("the samples start inside the header");
        }
        Encoding encoding = switch (code) {
            case 1 -> Encoding.ULAW;
            case 2, 3, 4, 5 -> Encoding.PCM_SIGNED;
            case 6, 7 -> Encoding.PCM_FLOAT;
            case 27 -> Encoding.ALAW;
            default -> throw ForeignFormatException.of("AU encoding " + code);
        };
        int containerBytes = switch (code) {
            case 3 -> 2;
            case 4 -> 3;
            case 5, 6 -> 4;
            case 7 -> 8;
            default -> 1;
        };
        return new AudioFileHeader(
                Container.AU,
                AudioFileHeader.format(encoding, rateHz, 8 * containerBytes, containerBytes, channels, true),
                firstByte,
                size == UNKNOWN_SIZE || size == 0 ? AudioFileHeader.TO_THE_END : size);
    }
}
