package io.github.gapmend.fill.sinusoidal;

import java.util.List;

/** Chooses the length of the analysis window. */
final class Windows {
    // Resolves partials 65 Hz apart and still follows a vibrato.
    private static final double USUAL_SECONDS = 0.046;
    private static final double SHORTEST_SECONDS = 0.023;
    private static final double LONGEST_SECONDS = 0.093;
    // A window twice as long must be sparser by this much, since it tells less of the edge.
    private static final double LONGER_PENALTY_DB = 0.8;
    // Sparseness is judged where most partials lie, on about a mel scale, over two of the longest windows.
    private static final double TOP_HZ = 5000;
    private static final double KNEE_HZ = 500;
    private static final double JUDGED_SECONDS = 0.19;
    private static final double SILENT_DENSITY = 1e-20;

    private Windows() {}

    static int usual(double rateHz, int mostFrames) {
        return nearest(USUAL_SECONDS * rateHz, mostFrames);
    }

    /** Returns the window in which the audio next to the gap is sparsest: long for chords, short for a moving voice. */
    static int sparsest(List<Context> sides, int mostFrames) {
        double rateHz = sides.get(0).rateHz();
        int longest = nearest(LONGEST_SECONDS * rateHz, mostFrames);
        int best = longest;
        double bestSpread = Double.POSITIVE_INFINITY;
        double penalty = 0;
        for (int size = nearest(SHORTEST_SECONDS * rateHz, mostFrames); size <= longest; size *= 2) {
            double spread = penalty;
            for (Context side : sides) {
                spread += spread(side, size, longest) / sides.size();
            }
            if (spread < bestSpread) {
                best = size;
                bestSpread = spread;
            }
            penalty += LONGER_PENALTY_DB;
        }
        return best;
    }

    /** Returns the mean power density in decibels, over the same stretch of audio for every size. */
    private static double spread(Context side, int size, int longest) {
        int judged = Math.min(side.frames(), Math.max(longest, (int) (JUDGED_SECONDS * side.rateHz())));
        int margin = (longest - size) / 2;
        double sum = 0;
        double total = 0;
        double binHz = side.rateHz() / size;
        for (int from = side.frames() - margin - size; from >= side.frames() - judged + margin; from -= size / 2) {
            double[] power = new Spectrum(side, new double[0][], from, size).power();
            for (int bin = 1; bin < Math.min(power.length, TOP_HZ / binHz); bin++) {
                double weight = 1 / (KNEE_HZ + bin * binHz);
                sum += weight * Math.log10(power[bin] / binHz + SILENT_DENSITY);
                total += weight;
            }
        }
        return 10 * sum / total;
    }

    private static int nearest(double frames, int mostFrames) {
        return Integer.highestOneBit((int) Math.max(4, Math.min(mostFrames, frames * Math.sqrt(2))));
    }
}
