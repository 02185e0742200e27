package io.github.gapmend.detect.dropout;

import io.github.gapmend.dsp.Vectors;

/** A channel's level over the last three seconds, in slots as long as a run's side. */
final class Loudness {
    private static final int SLOTS = 300;

    private final double[] levels = new double[SLOTS];
    private final int cellsPerSlot;

    private long fullSlots;
    private int cells;
    private double sum;

    Loudness(Scale scale) {
        cellsPerSlot = scale.sideFrames / scale.cellFrames;
    }

    /** Takes the mean magnitude of the next cell. */
    void add(double cellLevel) {
        sum += cellLevel;
        if (++cells == cellsPerSlot) {
            levels[(int) (fullSlots++ % SLOTS)] = sum / cellsPerSlot;
            cells = 0;
            sum = 0;
        }
    }

    /** Returns the highest level of late. */
    double peak() {
        return Vectors.peak(levels, 0, SLOTS);
    }

    /** Returns how far a mean magnitude is below the highest of late, or 0. */
    double depthDb(double level) {
        return 20 * Math.log10(Math.max(1, peak() / (level + Double.MIN_NORMAL)));
    }
}
