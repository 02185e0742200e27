package io.github.gapmend.pcm;

import java.time.Duration;

/**
 * The properties of audio that remain once it is decoded to samples with a full scale of 1.
 *
 * @param rateHz frames a second
 * @param channels the number of channels
 * @param step the quantisation step next to silence; 0 for float audio
 * @param silenceLevel the magnitude of digital silence: 0, but half a step in A-law, which has no zero
 */
public record SampleFormat(double rateHz, int channels, double step, double silenceLevel) {
    /** No audio is this far over full scale, not even floats that hold the values of 32-bit integers. */
    public static final double LARGEST_SAMPLE = 0x1p32;

    /** Returns whether samples can lie beyond full scale, or be NaN. */
    public boolean isFloat() {
        return step == 0;
    }

    /** Returns the whole frames that fit in a duration. */
    public long framesIn(Duration duration) {
        return (long) (duration.toNanos() * rateHz / 1e9);
    }
}
