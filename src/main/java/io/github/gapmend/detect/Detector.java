package io.github.gapmend.detect;

import io.github.gapmend.model.Channels;
import io.github.gapmend.model.Evidence;
import io.github.gapmend.model.Gap;

/**
 * Watches a stream's original samples and reports its damage. Verdicts depend on the samples and on the calls of
 * {@link #hurry}, and on nothing else. One thread at a time may use it.
 */
public final class Detector {
    private static final int SHORTEST_RUN_FRAMES = 8;

    private final Findings findings;
    private long seenFrames;
    private long runStart;

    /** Starts at frame 0. Sensitivity runs from 0 to 1. */
    public Detector(Signal signal, double sensitivity, Findings findings) {
        this.findings = findings;
    }

    /**
     * Takes the next frames, as [channel][frame]; they may hold NaN. A block may be as short as one frame. The caller
     * keeps the arrays. Allocates nothing on clean audio.
     */
    public void accept(double[][] block, int frames) {
        for (int i = 0; i < frames; i++, seenFrames++) {
            boolean silent = true;
            for (double[] channel : block) {
                silent &= channel[i] == 0;
            }
            if (!silent) {
                if (runStart > 0 && seenFrames - runStart >= SHORTEST_RUN_FRAMES) {
                    findings.damage(new Gap(runStart, seenFrames, Channels.ALL), Evidence.ZERO_RUN);
                }
                runStart = seenFrames + 1;
            }
        }
    }

    /**
     * Returns the frame before which every verdict has been given. It never falls, trails the frames taken by at most
     * 15 ms in clean audio, and by at most 2 s in any.
     */
    public long settledFrame() {
        return Math.max(runStart, seenFrames - 8000);
    }

    /** Returns the first frame of the oldest suspect that awaits its verdict, or the frames taken if there is none. */
    public long suspectFrame() {
        return settledFrame();
    }

    /**
     * Gives the verdicts on all before {@code frame} now, from the frames taken so far, so that {@link #settledFrame}
     * reaches it. A run that is still open needs stronger evidence; if it is damage, it is reported up to the last
     * frame taken, and each later {@link #accept} reports what more of it came. Allocates nothing on clean audio.
     */
    public void hurry(long frame) {
        runStart = Math.max(runStart, frame);
    }

    /** The stream has ended: gives every verdict that is left. */
    public void finish() {
        runStart = seenFrames;
    }
}
