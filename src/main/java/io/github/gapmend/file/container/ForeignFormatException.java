package io.github.gapmend.file.container;

import java.io.IOException;

/** The file may be intact, but its samples cannot be reached without a decoder. */
public final class ForeignFormatException extends IOException {
    public static final String USE_FFMPEG = "put ffmpeg on the PATH";

    private final ForeignFormat format;

    ForeignFormatException(ForeignFormat format) {
        super((format.isKnown() ? format.name() + " needs a decoder;" : "not a WAV, AIFF or AU file; if it is audio,")
                + " " + USE_FFMPEG + ", or add " + format.provider() + " to the classpath");
        this.format = format;
    }

    static ForeignFormatException of(String name) {
        return new ForeignFormatException(ForeignFormat.named(name));
    }

    static ForeignFormatException unknown() {
        return new ForeignFormatException(ForeignFormat.UNKNOWN);
    }

    public ForeignFormat format() {
        return format;
    }

    /** Returns the refusal for a pipe, where no provider would help. */
    public IOException inPipe() {
        return new IOException(
                "a pipe must hold PCM as WAV, AIFF or AU" + (format.isKnown() ? ", not " + format.name() : "")
                        + "; give ffmpeg -f wav, or sox -t wav",
                this);
    }
}
