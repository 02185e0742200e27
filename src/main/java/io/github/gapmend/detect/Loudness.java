package io.github.gapmend.detect;

import io.github.gapmend.dsp.Vectors;

/** A channel's level over the last half second, in slots as long as a run's side. */
final class Loudness {
    private static final int SLOTS = 50;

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
}
