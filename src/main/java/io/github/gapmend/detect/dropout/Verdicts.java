package io.github.gapmend.detect.dropout;

import io.github.gapmend.detect.Findings;
import io.github.gapmend.model.Evidence;
import io.github.gapmend.model.Gap;
import io.github.gapmend.model.Suspect;

/** Passes verdicts on, and keeps damage out of the frames that are already settled. */
final class Verdicts {
    private final Findings findings;
    private final int longestHoleFrames;
    private long settledFrame;
    private long lastDamageEnd = Long.MIN_VALUE;

    Verdicts(Scale scale, Findings findings) {
        longestHoleFrames = scale.settlingFrames;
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
        boolean reportedWhileOpen = lastDamageEnd >= gap.endFrame();
        lastDamageEnd = Math.max(lastDamageEnd, gap.endFrame());
        long start = Math.max(gap.startFrame(), settledFrame);
        // Once the hole has been played, its end can only be filled from silence.
        if (start < gap.endFrame() && start - gap.startFrame() <= longestHoleFrames) {
            findings.damage(new Gap(start, gap.endFrame(), gap.channels()), evidence);
        } else if (!reportedWhileOpen) {
            leftAlone(gap, evidence, Reason.HURRIED);
        }
    }

    void leftAlone(Gap gap, Evidence evidence, Reason reason) {
        findings.leftAlone(new Suspect(gap, evidence, reason.words));
    }
}
