package io.github.gapmend.file;

import java.nio.file.Path;
import java.util.Locale;

/** The extensions of file names. */
public final class FileNames {
    private FileNames() {}

    /** Returns what follows the name's last dot, in lower case, or nothing. */
    public static String extension(Path file) {
        String name = String.valueOf(file.getFileName());
        int dot = name.lastIndexOf('.');
        return dot > 0 ? name.substring(dot + 1).toLowerCase(Locale.ROOT) : "";
    }

    /** Returns the same path with its extension replaced, or added. */
    public static Path withExtension(Path file, String extension) {
        String name = String.valueOf(file.getFileName());
        int dot = name.lastIndexOf('.');
        return file.resolveSibling((dot > 0 ? name.substring(0, dot) : name) + "." + extension);
    }
}
