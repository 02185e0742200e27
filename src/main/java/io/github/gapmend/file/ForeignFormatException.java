package io.github.gapmend.file;

import java.io.IOException;

/** The file may well be sound, but its samples cannot be reached without a decoder. */
final class ForeignFormatException extends IOException {
    private static final String BY_PIPE = "pipe it in: ffmpeg -i FILE -f wav - | gapmend repair - -o OUT.wav";

    private ForeignFormatException(String message) {
        super(message);
    }

    /** For a format with no decoder that can be recommended by name. */
    static ForeignFormatException of(String format) {
        return of(format, "a Java Sound provider for it");
    }

    static ForeignFormatException of(String format, String decoder) {
        return new ForeignFormatException(
                format + " needs a decoder; add " + decoder + " to the classpath, or " + BY_PIPE);
    }

    static ForeignFormatException unknown() {
        return new ForeignFormatException(
                "not a WAV, AIFF or AU file; if it is audio, add a Java Sound provider for it to the classpath, or "
                        + BY_PIPE);
    }
}
