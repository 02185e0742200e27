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
        AudioFormat format = null;
        long firstByte = -1;
        long sampleBytes = 0;
        while ((format == null || firstByte < 0) && next(chunks, source)) {
            if (chunks.id().equals("fmt ")) {
                format = format(chunks.body(16, EXTENSIBLE_BYTES));
            } else if (chunks.id().equals("data")) {
                firstByte = chunks.bodyStart();
                sampleBytes = chunks.size();
            }
        }
        if (format == null || firstByte < 0) {
            throw AudioFileHeader.broken("there is no '" + (format == null ? "fmt" : "data") + "' chunk");
        }
        return new AudioFileHeader(Container.WAV, format, firstByte, sampleBytes);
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
            if (chunks.size() == 0xFFFF_FFFFL && source.tag(12).equals("ds64")) {
                ByteBuffer field = source.read(28, Long.BYTES).order(ByteOrder.LITTLE_ENDIAN);
                long size = field.remaining() == Long.BYTES ? field.getLong() : -1;
                chunks.resize(size < 0 || size > IMPOSSIBLE_BYTES ? AudioFileHeader.TO_THE_END : size);
            }
            chunks.resolveUnknownSize(0);
        }
        return true;
    }

    private static AudioFormat format(ByteBuffer fmt) throws IOException {
        int tag = fmt.getChar(0);
        int channels = fmt.getChar(2);
        double rateHz = (double) Integer.toUnsignedLong(fmt.getInt(4));
        int frameBytes = fmt.getChar(12);
        int bits = fmt.getChar(14);
        int containerBytes = frameBytes / Math.max(1, channels);
        if (tag == EXTENSIBLE) {
            if (fmt.remaining() < EXTENSIBLE_BYTES) {
                throw AudioFileHeader.broken("the 'fmt' chunk is cut short");
            }
            // RIFX writers disagree on the byte order of the sub-format, so the tag may lie in either half.
            tag = fmt.getChar(24) | fmt.getChar(26);
            bits = tag == PCM && fmt.getChar(18) != 0 ? fmt.getChar(18) : bits;
        } else if (tag == PCM && bits > 0 && bits <= 8 * (containerBytes - 1)) {
            // Nothing says which end of a wider container is used. Taking all of it is right for both.
            bits = 8 * containerBytes;
        }
        Encoding encoding = encoding(tag, containerBytes);
        if (channels > 0 && frameBytes % channels != 0) {
            throw AudioFileHeader.broken("a frame of " + frameBytes + " bytes cannot hold " + channels + " channels");
        }
        return AudioFileHeader.format(
                encoding, rateHz, bits, containerBytes, channels, fmt.order() == ByteOrder.BIG_ENDIAN);
    }

    private static Encoding encoding(int tag, int containerBytes) throws ForeignFormatException {
        return switch (tag) {
            case PCM -> containerBytes == 1 ? Encoding.PCM_UNSIGNED : Encoding.PCM_SIGNED;
            case FLOAT -> Encoding.PCM_FLOAT;
            case A_LAW -> Encoding.ALAW;
            case MU_LAW -> Encoding.ULAW;
            case 0x02, 0x11 -> throw ForeignFormatException.of("ADPCM");
            case 0x50, 0x55 -> throw new ForeignFormatException(ForeignFormat.MP3);
            default -> throw ForeignFormatException.of("WAV encoding 0x" + Integer.toHexString(tag));
        };
    }
}
