package io.github.gapmend.spi;

import io.github.gapmend.file.FileMarkers;
import io.github.gapmend.log.Log;
import io.github.gapmend.model.RepairedStream;
import io.github.gapmend.model.Settings;
import io.github.gapmend.stream.ReadAhead;
import java.io.ByteArrayInputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.net.URISyntaxException;
import java.net.URL;
import java.util.List;
import java.util.Optional;
import javax.sound.sampled.AudioFileFormat;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.AudioSystem;
import javax.sound.sampled.UnsupportedAudioFileException;
import javax.sound.sampled.spi.AudioFileReader;

/** Opens a file with the other readers, and repairs it if it holds plain samples. Encoded streams pass as they are. */
public final class RepairingFileReader extends AudioFileReader {
    // Where the resources of a program lie.
    private static final List<String> ARCHIVE_PREFIXES = List.of("jar:file:", "jar:nested:", "jrt:");

    /** Does nothing: Java Sound makes a new provider for every call. */
    public RepairingFileReader() {}

    @Override
    public AudioFileFormat getAudioFileFormat(InputStream stream) throws UnsupportedAudioFileException {
        throw declined();
    }

    @Override
    public AudioFileFormat getAudioFileFormat(URL url) throws UnsupportedAudioFileException {
        throw declined();
    }

    @Override
    public AudioFileFormat getAudioFileFormat(File file) throws UnsupportedAudioFileException {
        throw declined();
    }

    @Override
    public AudioInputStream getAudioInputStream(InputStream stream) throws UnsupportedAudioFileException, IOException {
        return open(
                () -> AudioSystem.getAudioInputStream(stream),
                stream.getClass() == ByteArrayInputStream.class,
                Optional.empty());
    }

    @Override
    public AudioInputStream getAudioInputStream(URL url) throws UnsupportedAudioFileException, IOException {
        Optional<File> file = localFile(url);
        boolean inArchive = ARCHIVE_PREFIXES.stream().anyMatch(url.toString()::startsWith);
        if (file.isEmpty() && !inArchive) {
            return open(() -> RemoteUrl.open(url), false, file);
        }
        return open(
                () -> AudioSystem.getAudioInputStream(url),
                inArchive || file.get().isFile(),
                file);
    }

    @Override
    public AudioInputStream getAudioInputStream(File file) throws UnsupportedAudioFileException, IOException {
        return open(() -> AudioSystem.getAudioInputStream(file), file.isFile(), Optional.of(file));
    }

    private static AudioInputStream open(
            ReentryGuard.Call<AudioInputStream, UnsupportedAudioFileException, IOException> otherReaders,
            boolean stored,
            Optional<File> file)
            throws UnsupportedAudioFileException, IOException {
        Settings settings = Settings.fromSystemProperties();
        if (ReentryGuard.isActive() || !settings.enabled() || ReentryGuard.callerNeedsOriginal()) {
            throw declined();
        }
        AudioInputStream opened = ReentryGuard.withoutGapmend(otherReaders);
        AudioInputStream stream =
                Wrapping.wrapIfSafe(opened, stored ? ReadAhead.STORED : ReadAhead.available(opened), settings);
        if (stored && stream instanceof RepairedStream repaired) {
            file.ifPresent(regular -> markGaps(repaired, regular, settings));
        } else if (stored) {
            Wrapping.noteStored(stream);
        }
        return stream;
    }

    private static void markGaps(RepairedStream stream, File file, Settings settings) {
        // Java Sound's readers ignore an interrupt, whereas it would close the channel that the markers are read from.
        boolean interrupted = Thread.interrupted();
        try {
            FileMarkers.forPlayback(file.toPath(), settings).forEach(stream::markGap);
        } catch (RuntimeException e) {
            Log.warn("playing " + file + " without its markers", e);
        } finally {
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }

    private static Optional<File> localFile(URL url) {
        try {
            return url.getProtocol().equals("file") ? Optional.of(new File(url.toURI())) : Optional.empty();
        } catch (URISyntaxException e) {
            // File.toURL and concatenation leave spaces unescaped.
            return Optional.of(new File(url.getPath()));
        } catch (IllegalArgumentException e) {
            return Optional.empty();
        }
    }

    private static UnsupportedAudioFileException declined() {
        return new UnsupportedAudioFileException("Gapmend leaves this to the other readers");
    }
}
