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
    NOT_FINITE
}
