package io.github.gapmend.detect.dropout;

/** How a wave meets a run, from the most accidental way to the most deliberate. */
enum Edge {
    /** It is caught in mid-swing. */
    STEP,
    /** It is near silence, where a cut falls now and then. */
    NEAR_ZERO,
    /** It was heading for silence on that very frame, as at a fade or at an oscillator's first sample. */
    EXACT_ZERO
}
