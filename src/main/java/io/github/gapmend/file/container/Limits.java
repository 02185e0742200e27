package io.github.gapmend.file.container;

/** What a file may ask for. Each lies above what equipment writes, and bounds the time or memory that a false header can cost. */
public final class Limits {
    static final int CHANNELS = 256;
    static final int RATE_HZ = 1_536_000;
    static final int CHUNKS = 100_000;

    /** For a chunk that has to be read (cues and their names), and for all that precedes the samples in a pipe. */
    public static final int METADATA_BYTES = 16 << 20;

    public static final int LABELS = 1_000_000;
    public static final int LABEL_FILE_BYTES = 64 << 20;

    private Limits() {}

    public static String megabytes(int bytes) {
        return (bytes >> 20) + " MB";
    }
}
