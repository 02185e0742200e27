package io.github.gapmend.detect.dropout.run;

/**
 * A stretch in which one channel is constant or nearly silent.
 *
 * @param end the frame after the last one known
 * @param value the value at which the channel stands
 * @param floor the mean magnitude of what is left inside it; 0 in a constant run
 */
public record Run(int channel, Kind kind, long start, long end, double value, double floor) {
    /** What is inside a run. */
    public enum Kind {
        ZERO,
        HELD,
        /** Noise of a few quantisation steps. */
        DITHER,
        /** Sound far below that on each side: hiss, or what a codec leaves of a dropout. */
        DIP
    }

    public long frames() {
        return end - start;
    }

    public boolean isConstant() {
        return kind == Kind.ZERO || kind == Kind.HELD;
    }

    public Run endingAt(long frame) {
        return new Run(channel, kind, start, frame, value, floor);
    }
}
