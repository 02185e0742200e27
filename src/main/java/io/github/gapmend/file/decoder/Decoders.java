package io.github.gapmend.file.decoder;

import io.github.gapmend.file.container.FileNames;
import io.github.gapmend.file.container.ForeignFormat;
import io.github.gapmend.file.container.ForeignFormatException;
import io.github.gapmend.file.container.HeaderLengths;
import java.io.ByteArrayInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioFormat.Encoding;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.AudioSystem;
import javax.sound.sampled.UnsupportedAudioFileException;
import javax.sound.sampled.spi.AudioFileReader;
import javax.sound.sampled.spi.FormatConversionProvider;

/**
 * Decodes a foreign format with the Java Sound providers on the classpath. They are asked directly, because {@code
 * AudioSystem} would go through Gapmend's own and return audio that is already repaired.
 */
public final class Decoders {
    private static final String OWN_PROVIDERS = "io.github.gapmend.spi.";

    // Lossy formats have no bit depth, and this is the one that all their decoders offer.
    private static final int USUAL_BITS = 16;

    private Decoders() {}

    /** Returns the file as the bytes of a WAV file of unknown length, or nothing if no provider knows its format. */
    public static Optional<InputStream> asWav(Path file, ForeignFormat format) throws IOException {
        if (OggPages.isChained(file)) {
            throw new IOException("it holds several Ogg streams, and a decoder may stop after the first; "
                    + ForeignFormatException.USE_FFMPEG);
        }
        try {
            return search(file, format);
        } catch (ServiceConfigurationError | LinkageError e) {
            throw incomplete(e);
        } catch (RuntimeException e) {
            throw failed(e);
        }
    }

    private static Optional<InputStream> search(Path file, ForeignFormat format) throws IOException {
        AudioFormat undecodable = null;
        for (AudioFileReader reader : providers(AudioFileReader.class)) {
            // The JDK's readers add nothing to our parsers but MIDI, which is no recording.
            if (reader.getClass().getModule().equals(AudioSystem.class.getModule())) {
                continue;
            }
            AudioInputStream encoded = open(reader, file).orElse(null);
            if (encoded == null) {
                continue;
            }
            if (isCredible(encoded.getFormat(), file, format)) {
                Optional<AudioInputStream> decoded = decode(encoded);
                if (decoded.isPresent()) {
                    byte[] header = HeaderLengths.openEndedWav(decoded.get().getFormat());
                    return Optional.of(new SequenceInputStream(
                            new ByteArrayInputStream(header), new RetryingStream(decoded.get())));
                }
                undecodable = encoded.getFormat();
            }
            encoded.close();
        }
        if (undecodable != null) {
            int bits = undecodable.getSampleSizeInBits();
            throw new IOException("the provider on the classpath cannot decode " + undecodable.getEncoding() + " with "
                    + undecodable.getChannels() + " channels" + (bits > 0 ? " of " + bits + " bits; " : "; ")
                    + ForeignFormatException.USE_FFMPEG);
        }
        return Optional.empty();
    }

    /** An MP3 reader searches for its frames, and so finds some in most compressed data, which it decodes to noise. */
    private static boolean isCredible(AudioFormat found, Path file, ForeignFormat format) {
        return !found.getEncoding().toString().startsWith("MPEG")
                || format.isMp3()
                || (!format.isKnown() && FileNames.extension(file).equals("mp3"));
    }

    private static IOException incomplete(Error failure) {
        Throwable cause = failure.getCause() instanceof LinkageError missing ? missing : failure;
        return new IOException(
                "a provider on the classpath cannot be loaded; add the jars that it depends on (" + cause.getMessage()
                        + ")",
                failure);
    }

    private static IOException failed(RuntimeException failure) {
        return new IOException("the decoder failed: " + failure, failure);
    }

    private static Optional<AudioInputStream> open(AudioFileReader reader, Path file) {
        try {
            return Optional.of(reader.getAudioInputStream(file.toFile()));
        } catch (UnsupportedAudioFileException | IOException | RuntimeException e) {
            // Readers decline a file that is not theirs in all these ways.
            return Optional.empty();
        }
    }

    private static Optional<AudioInputStream> decode(AudioInputStream encoded) {
        AudioFormat from = encoded.getFormat();
        int bits = from.getSampleSizeInBits() >= 8 ? from.getSampleSizeInBits() : USUAL_BITS;
        for (int wantedBits : new int[] {bits, Math.max(bits, USUAL_BITS)}) {
            AudioFormat wanted = wavFormat(from, wantedBits);
            if (from.matches(wanted)) {
                return Optional.of(encoded);
            }
            for (FormatConversionProvider converter : providers(FormatConversionProvider.class)) {
                if (converter.isConversionSupported(wanted, from)) {
                    return Optional.of(converter.getAudioInputStream(wanted, encoded));
                }
            }
        }
        return Optional.empty();
    }

    private static AudioFormat wavFormat(AudioFormat from, int bits) {
        Encoding integer = bits == 8 ? Encoding.PCM_UNSIGNED : Encoding.PCM_SIGNED;
        Encoding encoding = from.getEncoding().equals(Encoding.PCM_FLOAT) ? Encoding.PCM_FLOAT : integer;
        int frameBytes = (bits + 7) / 8 * from.getChannels();
        return new AudioFormat(
                encoding, from.getSampleRate(), bits, from.getChannels(), frameBytes, from.getSampleRate(), false);
    }

    private static <T> List<T> providers(Class<T> service) {
        Decoders.class.getModule().addUses(service);
        return ServiceLoader.load(service).stream()
                .filter(provider -> !provider.type().getName().startsWith(OWN_PROVIDERS))
                .map(ServiceLoader.Provider::get)
                .toList();
    }

    /** Some decoders return no bytes before the end, which {@link SequenceInputStream} would take for the end. */
    private static final class RetryingStream extends FilterInputStream {
        // Far more than the few empty reads that a decoder spends on its headers.
        private static final int MOST_EMPTY_READS = 10_000;

        // A decoder gives whole frames only, and nothing to a reader that asks for less.
        private final byte[] decoded = new byte[1 << 16];
        private int position;
        private int limit;

        RetryingStream(InputStream decoder) {
            super(decoder);
        }

        @Override
        public int read() throws IOException {
            return hasBytes() ? decoded[position++] & 0xFF : -1;
        }

        @Override
        public int read(byte[] bytes, int offset, int length) throws IOException {
            if (!hasBytes()) {
                return -1;
            }
            int count = Math.min(length, limit - position);
            System.arraycopy(decoded, position, bytes, offset, count);
            position += count;
            return count;
        }

        @Override
        public int available() {
            return Math.max(0, limit - position);
        }

        private boolean hasBytes() throws IOException {
            for (int tries = 0; position == limit; tries++) {
                if (tries == MOST_EMPTY_READS) {
                    throw new IOException("the decoder has stopped giving audio");
                }
                position = 0;
                try {
                    limit = in.read(decoded);
                } catch (LinkageError e) {
                    throw incomplete(e);
                } catch (RuntimeException e) {
                    throw failed(e);
                }
            }
            return limit > 0;
        }
    }
}
