package io.github.gapmend.engine;

import io.github.gapmend.fill.Continuation;
import io.github.gapmend.model.Evidence;
import org.jspecify.annotations.Nullable;

/** Lost frames of one channel that are not all filled yet. It grows as touching damage is reported. */
final class PendingGap {
    long start;
    long end;
    Evidence evidence = Evidence.MARKER;

    /** The frames before this one have been continued from the past. */
    long filledTo;

    @Nullable
    Continuation continuation;

    /** Makes this a new gap, and returns it. */
    PendingGap reset(long start, long end, Evidence evidence) {
        this.start = start;
        this.end = end;
        this.evidence = evidence;
        filledTo = start;
        continuation = null;
        return this;
    }

    long frames() {
        return end - start;
    }

    void absorb(long otherEnd, Evidence otherEvidence) {
        end = Math.max(end, otherEnd);
        if (otherEvidence == Evidence.MARKER) {
            evidence = otherEvidence;
        }
    }
}
