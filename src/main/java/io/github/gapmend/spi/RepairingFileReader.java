package io.github.gapmend.spi;

import io.github.gapmend.file.FileMarkers;
import io.github.gapmend.log.Log;
import io.github.gapmend.model.RepairedStream;
import io.github.gapmend.model.Settings;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.net.URISyntaxException;
import java.net.URL;
import java.util.Optional;
import javax.sound.sampled.AudioFileFormat;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.AudioSystem;
import javax.sound.sampled.UnsupportedAudioFileException;
import javax.sound.sampled.spi.AudioFileReader;

/** Opens a file with the other readers, and repairs it if it holds plain samples. Encoded streams pass as they are. */
public final class RepairingFileReader extends AudioFileReader {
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
        return open(() -> AudioSystem.getAudioInputStream(stream), Optional.empty());
    }

    @Override
    public AudioInputStream getAudioInputStream(URL url) throws UnsupportedAudioFileException, IOException {
        return open(() -> AudioSystem.getAudioInputStream(url), localFile(url));
    }

    @Override
    public AudioInputStream getAudioInputStream(File file) throws UnsupportedAudioFileException, IOException {
        return open(() -> AudioSystem.getAudioInputStream(file), Optional.of(file));
    }

    private static AudioInputStream open(
            ReentryGuard.Call<AudioInputStream, UnsupportedAudioFileException, IOException> otherReaders,
            Optional<File> file)
            throws UnsupportedAudioFileException, IOException {
        Settings settings = Settings.fromSystemProperties();
        if (ReentryGuard.isActive() || !settings.enabled() || ReentryGuard.callerNeedsOriginal()) {
            throw declined();
        }
        AudioInputStream stream = Wrapping.wrapIfSafe(ReentryGuard.withoutGapmend(otherReaders), settings);
        if (stream instanceof RepairedStream repaired
                && file.filter(File::isFile).isPresent()) {
            markGaps(repaired, file.get(), settings);
        }
        return stream;
    }

    private static void markGaps(RepairedStream stream, File file, Settings settings) {
        try {
            FileMarkers.forPlayback(file.toPath(), settings).forEach(stream::markGap);
        } catch (RuntimeException e) {
            Log.warn("playing " + file + " without its markers", e);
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
