package io.github.gapmend.detect.dropout;

/**
 * Frames of silence, lost or meant.
 *
 * @param entryLevel the mean magnitude of the sound that it cut off; 0 if that sound ended by itself
 */
record Pause(long start, long end, Kind kind, double entryLevel) {
    /** What is known of a pause. */
    enum Kind {
        /** Its edges show that it is meant. */
        FADED,
        /** Its edges are those of a cut; it is damage, or awaits its verdict. */
        CUT,
        /** A cut that was judged to be meant. */
        MEANT_CUT
    }

    long frames() {
        return end - start;
    }
}
