package io.github.gapmend.model;

import java.util.Locale;

/** What is looked for where nothing is marked. Later releases may add kinds. */
public enum DamageKind {
    /** Runs of silence, of one value or of error codes, and samples that are no audio. */
    DROPOUTS,
    /** One to a few wrong samples, and short bursts of noise. */
    CLICKS,
    /** Stale buffers, and audio from elsewhere between two cuts. */
    BLOCKS,
    /** Joints at which frames were dropped. */
    SPLICES;

    /** Returns the name as flags and properties spell it. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
