package io.github.gapmend.report;

import io.github.gapmend.model.Evidence;
import io.github.gapmend.model.Repair;

/** Sums up a file's gaps without keeping them. */
public final class Tally {
    private final double rateHz;
    private long gaps;
    private long lostFrames;
    private long longestFrames;
    private long cuts;
    private long removedFrames;
    private long suspects;
    private long stalls;

    public Tally(double rateHz) {
        this.rateHz = rateHz;
    }

    /** Returns whether damage with this evidence is cut out instead of filled. */
    public static boolean isCut(Evidence evidence) {
        return evidence == Evidence.STALL || evidence == Evidence.STUTTER;
    }

    public void add(Repair repair) {
        if (isCut(repair.evidence())) {
            cuts++;
            removedFrames += repair.gap().frames();
            return;
        }
        gaps++;
        lostFrames += repair.gap().frames();
        longestFrames = Math.max(longestFrames, repair.gap().frames());
    }

    public void addSuspect() {
        suspects++;
    }

    /** Counts a stall that was not cut out. */
    public void addStall() {
        stalls++;
    }

    /** Returns the number of gaps and cuts. */
    public long gaps() {
        return gaps + cuts;
    }

    public long removedFrames() {
        return removedFrames;
    }

    public long suspects() {
        return suspects;
    }

    /** Returns the stalls that were not cut out, in a file that has gaps. */
    public long stalls() {
        return Math.min(stalls, gaps);
    }

    public boolean isEmpty() {
        return gaps() == 0;
    }

    /** Returns "no gaps", "1 gap (20.0 ms)" or "3 gaps (45.0 ms in all, longest 20.0 ms)", and the cuts if any. */
    @Override
    public String toString() {
        String removed = Words.count(cuts, "cut") + " (" + Words.length(removedFrames / rateHz) + " removed)";
        if (gaps == 0) {
            return cuts == 0 ? "no gaps" : removed;
        }
        String longest = gaps == 1 ? "" : " in all, longest " + Words.length(longestFrames / rateHz);
        return Words.count(gaps, "gap") + " (" + Words.length(lostFrames / rateHz) + longest + ")"
                + (cuts == 0 ? "" : " and " + removed);
    }
}
