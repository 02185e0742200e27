package io.github.gapmend.detect.dropout.silence;

/** How much has been seen of a run when it is scored. The score is fitted once for each stage. */
public enum Stage {
    /** Its start, and the sound before. */
    FIRST_EDGE,
    /** Also its end, and 40 ms of the sound after. That is all for a run too short to be a rest. */
    BOTH_EDGES,
    /** Also the second after it, in which the other rests of a pattern would come. */
    CONTEXT
}
