package io.github.gapmend.fill.sinusoidal.analysis;

import java.util.Arrays;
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

    /** Returns the share of each bin's power that is left when every partial's lobe is cut down to its floor. */
    public double[] noiseShares(int index) {
        return noiseShares(index, spectrogram.spectrum(index).power());
    }

    private double[] noiseShares(int index, double[] power) {
        double[] shares = new double[power.length];
        Arrays.fill(shares, 1);
        for (Track track : tracks) {
            if (index < track.length()) {
                Peak peak = track.peak(index);
                for (int bin = peak.lowValley() + 1; bin < peak.highValley(); bin++) {
                    shares[bin] = Math.min(1, peak.floor() / power[bin]);
                }
            }
        }
        return shares;
    }

    /** Returns the share by which the leading group's pitch moves in a second, or 0 if there is no group. */
    public double pitchRate() {
        return groups.isEmpty() || !groups.get(0).isSmooth() ? 0 : groups.get(0).pitchRate();
    }
}
