package io.github.gapmend.fill.sinusoidal;

import io.github.gapmend.fill.sinusoidal.Spectrogram.Timing;
import java.util.List;

/** Chooses the length of the analysis window. */
final class Windows {
    // Resolves partials 65 Hz apart and still follows a vibrato.
    private static final double USUAL_SECONDS = 0.046;
    private static final double SHORTEST_SECONDS = 0.023;
    private static final double LONGEST_SECONDS = 0.093;
    // A window twice as long must be sparser by this much, since it tells less of the edge.
    private static final double LONGER_PENALTY_DB = 0.8;
    // A longer window averages away the movement of a voice that is smeared over this many bins already.
    private static final double MOST_SMEAR_BINS = 1.0;
    // A few strong peaks show such a voice.
    private static final int SCOUTED_PEAKS = 8;
    // Sparseness is judged where most partials lie, on about a mel scale, over two of the longest windows.
    private static final double TOP_HZ = 5000;
    private static final double KNEE_HZ = 500;
    private static final double JUDGED_SECONDS = 0.19;
    private static final double SILENT_DENSITY = 1e-20;

    private Windows() {}

    static int usual(double rateHz, int mostFrames) {
        return nearest(USUAL_SECONDS * rateHz, mostFrames);
    }

    /** Returns the window that suits the audio next to the gap: long for chords and bass, short for a moving voice. */
    static int suitable(List<Context> sides, int mostFrames) {
        double rateHz = sides.get(0).rateHz();
        int longest = nearest(LONGEST_SECONDS * rateHz, mostFrames);
        int best = longest;
        double bestDb = Double.POSITIVE_INFINITY;
        double penaltyDb = 0;
        boolean smeared = false;
        for (int size = nearest(SHORTEST_SECONDS * rateHz, mostFrames); size <= longest && !smeared; size *= 2) {
            double densityDb = penaltyDb;
            for (Context side : sides) {
                Spectrogram spectrogram = side.spectrogram(size, size / Hybrid.HOPS_A_WINDOW);
                densityDb += densityDb(spectrogram) / sides.size();
                smeared = smeared || (size < longest && hasSmearedVoice(spectrogram));
            }
            if (densityDb < bestDb) {
                best = size;
                bestDb = densityDb;
            }
            penaltyDb += LONGER_PENALTY_DB;
        }
        return best;
    }

    /** Returns the mean of the power density in decibels next to the gap: the lower, the sharper the peaks. */
    static double densityDb(Spectrogram spectrogram) {
        double binHz = spectrogram.timing().binHz();
        double sum = 0;
        double total = 0;
        for (int index = 0; index < judgedSpectra(spectrogram); index += 2) {
            double[] power = spectrogram.spectrum(index).power();
            for (int bin = 1; bin < Math.min(power.length, TOP_HZ / binHz); bin++) {
                double weight = 1 / (KNEE_HZ + bin * binHz);
                sum += weight * Math.log(power[bin] / binHz + SILENT_DENSITY);
                total += weight;
            }
        }
        return 10 / Math.log(10) * sum / total;
    }

    private static boolean hasSmearedVoice(Spectrogram spectrogram) {
        List<Peak> seeds = Tracker.first(SCOUTED_PEAKS, Tracker.candidates(spectrogram));
        int spectra = judgedSpectra(spectrogram);
        List<Voice> voices = Voice.among(Steadiness.scout(spectrogram, seeds, spectra));
        return !voices.isEmpty()
                && voices.get(0).isDominant()
                && voices.get(0).isSmooth()
                && voices.get(0).members().size() > 1
                && voices.get(0).smearBins() > MOST_SMEAR_BINS;
    }

    private static int judgedSpectra(Spectrogram spectrogram) {
        Timing timing = spectrogram.timing();
        return Math.min(spectrogram.count(), timing.hopsIn(JUDGED_SECONDS - timing.setbackSeconds()));
    }

    private static int nearest(double frames, int mostFrames) {
        return Integer.highestOneBit((int) Math.max(4, Math.min(mostFrames, frames * Math.sqrt(2))));
    }
}
