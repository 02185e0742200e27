package io.github.gapmend.detect.dropout.run;

import io.github.gapmend.detect.SampleWindow;

/** Finds the most likely frame at which the magnitude of a signal changes, taking its samples to be Laplacian. */
final class ChangePoint {
    /** Changes more than 30 dB below the mean level are ignored, such as the start of a codec's pre-echo. */
    private static final double FLOOR_RATIO = 30;

    private ChangePoint() {}

    /** Returns the first frame after the change, within {@code (from, to)}. */
    static long find(SampleWindow window, int channel, long from, long to) {
        double mean = window.level(channel, from, to);
        double total = mean * (to - from);
        double floor = mean / FLOOR_RATIO + Double.MIN_NORMAL;
        long best = from;
        double leastCost = Double.MAX_VALUE;
        double sum = 0;
        for (long frame = from + 1; frame < to; frame++) {
            sum += Math.abs(window.at(channel, frame - 1));
            double cost = cost(sum, frame - from, floor) + cost(Math.max(0, total - sum), to - frame, floor);
            if (cost < leastCost) {
                leastCost = cost;
                best = frame;
            }
        }
        return best;
    }

    private static double cost(double sum, long count, double floor) {
        return count * StrictMath.log(sum / count + floor);
    }
}
