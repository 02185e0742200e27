package io.github.gapmend.fill.forward;

/** Estimates how much of the latest high-frequency noise in a past is a background that will stay. */
final class NoiseFloor {
    // Of steady noise, the quietest stretch has about this share of the mean power.
    private static final double STEADY_QUIETEST_SHARE = 0.75;
    // The power that the fourth difference gives to white noise.
    private static final double WHITE_GAIN = 70;

    private double gain;
    private double steadiness;

    /** Compares overlapping stretches of the first {@code frames} of a past. */
    void measure(double[] past, int frames, int stretchFrames) {
        int hop = (stretchFrames + 1) / 2;
        double later = topPower(past, Math.max(0, frames - hop), frames);
        double latest = 0;
        double quietest = Double.POSITIVE_INFINITY;
        double sum = 0;
        int count = 0;
        for (int end = frames - hop; end >= hop; end -= hop) {
            double earlier = topPower(past, end - hop, end);
            double power = (earlier + later) / 2;
            latest = count++ == 0 ? power : latest;
            quietest = Math.min(quietest, power);
            sum += power;
            later = earlier;
        }
        steadiness = latest == 0 ? 0 : Math.min(1, quietest * count / (STEADY_QUIETEST_SHARE * sum));
        gain = latest == 0 ? 0 : Math.sqrt(quietest * steadiness / latest);
    }

    /** Returns the gain from the latest level to that of the background. */
    double gain() {
        return gain;
    }

    /** Returns 1 if the noise has been steady, and less the more it has varied. */
    double steadiness() {
        return steadiness;
    }

    /** Returns the power at the top of the band, scaled so that white noise keeps its own. */
    static double topPower(double[] x, int from, int to) {
        double energy = 0;
        for (int i = from; i < to - 4; i++) {
            double difference = x[i] + x[i + 4] - 4 * (x[i + 1] + x[i + 3]) + 6 * x[i + 2];
            energy += difference * difference;
        }
        return energy / WHITE_GAIN / Math.max(1, to - from - 4);
    }
}
