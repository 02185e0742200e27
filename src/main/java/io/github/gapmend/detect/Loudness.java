package io.github.gapmend.detect;

/** A channel's level over the last half second, in slots as long as a run's side. */
final class Loudness {
    private static final int SLOTS = 50;

    private final double[] levels = new double[SLOTS];
    private final int cellsPerSlot;
    private final int slotFrames;
    private long fullSlots;
    private int cells;
    private double sum;

    Loudness(Scale scale) {
        cellsPerSlot = scale.sideFrames / scale.cellFrames;
        slotFrames = cellsPerSlot * scale.cellFrames;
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
        double peak = 0;
        for (double level : levels) {
            peak = Math.max(peak, level);
        }
        return peak;
    }

    /** Returns the lowest level between the peak and {@code frame}, or the peak if that is the latest. */
    double trough(long frame) {
        double peak = peak();
        double trough = peak;
        for (long slot = Math.min(fullSlots, frame / slotFrames) - 1; slot >= Math.max(0, fullSlots - SLOTS); slot--) {
            double level = levels[(int) (slot % SLOTS)];
            if (level == peak) {
                break;
            }
            trough = Math.min(trough, level);
        }
        return trough;
    }
}
