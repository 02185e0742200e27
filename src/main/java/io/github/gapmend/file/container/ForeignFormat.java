package io.github.gapmend.file.container;

import java.io.IOException;
import java.nio.ByteBuffer;
import javax.sound.sampled.AudioSystem;

/**
 * What the first bytes tell of a file whose samples cannot be reached without a decoder.
 *
 * @param provider what to put on the classpath for it
 * @param frames the length that it states, or -1
 */
public record ForeignFormat(String name, String provider, long frames) {
    private static final String ANY_PROVIDER = "a Java Sound provider for it";

    static final ForeignFormat UNKNOWN = named("");
    static final ForeignFormat MP3 =
            new ForeignFormat("MP3", "com.googlecode.soundlibs:mp3spi", AudioSystem.NOT_SPECIFIED);

    private static final int ID3_HEADER_BYTES = 10;

    // An Ogg file's first packet names its codec, after a page header with one segment.
    private static final int OGG_FIRST_PACKET = 28;

    // The length is the low 36 bits of these eight bytes of FLAC's STREAMINFO.
    private static final int FLAC_LENGTH_AT = 18;
    private static final long FLAC_LENGTH_MASK = (1L << 36) - 1;

    /** Returns a format with no decoder that can be recommended by name. */
    static ForeignFormat named(String name) {
        return new ForeignFormat(name, ANY_PROVIDER, AudioSystem.NOT_SPECIFIED);
    }

    static ForeignFormat of(ByteSource source) throws IOException {
        long start = id3Bytes(source);
        String magic = source.tag(start);
        if (magic.equals("fLaC")) {
            ByteBuffer field = source.read(start + FLAC_LENGTH_AT, Long.BYTES);
            long frames = field.remaining() == Long.BYTES ? field.getLong() & FLAC_LENGTH_MASK : 0;
            return new ForeignFormat("FLAC", "org.jflac:jflac-codec", frames > 0 ? frames : AudioSystem.NOT_SPECIFIED);
        }
        if (magic.equals("OggS")) {
            return switch (source.tag(start + OGG_FIRST_PACKET)) {
                case "Opus" -> named("Opus");
                case "\u007FFLA" -> named("Ogg FLAC");
                default -> new ForeignFormat("Ogg", "com.googlecode.soundlibs:vorbisspi", AudioSystem.NOT_SPECIFIED);
            };
        }
        // Eleven bits of frame sync, and then the layer, which is 0 in AAC.
        if (magic.length() > 1 && magic.charAt(0) == 0xFF && (magic.charAt(1) & 0xE0) == 0xE0) {
            return (magic.charAt(1) & 0x06) == 0 ? named("AAC") : MP3;
        }
        return start > 0 ? MP3 : UNKNOWN;
    }

    /** Returns the size of the tag that may stand before any of these formats. It is written seven bits to a byte. */
    private static long id3Bytes(ByteSource source) throws IOException {
        ByteBuffer header = source.read(0, ID3_HEADER_BYTES);
        if (!source.tag(0).startsWith("ID3") || header.remaining() < ID3_HEADER_BYTES) {
            return 0;
        }
        long size = 0;
        for (int i = ID3_HEADER_BYTES - 4; i < ID3_HEADER_BYTES; i++) {
            size = (size << 7) | (header.get(i) & 0x7F);
        }
        return ID3_HEADER_BYTES + size;
    }

    public boolean isKnown() {
        return !name.isEmpty();
    }

    public boolean isMp3() {
        return name.equals(MP3.name);
    }
}
