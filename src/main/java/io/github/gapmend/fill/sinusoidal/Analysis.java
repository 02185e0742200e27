package io.github.gapmend.fill.sinusoidal;

import java.util.List;

/** One side's spectra, and the partials in them that reach the gap. */
record Analysis(Spectrogram spectrogram, List<Track> tracks) {
    /** Returns whether the side was too short to analyse. */
    boolean isBlank() {
        return spectrogram.count() == 0;
    }
}
