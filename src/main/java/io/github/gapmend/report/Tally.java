package io.github.gapmend.report;

import io.github.gapmend.model.Repair;

/** Sums up a file's gaps without keeping them. */
public final class Tally {
    private final double rateHz;
    private long gaps;
    private long lostFrames;
    private long longestFrames;

    public Tally(double rateHz) {
        this.rateHz = rateHz;
    }

    public void add(Repair repair) {
        gaps++;
        lostFrames += repair.gap().frames();
        longestFrames = Math.max(longestFrames, repair.gap().frames());
    }

    public long gaps() {
        return gaps;
    }

    public boolean isEmpty() {
        return gaps == 0;
    }

    /** Returns "no gaps", "1 gap (20.0 ms)" or "3 gaps (45.0 ms in all, longest 20.0 ms)". */
    @Override
    public String toString() {
        if (gaps == 0) {
            return "no gaps";
        }
        String longest = gaps == 1 ? "" : " in all, longest " + Words.length(longestFrames / rateHz);
        return Words.count(gaps, "gap") + " (" + Words.length(lostFrames / rateHz) + longest + ")";
    }
}
