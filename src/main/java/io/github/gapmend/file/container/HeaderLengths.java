package io.github.gapmend.file.container;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.util.Set;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioFormat.Encoding;

/** The fields of a header that state the length of the file and of its samples. */
public final class HeaderLengths {
    private static final long LARGEST_SIZE = 0xFFFF_FFFFL;
    private static final int DS64_AT = 12;
    private static final int DS64_BYTES = 28;
    private static final int AU_SIZE_AT = 8;

    private HeaderLengths() {}

    /** Returns false if a length is still the placeholder that its writer began with. */
    public static boolean areWritten(ByteSource source, AudioFileHeader header) throws IOException {
        ByteBuffer start = source.read(0, 12).order(orderOf(source));
        if (header.container() == Container.AU) {
            // In this format "unknown" is a proper value, which every reader takes.
            return start.getInt(AU_SIZE_AT) != 0;
        }
        long fileBytes = Integer.toUnsignedLong(start.getInt(4)) + 8;
        return header.sampleBytes() != AudioFileHeader.TO_THE_END && fileBytes > header.firstByte();
    }

    /**
     * Makes the header of a finished file state {@code sampleBytes}, and the file's own length. A WAV file of over 4 GB
     * becomes RF64 if it has the room for that.
     *
     * @param file open for reading and writing
     */
    public static void write(FileChannel file, AudioFileHeader header, long sampleBytes) throws IOException {
        long end = header.firstByte() + sampleBytes;
        if (file.size() - end < header.format().getFrameSize()) {
            // Drops a frame that was cut off, and pads a chunk of odd size.
            file.truncate(end);
            file.write(ByteBuffer.allocate(header.container() == Container.AU ? 0 : (int) (sampleBytes % 2)), end);
        }
        if (header.container() == Container.AU) {
            putSize(file, AU_SIZE_AT, sampleBytes, ByteOrder.BIG_ENDIAN);
        } else {
            writeChunkSizes(file, header, sampleBytes);
        }
    }

    private static void writeChunkSizes(FileChannel file, AudioFileHeader header, long sampleBytes) throws IOException {
        ByteSource source = ByteSource.of(file);
        ByteOrder order = orderOf(source);
        long frames = sampleBytes / header.format().getFrameSize();
        boolean rf64 = source.tag(DS64_AT).equals("ds64") || file.size() - 8 > LARGEST_SIZE;
        if (rf64) {
            writeDs64(file, source, sampleBytes, frames);
        }
        putSize(file, 4, rf64 ? LARGEST_SIZE : file.size() - 8, order);
        Chunks chunks = new Chunks(source, order);
        while (chunks.next() && (chunks.bodyStart() <= header.firstByte() || chunks.hasName())) {
            switch (chunks.id()) {
                case "data", "SSND" -> {
                    if (chunks.bodyStart() <= header.firstByte()) {
                        chunks.resize(header.firstByte() + sampleBytes - chunks.bodyStart());
                        putSize(file, chunks.bodyStart() - 4, rf64 ? LARGEST_SIZE : chunks.size(), order);
                    }
                }
                case "COMM" -> putSize(file, chunks.bodyStart() + 2, frames, order);
                case "fact" -> {
                    if (chunks.size() >= Integer.BYTES) {
                        putSize(file, chunks.bodyStart(), frames, order);
                    }
                }
                default -> {}
            }
        }
    }

    private static void writeDs64(FileChannel file, ByteSource source, long sampleBytes, long frames)
            throws IOException {
        String id = source.tag(DS64_AT);
        int room = source.read(DS64_AT + 4, 4).order(ByteOrder.LITTLE_ENDIAN).getInt();
        if (orderOf(source) != ByteOrder.LITTLE_ENDIAN
                || room < DS64_BYTES
                || !(id.equals("ds64") || id.equals("JUNK"))) {
            throw new IOException("its header has no room for a length of over 4 GB; name the output .w64 or .flac");
        }
        ByteBuffer sizes = ByteBuffer.allocate(DS64_BYTES).order(ByteOrder.LITTLE_ENDIAN);
        sizes.putLong(file.size() - 8).putLong(sampleBytes).putLong(frames);
        if (id.equals("JUNK")) {
            sizes.putInt(0);
            file.write(ascii("RF64"), 0);
            file.write(ascii("ds64"), DS64_AT);
        }
        file.write(sizes.flip(), DS64_AT + 8);
    }

    private static void putSize(FileChannel file, long position, long size, ByteOrder order) throws IOException {
        file.write(ByteBuffer.allocate(4).order(order).putInt(0, (int) Math.min(size, LARGEST_SIZE)), position);
    }

    private static ByteOrder orderOf(ByteSource source) throws IOException {
        return Set.of("RIFX", "FORM", ".snd").contains(source.tag(0)) ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
    }

    /** Returns a WAV header of unknown length for little-endian PCM, with room to become RF64. */
    public static byte[] openEndedWav(AudioFormat format) {
        int rateHz = Math.round(format.getSampleRate());
        ByteBuffer header = ByteBuffer.allocate(52 + DS64_BYTES).order(ByteOrder.LITTLE_ENDIAN);
        header.put(ascii("RIFF"))
                .putInt(-1)
                .put(ascii("WAVEJUNK"))
                .putInt(DS64_BYTES)
                .put(new byte[DS64_BYTES]);
        boolean floats = format.getEncoding().equals(Encoding.PCM_FLOAT);
        header.put(ascii("fmt ")).putInt(16).putShort((short) (floats ? WavHeaderReader.FLOAT : WavHeaderReader.PCM));
        header.putShort((short) format.getChannels()).putInt(rateHz).putInt(rateHz * format.getFrameSize());
        header.putShort((short) format.getFrameSize()).putShort((short) format.getSampleSizeInBits());
        return header.put(ascii("data")).putInt(-1).array();
    }

    private static ByteBuffer ascii(String text) {
        return StandardCharsets.US_ASCII.encode(text);
    }
}
