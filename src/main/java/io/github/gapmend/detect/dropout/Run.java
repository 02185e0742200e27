package io.github.gapmend.detect.dropout;

import io.github.gapmend.model.Evidence;
import org.jspecify.annotations.Nullable;

/** A stretch in which one channel stands still or nearly so. Mutable and reused, because clean audio has many. */
final class Run {
    static final long OPEN = Long.MAX_VALUE;

    int channel;
    Evidence evidence = Evidence.ZERO_RUN;
    long start;
    /** The frame after the last, or {@link #OPEN}. */
    long end;
    /** The value at which the channel stands. */
    double value;
    /** The mean magnitude of the noise just inside the first edge; 0 in a constant run. */
    double startFloor;
    /** The same just inside the last edge. */
    double endFloor;
    /** Whether the first edge has been examined, which sets the three fields below. */
    boolean examined;
    /** Why the run is no damage, if that is known already. */
    @Nullable
    Reason dismissal;
    /** Whether there was sound just before it. */
    boolean followsSound;
    /** The mean magnitude of that sound. */
    double entryLevel;
    /** Whether it has closed, and both its edges are those of a cut. */
    boolean cut;
    /** The length at which it was last tried on its first edge alone. */
    long triedFrames;
    /** The frame up to which it has been reported while still open, or 0. */
    long reportedFrame;

    void open(int channel, Evidence evidence, long start, double value) {
        this.channel = channel;
        this.evidence = evidence;
        this.start = start;
        this.value = value;
        end = OPEN;
        startFloor = 0;
        endFloor = 0;
        examined = false;
        dismissal = null;
        followsSound = false;
        entryLevel = 0;
        cut = false;
        triedFrames = 0;
        reportedFrame = 0;
    }

    void copy(Run other) {
        open(other.channel, other.evidence, other.start, other.value);
        end = other.end;
        startFloor = other.startFloor;
        endFloor = other.endFloor;
        examined = other.examined;
        dismissal = other.dismissal;
        followsSound = other.followsSound;
        entryLevel = other.entryLevel;
        reportedFrame = other.reportedFrame;
    }

    boolean isConstant() {
        return evidence == Evidence.ZERO_RUN || evidence == Evidence.HELD_VALUE;
    }

    long frames() {
        return end - start;
    }
}
