package io.github.gapmend.fill.pitch;

import io.github.gapmend.dsp.Vectors;

/** Finds the pitch period at the end of a signal by normalised correlation: coarsely at about 8 kHz, then exactly. */
final class PitchEstimator {
    static final double SHORTEST_PERIOD_SECONDS = 0.0025;
    static final double LONGEST_PERIOD_SECONDS = 0.016;

    private static final double COARSE_RATE_HZ = 8000;
    // Over less than this, the ringing of a formant passes for a period.
    private static final double SHORTEST_WINDOW_SECONDS = 0.008;
    // A multiple of the period matches almost as well, and must not win.
    private static final double PENALTY_PER_OCTAVE = 0.04;
    // Shortly after an earlier fill the window shrinks to stay clear of it, but no further than this.
    private static final double SHRUNK_WINDOW_SECONDS = 0.004;
    // The pitch of a low voice changes within a period, so less than one is compared.
    private static final double WINDOW_PERIODS = 0.6;

    private final double rateHz;
    private final int factor;
    private final double[] coarse;
    private double periodFrames;
    private double correlation;
    private int intactFrames;

    PitchEstimator(double rateHz) {
        this.rateHz = rateHz;
        factor = decimationFactor(rateHz);
        coarse = new double[(int) (2 * LONGEST_PERIOD_SECONDS * rateHz / factor)];
    }

    static int decimationFactor(double rateHz) {
        return (int) Math.max(1, Math.round(rateHz / COARSE_RATE_HZ));
    }

    /** Sums the frames before {@code end} in {@code count} groups of {@code factor}, and returns their total. */
    static double decimate(double[] x, int end, int factor, double[] sums, int count) {
        double total = 0;
        for (int i = 0, frame = end - count * factor; i < count; i++) {
            double sum = 0;
            for (int k = 0; k < factor; k++) {
                sum += x[frame++];
            }
            sums[i] = sum;
            total += sum;
        }
        return total;
    }

    /** Says how many of the last frames hold no earlier fill. */
    void setIntactFrames(int frames) {
        intactFrames = frames;
    }

    /** Analyses the frames before {@code end}. */
    void estimate(double[] x, int end) {
        int count = Math.min(coarse.length, end / factor);
        decimate(x, end, factor, coarse, count);
        double coarseRateHz = rateHz / factor;
        int longest = Math.min((int) (LONGEST_PERIOD_SECONDS * coarseRateHz), count * 3 / 4);
        int best = 0;
        double bestScore = Double.NEGATIVE_INFINITY;
        for (int lag = (int) Math.ceil(SHORTEST_PERIOD_SECONDS * coarseRateHz); lag <= longest; lag++) {
            double score = correlation(coarse, count, lag, window(lag, coarseRateHz))
                    - PENALTY_PER_OCTAVE * Math.log(lag) / Math.log(2);
            if (score > bestScore) {
                bestScore = score;
                best = lag;
            }
        }
        refine(x, end, (best - 1) * factor, best == 0 ? 0 : (best + 1) * factor);
    }

    /** Analyses the frames before {@code end}, for a period between two lags. */
    void refine(double[] x, int end, int shortest, int longest) {
        int window = window((shortest + longest) / 2, rateHz);
        int best = 0;
        correlation = -1;
        for (int lag = Math.max(2, shortest); lag <= Math.min(longest, end * 3 / 4); lag++) {
            double value = correlation(x, end, lag, window);
            if (value > correlation) {
                correlation = value;
                best = lag;
            }
        }
        periodFrames = best;
        if (best > 0) {
            // The peak of a parabola through three lags.
            double before = correlation(x, end, best - 1, window);
            double after = correlation(x, end, best + 1, window);
            double curvature = 2 * correlation - before - after;
            periodFrames += curvature > 0 ? Math.max(-0.5, Math.min(0.5, (after - before) / (2 * curvature))) : 0;
        }
        correlation = Math.max(0, correlation);
    }

    /** Returns 0 if there were too few frames. */
    double periodFrames() {
        return periodFrames;
    }

    /** Returns how alike the last two periods are, from 0 to 1. */
    double correlation() {
        return correlation;
    }

    /** Returns the normalised correlation of the frames before {@code end} with those a period earlier. */
    double correlationAt(double[] x, int end, int lag) {
        return correlation(x, end, lag, window(lag, rateHz));
    }

    private static double correlation(double[] x, int end, int lag, int window) {
        int from = Math.max(lag, end - window);
        double energies = Vectors.energy(x, from, end) * Vectors.energy(x, from - lag, end - lag);
        return energies > 0 ? Vectors.dot(x, from, x, from - lag, end - from) / Math.sqrt(energies) : 0;
    }

    private int window(int lag, double lagRateHz) {
        double room = Math.max(SHRUNK_WINDOW_SECONDS * lagRateHz, intactFrames * lagRateHz / rateHz - lag);
        return (int) Math.min(room, Math.max(WINDOW_PERIODS * lag, SHORTEST_WINDOW_SECONDS * lagRateHz));
    }
}
