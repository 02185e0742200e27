package io.github.gapmend.spi.line;

import javax.sound.sampled.AudioFormat;

/**
 * The amounts of audio that govern a repairing line, all in bytes of whole frames.
 *
 * @param frame one frame
 * @param second one second
 * @param buffer the device's buffer
 */
record LineSizes(int frame, int second, int buffer) {
    // Three of the usual half-second buffers reach across a gap of a second, with context behind it.
    private static final int HELD_BUFFERS = 3;
    private static final double LONGEST_HOLD_SECONDS = 1.5;
    // Sound cards take 20 to 30 ms at a time, and on a busy machine a thread wakes several times that late.
    private static final double RESERVE_SECONDS = 0.125;

    static LineSizes of(AudioFormat format, int bufferBytes) {
        int frame = format.getFrameSize();
        return new LineSizes(frame, Math.max(1, Math.round(format.getSampleRate())) * frame, bufferBytes);
    }

    /** The most that moves in one step. */
    int chunk() {
        return whole(Math.min(buffer / 4.0, second / 8.0));
    }

    /** How far the host may write ahead while a possible gap is undecided. It scales with the buffer. */
    int writeAhead() {
        return whole(Math.min((double) HELD_BUFFERS * buffer, LONGEST_HOLD_SECONDS * second));
    }

    /** With less than this queued, the device gets audio whether it is repaired or not. */
    int reserve() {
        return whole(Math.min(buffer / 2.0, RESERVE_SECONDS * second));
    }

    /** With less than this queued, a gap is filled from the context that has come. */
    int lowWater() {
        return whole(Math.min(0.75 * buffer, 2 * RESERVE_SECONDS * second));
    }

    /** Rounds down to whole frames, but not to none. */
    int whole(double bytes) {
        return Math.max(1, (int) (bytes / frame)) * frame;
    }

    long nanos(long bytes) {
        return (long) (1e9 * bytes / second);
    }
}
