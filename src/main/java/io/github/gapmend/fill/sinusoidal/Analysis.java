package io.github.gapmend.fill.sinusoidal;

import java.util.Arrays;
import java.util.List;

/**
 * One side's spectra, and the partials in them that reach the gap.
 *
 * @param tracks strongest first
 * @param voices the harmonic groups among the tracks, if the method looks for them
 */
record Analysis(Spectrogram spectrogram, List<Track> tracks, List<Voice> voices) {
    Analysis(Spectrogram spectrogram, List<Track> tracks) {
        this(spectrogram, tracks, List.of());
    }

    /** Returns whether the side was too short to analyse. */
    boolean isBlank() {
        return spectrogram.count() == 0;
    }

    /** Returns the share of each bin's power that is left when every partial's lobe is cut down to its floor. */
    double[] noiseShares(int index) {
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

    /** Returns the share by which the leading voice's pitch moves in a second, or 0 if there is no voice. */
    double drift() {
        return voices.isEmpty() || !voices.get(0).isSmooth() ? 0 : voices.get(0).drift();
    }
}
