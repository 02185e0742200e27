package io.github.gapmend.file.container;

import java.net.URI;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.Set;

/** The extensions of file names. */
public final class FileNames {
    private static final Set<String> NEEDING_A_DECODER = Set.of("mp3", "flac", "ogg", "oga", "opus", "m4a");

    // What Java puts for a byte of a name that the locale's encoding cannot read.
    private static final char UNREADABLE = '\uFFFD';

    private FileNames() {}

    /** Returns what follows the name's last dot, in lower case, or nothing. */
    public static String extension(Path file) {
        String name = String.valueOf(file.getFileName());
        int dot = name.lastIndexOf('.');
        return dot > 0 ? name.substring(dot + 1).toLowerCase(Locale.ROOT) : "";
    }

    /** Returns whether the name is that of an audio file. */
    public static boolean isAudio(Path file) {
        String extension = extension(file);
        return NEEDING_A_DECODER.contains(extension)
                || Arrays.stream(Container.values())
                        .anyMatch(container -> container.extensions().contains(extension));
    }

    /** Returns the same path with its extension replaced, or added. */
    public static Path withExtension(Path file, String extension) {
        String name = String.valueOf(file.getFileName());
        if (name.indexOf(UNREADABLE) < 0) {
            return file.resolveSibling(stem(name) + "." + extension);
        }
        // Only a URI spells out the bytes of such a name.
        String uri = file.toUri().toString();
        int slash = uri.lastIndexOf('/') + 1;
        URI renamed = URI.create(uri.substring(0, slash) + stem(uri.substring(slash)) + "." + extension);
        return file.resolveSibling(Path.of(renamed).getFileName());
    }

    private static String stem(String name) {
        int dot = name.lastIndexOf('.');
        return dot > 0 ? name.substring(0, dot) : name;
    }
}
