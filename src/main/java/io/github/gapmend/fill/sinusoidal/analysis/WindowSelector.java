package io.github.gapmend.fill.sinusoidal.analysis;

import java.util.List;

/** Chooses the length of the analysis window. */
public final class WindowSelector {
    /** The overlap at which windows are compared. Half as many spectra lose a piano's beating. */
    public static final int HOPS_PER_WINDOW = 4;

    // Resolves partials 65 Hz apart and still follows a vibrato.
    private static final double TYPICAL_SECONDS = 0.046;
    // Follows speech and a wide vibrato, and is under 25 ms at every common rate.
    private static final double SHORTEST_SECONDS = 0.022;
    // Longer windows blur a piano's beating; only a bass note, whose harmonics lie too few bins apart, gets one.
    private static final double LONGEST_SECONDS = 0.093;
    private static final int UNRESOLVED_BINS = 4;
    // A longer window tells less of the edge, so it must be sparser by this much for the time that it adds.
    private static final double PENALTY_DB_PER_SECOND = 20;
    // A longer window that holds this many times the power has reached a sound that is not at the edge.
    private static final double ONSET_RISE = 3;
    // A longer window averages away the movement of a group that is smeared over this many bins already.
    private static final double MOST_SMEAR_BINS = 1.0;
    // A few strong peaks show such a group.
    private static final int PROBED_PEAKS = 8;
    // Sparseness is judged where most partials lie, on about a mel scale, over more than the longest window.
    private static final double TOP_HZ = 5000;
    private static final double KNEE_HZ = 500;
    private static final double COMPARED_SECONDS = 0.14;
    // Keeps the logarithm of silence finite.
    private static final double SILENT_DENSITY = 1e-20;

    private WindowSelector() {}

    public static int typical(double rateHz, int mostFrames) {
        return nearest(TYPICAL_SECONDS * rateHz, mostFrames);
    }

    static int shortest(double rateHz, int mostFrames) {
        return nearest(SHORTEST_SECONDS * rateHz, mostFrames);
    }

    /** Returns the window that suits the audio next to the gap: long for chords and bass, short for a moving group. */
    public static int suitable(List<ExtendedSide> sides, int mostFrames) {
        double rateHz = sides.get(0).rateHz();
        int longest = nearest(LONGEST_SECONDS * rateHz, mostFrames);
        int size = shortest(rateHz, mostFrames);
        while (size < longest && gainsByDoubling(sides, size)) {
            size *= 2;
        }
        boolean bass = size == longest && 2 * size <= mostFrames && hasUnresolvedBass(sides, size);
        return bass && gainsByDoubling(sides, size) ? 2 * size : size;
    }

    private static boolean hasUnresolvedBass(List<ExtendedSide> sides, int size) {
        for (ExtendedSide side : sides) {
            List<Peak> peaks = spectrogram(side, size).spectrum(0).strongestPeaks(1);
            if (peaks.isEmpty() || peaks.get(0).bin() > UNRESOLVED_BINS) {
                return false;
            }
        }
        return true;
    }

    private static boolean gainsByDoubling(List<ExtendedSide> sides, int size) {
        double sharperDb = 0;
        for (ExtendedSide side : sides) {
            Spectrogram shorter = spectrogram(side, size);
            Spectrogram longer = spectrogram(side, 2 * size);
            if (longer.spectrum(0).meanSquare()
                    > ONSET_RISE * shorter.spectrum(0).meanSquare()) {
                return false;
            }
            sharperDb += (densityDb(shorter, 0) - densityDb(longer, 0)) / sides.size();
        }
        boolean gains = sharperDb > PENALTY_DB_PER_SECOND * size / sides.get(0).rateHz();
        for (ExtendedSide side : sides) {
            gains = gains && !hasSmearedGroup(spectrogram(side, size));
        }
        return gains;
    }

    private static Spectrogram spectrogram(ExtendedSide side, int size) {
        return side.spectrogram(size, size / HOPS_PER_WINDOW);
    }

    /** Returns the mean power density in decibels, from spectrum {@code first} on: the lower, the sharper the peaks. */
    public static double densityDb(Spectrogram spectrogram, int first) {
        double sum = 0;
        int count = 0;
        for (int index = 0; index < Math.min(comparedSpectra(spectrogram), spectrogram.count() - first); index += 2) {
            sum += densityDb(
                    spectrogram.spectrum(first + index).power(),
                    spectrogram.scale().binHz());
            count++;
        }
        return sum / count;
    }

    private static double densityDb(double[] power, double binHz) {
        int top = (int) Math.min(power.length, TOP_HZ / binHz);
        double sum = 0;
        double total = 0;
        for (int bin = 1; bin < top; bin++) {
            double weight = 1 / (KNEE_HZ + bin * binHz);
            sum += weight * Math.log(power[bin] / binHz + SILENT_DENSITY);
            total += weight;
        }
        return 10 / Math.log(10) * sum / total;
    }

    private static boolean hasSmearedGroup(Spectrogram spectrogram) {
        List<Peak> seeds = spectrogram.spectrum(0).strongestPeaks(PROBED_PEAKS);
        int spectra = comparedSpectra(spectrogram);
        List<HarmonicGroup> groups = HarmonicGrouper.among(StepStatistics.trainingTracks(spectrogram, seeds, spectra));
        return !groups.isEmpty()
                && groups.get(0).isDominant()
                && groups.get(0).isSmooth()
                && groups.get(0).members().size() > 1
                && groups.get(0).smearBins() > MOST_SMEAR_BINS;
    }

    private static int comparedSpectra(Spectrogram spectrogram) {
        SpectrogramScale scale = spectrogram.scale();
        return Math.min(spectrogram.count(), scale.hopsIn(COMPARED_SECONDS - scale.setbackSeconds()));
    }

    private static int nearest(double frames, int mostFrames) {
        return Integer.highestOneBit((int) Math.max(4, Math.min(mostFrames, frames * Math.sqrt(2))));
    }
}
