package io.github.gapmend.detect.dropout;

import io.github.gapmend.detect.SampleWindow;

/** Finds the frame at which a floor of noise gives way to sound. */
final class QuietBounds {
    /** One loud sample outweighs this many quiet ones: sound passes through zero, but noise has few spikes. */
    private static final int LOUD_WEIGHT = 4;
    /** The search ends once the sound has outweighed the floor by this much. */
    private static final int CERTAIN_WEIGHT = 8 * LOUD_WEIGHT;

    private QuietBounds() {}

    /** Returns the magnitude that parts floor from sound: halfway in decibels, but no further than noise can reach. */
    static double threshold(double floor, double sound, Scale scale) {
        double noise = Math.max(floor, scale.grain / 2);
        return Math.max(3 * noise, Math.min(Math.sqrt(noise * sound), 16 * noise));
    }

    /**
     * Walks out of a run from {@code inside}, towards {@code limit}, and returns its start (direction -1) or its end
     * (direction 1).
     */
    static long edge(SampleWindow history, int channel, long inside, int direction, double threshold, long limit) {
        long best = inside;
        long lead = 0;
        for (long edge = inside; (limit - edge) * direction > 0 && lead > -CERTAIN_WEIGHT; ) {
            double sample = history.at(channel, direction > 0 ? edge : edge - 1);
            edge += direction;
            lead += Math.abs(sample) > threshold ? -LOUD_WEIGHT : 1;
            if (lead > 0) {
                best = edge;
                lead = 0;
            }
        }
        return best;
    }
}
