package io.github.gapmend.detect.dropout;

/** Follows a fault that takes the same few frames of every buffer, so that its runs need no evidence of their own. */
final class Recurrence {
    /** So many equal spacings in a row are no accident. */
    private static final int PROOF_SPACINGS = 3;
    /** The fault is taken to be over when it has skipped this many buffers. */
    private static final int MOST_SKIPPED = 8;
    /** Samples beside a fault may equal it by chance. */
    private static final int JITTER_FRAMES = 1;

    private long lastStart = -1;
    private long faultFrames;
    private long periodFrames;
    private double value;
    private int spacings;

    /** Takes a short run that was found to be damage on its own evidence. */
    void note(Run run) {
        if (!run.isConstant() || run.start <= lastStart + JITTER_FRAMES || predicts(run)) {
            return;
        }
        boolean repeats = run.start - lastStart == periodFrames && run.frames() == faultFrames && run.value == value;
        spacings = repeats ? spacings + 1 : 1;
        periodFrames = run.start - lastStart;
        faultFrames = run.frames();
        value = run.value;
        lastStart = run.start;
    }

    /** Returns whether a closed run lies where the fault was due, and if so follows the fault to it. */
    boolean predicts(Run run) {
        if (spacings < PROOF_SPACINGS || !run.isConstant() || run.value != value) {
            return false;
        }
        long periods = Math.round((double) (run.start - lastStart) / periodFrames);
        long due = lastStart + periods * periodFrames;
        if (periods > MOST_SKIPPED
                || Math.abs(run.start - due) > JITTER_FRAMES
                || Math.abs(run.end - due - faultFrames) > JITTER_FRAMES) {
            return false;
        }
        lastStart = Math.max(lastStart, due);
        return true;
    }
}
