package io.github.gapmend.file;

/** What a file may ask for. Each lies above what equipment writes, and bounds the time or memory that a lie can cost. */
final class Limits {
    static final int CHANNELS = 256;
    static final int RATE_HZ = 1_536_000;
    static final int CHUNKS = 100_000;

    /** For a chunk that has to be read (cues and their names), and for all that precedes the samples in a pipe. */
    static final int METADATA_BYTES = 16 << 20;

    static final int LABELS = 1_000_000;
    static final int LABEL_FILE_BYTES = 64 << 20;

    private Limits() {}

    static String megabytes(int bytes) {
        return (bytes >> 20) + " MB";
    }
}
