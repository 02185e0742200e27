package io.github.gapmend.spi;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.AudioSystem;
import javax.sound.sampled.UnsupportedAudioFileException;
import javax.sound.sampled.spi.AudioFileReader;
import org.jspecify.annotations.Nullable;

/**
 * Opens a URL as often as Java Sound would, since a server counts connections. Every reader connects anew, and if all
 * of them refuse when Gapmend asks, Java Sound asks them all again. So Gapmend asks only when one is likely to accept.
 */
final class RemoteUrl {
    private static final List<String> PCM_SUFFIXES = List.of(".wav", ".wave", ".aif", ".aiff", ".aifc", ".au", ".snd");
    // A service file that cannot be read may fail again on every try.
    private static final int MOST_BROKEN_PROVIDERS = 20;

    private RemoteUrl() {}

    /** Asks the readers in Java Sound's order. Gapmend's own must be declining on this thread. */
    static AudioInputStream open(URL url) throws UnsupportedAudioFileException, IOException {
        String path = String.valueOf(url.getPath()).toLowerCase(Locale.ROOT);
        List<AudioFileReader> readers = PCM_SUFFIXES.stream().anyMatch(path::endsWith) ? readers() : List.of();
        List<AudioFileReader> ofTheJdk = readers.stream()
                .filter(reader -> reader.getClass().getModule() == AudioSystem.class.getModule())
                .toList();
        for (AudioFileReader reader : readers) {
            AudioInputStream opened = !ofTheJdk.isEmpty() && reader == ofTheJdk.get(0)
                    ? openAndProbe(url, ofTheJdk)
                    : openOrNull(reader, url);
            if (opened != null) {
                return opened;
            }
        }
        throw new UnsupportedAudioFileException();
    }

    private static @Nullable AudioInputStream openOrNull(AudioFileReader reader, URL url) throws IOException {
        try {
            return reader.getAudioInputStream(url);
        } catch (UnsupportedAudioFileException e) {
            return null;
        }
    }

    /**
     * Makes the first JDK reader's connection for it. Returns null if that reader refuses the audio.
     *
     * @throws UnsupportedAudioFileException if all of the JDK's readers would refuse it
     */
    private static @Nullable AudioInputStream openAndProbe(URL url, List<AudioFileReader> ofTheJdk)
            throws UnsupportedAudioFileException, IOException {
        InputStream connection = new BufferedInputStream(url.openStream());
        AudioInputStream opened = null;
        try {
            for (AudioFileReader reader : ofTheJdk) {
                try {
                    AudioInputStream accepted = reader.getAudioInputStream(connection);
                    opened = reader == ofTheJdk.get(0) ? accepted : null;
                    return opened;
                } catch (UnsupportedAudioFileException e) {
                    // The reader has put the stream back to its start.
                }
            }
            throw new UnsupportedAudioFileException();
        } finally {
            if (opened == null) {
                connection.close();
            }
        }
    }

    private static List<AudioFileReader> readers() {
        List<AudioFileReader> readers = new ArrayList<>();
        Iterator<AudioFileReader> found =
                ServiceLoader.load(AudioFileReader.class).iterator();
        for (int broken = 0; broken < MOST_BROKEN_PROVIDERS; ) {
            try {
                if (!found.hasNext()) {
                    break;
                }
                readers.add(0, found.next());
            } catch (ServiceConfigurationError | LinkageError e) {
                broken++;
            }
        }
        return readers;
    }
}
