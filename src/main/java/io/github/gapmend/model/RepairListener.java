package io.github.gapmend.model;

/**
 * Hears what Gapmend does to a stream. Calls come on the thread that moves the audio, so they should be quick. An
 * exception from a listener is logged and does not reach playback.
 */
public interface RepairListener {
    /** Ignores everything. */
    RepairListener NONE = new RepairListener() {};

    /** A gap has been filled. */
    default void repaired(Repair repair) {}

    /** Something that looked like damage was left alone. */
    default void leftAlone(Suspect suspect) {}

    /** Some or all of a marker's frames had already been passed on. Any that had not are still filled. */
    default void markerTooLate(Marker marker) {}
}
