package io.github.gapmend.detect.discontinuity;

import io.github.gapmend.dsp.Vectors;

/** The mean and the peaks of one channel's squared prediction errors. */
final class ErrorLevel {
    private static final double MEAN_SECONDS = 0.005;
    private static final int FEWEST_MEAN_FRAMES = 64;
    // A new peak needs 4.5 standard deviations. One that only matches the last, as a recurring click does, needs 8.
    private static final double NEW_PEAK_OVER_MEAN = 20;
    private static final double NEW_PEAK_OVER_LAST = 2;
    private static final double LIKE_PEAK_OVER_MEAN = 64;
    private static final double LIKE_PEAK_OVER_LAST = 0.4;

    private final double smoothing;
    private final double[] hopPeaks;
    private int hop;
    private double mean;
    private double hopPeak;
    private double lastHopPeak;

    ErrorLevel(double rateHz, int recentHops) {
        smoothing = 1 / Math.max(FEWEST_MEAN_FRAMES, MEAN_SECONDS * rateHz);
        hopPeaks = new double[recentHops];
    }

    boolean isOutlier(double error, double floorPower) {
        double square = error * error;
        if (square <= NEW_PEAK_OVER_MEAN * (mean + floorPower)) {
            return false;
        }
        double peak = lastPeak();
        return square > NEW_PEAK_OVER_LAST * peak
                || (square > LIKE_PEAK_OVER_MEAN * (mean + floorPower) && square > LIKE_PEAK_OVER_LAST * peak);
    }

    void add(double error) {
        double square = error * error;
        mean += smoothing * (square - mean);
        if (square > hopPeak) {
            hopPeak = square;
        }
    }

    void endHop() {
        hopPeaks[hop] = hopPeak;
        hop = (hop + 1) % hopPeaks.length;
        lastHopPeak = hopPeak;
        hopPeak = 0;
    }

    /** Returns the peak of this hop and the last. */
    double lastPeak() {
        return Math.max(hopPeak, lastHopPeak);
    }

    double recentPeak() {
        return Math.max(hopPeak, Vectors.peak(hopPeaks, 0, hopPeaks.length));
    }
}
