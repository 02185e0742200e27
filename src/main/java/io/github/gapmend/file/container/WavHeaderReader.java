package io.github.gapmend.file.container;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioFormat.Encoding;

/** Reads the header of a WAV file: RIFF, its big-endian twin RIFX, and RF64 or BW64 for more than 4 GB. */
public final class WavHeaderReader {
    static final int PCM = 1;
    static final int FLOAT = 3;
    static final int EXTENSIBLE = 0xFFFE;
    private static final int A_LAW = 6;
    private static final int MU_LAW = 7;
    private static final int EXTENSIBLE_BYTES = 40;

    // No file is this long, and below it positions cannot overflow.
    private static final long IMPOSSIBLE_BYTES = 1L << 60;

    private WavHeaderReader() {}

    static AudioFileHeader read(ByteSource source) throws IOException {
        if (!isWav(source)) {
            throw source.tag(8).length() < 4
                    ? AudioFileHeader.broken("it is cut short")
                    : ForeignFormatException.unknown();
        }
        Chunks chunks = chunks(source);
        ByteBuffer fmt = null;
        long firstByte = -1;
        long sampleBytes = 0;
        while ((fmt == null || firstByte < 0) && next(chunks, source)) {
            if (chunks.id().equals("fmt ")) {
                fmt = chunks.body(16, EXTENSIBLE_BYTES);
            } else if (chunks.id().equals("data")) {
                firstByte = chunks.bodyStart();
                sampleBytes = chunks.size();
            }
        }
        if (fmt == null || firstByte < 0) {
            throw AudioFileHeader.broken("there is no '" + (fmt == null ? "fmt" : "data") + "' chunk");
        }
        return new AudioFileHeader(Container.WAV, format(fmt, source, firstByte, sampleBytes), firstByte, sampleBytes);
    }

    public static boolean isWav(ByteSource source) throws IOException {
        return source.tag(8).equals("WAVE");
    }

    public static Chunks chunks(ByteSource source) throws IOException {
        return new Chunks(source, source.tag(0).equals("RIFX") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
    }

    /** Moves to the next chunk like {@link Chunks#next}, and gives the samples their true size. */
    public static boolean next(Chunks chunks, ByteSource source) throws IOException {
        if (!chunks.next()) {
            return false;
        }
        if (chunks.id().equals("data")) {
            if (source.tag(12).equals("ds64")) {
                ByteBuffer field = source.read(28, Long.BYTES).order(ByteOrder.LITTLE_ENDIAN);
                long size = field.remaining() == Long.BYTES ? field.getLong() : -1;
                boolean stated = size > 0 && size <= IMPOSSIBLE_BYTES;
                // The chunk's own size should be all ones, but some writers leave 0 or the low 32 bits there.
                if (stated || chunks.size() == 0xFFFF_FFFFL) {
                    chunks.resize(stated || size == 0 ? size : AudioFileHeader.TO_THE_END);
                }
            }
            chunks.resolveUnknownSize(0);
            chunks.resolveWrappedSize();
        }
        return true;
    }

    private static AudioFormat format(ByteBuffer fmt, ByteSource source, long firstByte, long sampleBytes)
            throws IOException {
        int tag = fmt.getChar(0);
        int channels = fmt.getChar(2);
        long rateHz = Integer.toUnsignedLong(fmt.getInt(4));
        WavSampleSize size = new WavSampleSize(
                channels, rateHz, Integer.toUnsignedLong(fmt.getInt(8)), fmt.getChar(12), fmt.getChar(14));
        int validBits = size.bits();
        boolean extensible = tag == EXTENSIBLE;
        if (extensible) {
            if (fmt.remaining() < EXTENSIBLE_BYTES) {
                throw AudioFileHeader.broken("the 'fmt' chunk is cut short");
            }
            // RIFX writers disagree on the byte order of the sub-format, so the tag may lie in either half.
            tag = fmt.getChar(24) | fmt.getChar(26);
            validBits = fmt.getChar(18) != 0 ? fmt.getChar(18) : validBits;
        }
        Encoding encoding = encoding(tag);
        int bytes = switch (tag) {
            case PCM -> size.integerBytes(source, firstByte, sampleBytes, fmt.order());
            case FLOAT -> size.floatBytes();
            default -> 1;
        };
        // Only the extensible header says which end of a wider container is used. Taking all of it is right for both.
        boolean usesValidBits = tag == PCM && validBits > (extensible ? 0 : 8 * (bytes - 1)) && validBits <= 8 * bytes;
        return AudioFileHeader.format(
                tag == PCM && bytes == 1 ? Encoding.PCM_UNSIGNED : encoding,
                (double) rateHz,
                usesValidBits ? validBits : 8 * bytes,
                bytes,
                channels,
                fmt.order() == ByteOrder.BIG_ENDIAN);
    }

    private static Encoding encoding(int tag) throws ForeignFormatException {
        return switch (tag) {
            case PCM -> Encoding.PCM_SIGNED;
            case FLOAT -> Encoding.PCM_FLOAT;
            case A_LAW -> Encoding.ALAW;
            case MU_LAW -> Encoding.ULAW;
            case 0x02, 0x11 -> throw ForeignFormatException.of("ADPCM");
            case 0x50, 0x55 -> throw new ForeignFormatException(ForeignFormat.MP3);
            default -> throw ForeignFormatException.of("WAV encoding 0x" + Integer.toHexString(tag));
        };
    }
}
