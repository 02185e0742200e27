package io.github.gapmend.engine;

import io.github.gapmend.fill.Continuation;
import io.github.gapmend.model.Evidence;
import org.jspecify.annotations.Nullable;

/** Lost frames of one channel that are not all filled yet. It grows as touching damage is reported. */
final class PendingGap {
    long start;
    long end;
    Evidence evidence;

    /** The frames before this one have been continued from the past. */
    long filledTo;

    @Nullable
    Continuation continuation;

    PendingGap(long start, long end, Evidence evidence) {
        this.evidence = evidence;
        reset(start, end, evidence);
    }

    /** Makes this a new gap, so that a lost packet need not allocate one. */
    void reset(long start, long end, Evidence evidence) {
        this.start = start;
        this.end = end;
        this.evidence = evidence;
        filledTo = start;
        continuation = null;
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
