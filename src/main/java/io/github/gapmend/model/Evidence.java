package io.github.gapmend.model;

/** What showed, or suggested, that frames were lost. Later releases may add kinds. */
public enum Evidence {
    /** A marker, a label or a region said so. */
    MARKER,
    /** A run of digital silence. */
    ZERO_RUN,
    /** A run of nothing but dither or a low noise floor. */
    NEAR_SILENCE,
    /** A run of one repeated sample value. */
    HELD_VALUE,
    /** A dropout whose edges a lossy codec has smeared. */
    SMEARED_DROPOUT,
    /** NaN or infinity in float audio. */
    NOT_FINITE,
    /** One to a few wrong samples. */
    CLICK,
    /** A short burst of noise in place of the sound. */
    NOISE_BURST,
    /** An exact copy of recent audio in place of the right buffer. */
    STALE_BUFFER,
    /** Audio from elsewhere, between two cuts. */
    WRONG_BLOCK,
    /** The few milliseconds around a joint at which frames were dropped. */
    SPLICE,
    /** Silence that was put in while nothing was lost. Only the command line's {@code --retime} reports it. */
    STALL,
    /** A buffer that was played again while nothing was lost. Only {@code --retime} reports it. */
    STUTTER,
    /** A float sample absurdly far over full scale. */
    OUT_OF_RANGE,
    /** Samples at full scale that stand for lost ones, as from a DV or DAT deck. */
    ERROR_CODE,
    /** A few zeros that come back at a fixed period, as in every buffer. */
    RECURRING_ZEROS
}
