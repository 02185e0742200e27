package io.github.gapmend.fill.sinusoidal.analysis;

import java.util.List;

/**
 * One side's spectra, and the partials in them that reach the gap.
 *
 * @param tracks strongest first
 * @param groups the harmonic groups among the tracks, if the method looks for them
 */
public record Analysis(Spectrogram spectrogram, List<Track> tracks, List<HarmonicGroup> groups) {
    public Analysis(Spectrogram spectrogram, List<Track> tracks) {
        this(spectrogram, tracks, List.of());
    }

    /** Returns whether the side was too short to analyse. */
    public boolean isEmpty() {
        return spectrogram.count() == 0;
    }

    /** Scales values by bin as a spectrum's power falls when every partial's lobe is cut down to its floor. */
    public double[] withoutPartials(int index, double[] values) {
        double[] power = spectrogram.spectrum(index).power();
        for (Track track : tracks) {
            if (index < track.length()) {
                Peak peak = track.peak(index);
                for (int bin = peak.lowValley() + 1; bin < peak.highValley(); bin++) {
                    values[bin] *= Math.min(1, peak.floor() / power[bin]);
                }
            }
        }
        return values;
    }

    /** Returns the share by which the leading group's pitch moves in a second, or 0 if there is no group. */
    public double pitchRate() {
        return groups.isEmpty() || !groups.get(0).isSmooth() ? 0 : groups.get(0).pitchRate();
    }
}
