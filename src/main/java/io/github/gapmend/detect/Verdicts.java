package io.github.gapmend.detect;

import io.github.gapmend.model.Evidence;
import io.github.gapmend.model.Gap;
import io.github.gapmend.model.Suspect;

/** Passes verdicts on, and keeps damage out of the frames that are already settled. */
final class Verdicts {
    private final Findings findings;
    private long settledFrame;
    private long lastDamageEnd = Long.MIN_VALUE;

    Verdicts(Findings findings) {
        this.findings = findings;
    }

    long settledFrame() {
        return settledFrame;
    }

    void settle(long frame) {
        settledFrame = Math.max(settledFrame, frame);
    }

    /** Returns whether any damage ended after a frame. */
    boolean sawDamageAfter(long frame) {
        return lastDamageEnd > frame;
    }

    void damage(Gap gap, Evidence evidence) {
        lastDamageEnd = Math.max(lastDamageEnd, gap.endFrame());
        if (gap.endFrame() > settledFrame) {
            long start = Math.max(gap.startFrame(), settledFrame);
            findings.damage(new Gap(start, gap.endFrame(), gap.channels()), evidence);
        } else {
            leftAlone(gap, evidence, Reason.HURRIED);
        }
    }

    void leftAlone(Gap gap, Evidence evidence, Reason reason) {
        findings.leftAlone(new Suspect(gap, evidence, reason.words));
    }
}
