package io.github.gapmend.detect;

import io.github.gapmend.detect.Pauses.Pause;
import java.util.ArrayDeque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Judges a cut that is long enough to be a rest by the company that it keeps. A hard gate and a lost packet leave the
 * same edges, so a verdict waits for the pauses that may follow.
 */
final class RestJudge {
    /** Shorter pauses are heard as a stutter within a sound, and not as a rest between two. */
    private static final double SHORTEST_GATE_SECONDS = 0.025;
    /** Keeps a verdict within two seconds of its run's start. */
    private static final double LONGEST_WAIT_SECONDS = 1.95;
    /** A meant rest shows what the sound is like for this long. */
    private static final double PRECEDENT_SECONDS = 1;
    /** A tone is a test signal, and not a beep, if it has lasted this many times as long as the pause. */
    private static final int STEADY_TONE_RATIO = 6;

    private final Scale scale;
    private final Verdicts verdicts;
    private final Pauses pauses;
    private final ArrayDeque<Rest> waiting = new ArrayDeque<>();
    private long precedentEnd = Long.MIN_VALUE;

    RestJudge(Scale scale, Verdicts verdicts) {
        this.scale = scale;
        this.verdicts = verdicts;
        pauses = new Pauses(scale);
    }

    /** Notes a pause whose edges show that it is meant. */
    void noteMeant(long start, long end) {
        pauses.add(start, end, true);
        if (start > 0) {
            precedentEnd = Math.max(precedentEnd, end);
        }
    }

    void add(Rest rest) {
        pauses.add(rest.start(), rest.end(), false);
        waiting.add(rest);
    }

    /** Returns the first frame that awaits a verdict here, or {@link Run#OPEN}. */
    long heldFrame() {
        long held = Run.OPEN;
        if (!waiting.isEmpty()) {
            for (Rest rest : waiting) {
                held = Math.min(held, rest.gap().startFrame());
            }
        }
        return held;
    }

    /** Returns whether a run that starts here comes soon after a meant rest, or after the start of the sound. */
    boolean expectsRest(long start) {
        return hasPrecedent(start) || start < 2L * scale.timbreFrames;
    }

    private boolean hasPrecedent(long start) {
        return precedentEnd > start - scale.frames(PRECEDENT_SECONDS);
    }

    /**
     * Gives the verdicts that are due.
     *
     * @param now the frames scanned
     * @param nextPause the start of the first pause that is not yet noted here, or {@code now}
     * @param forcedFrame rests that start before this cannot wait
     */
    void decide(long now, long nextPause, long forcedFrame) {
        while (!waiting.isEmpty()) {
            Rest rest = waiting.element();
            if (heldFrame() >= forcedFrame && mayLearnMore(rest, now, nextPause)) {
                return;
            }
            waiting.remove();
            Reason reason = judge(rest, now - nextPause >= scale.frames(SHORTEST_GATE_SECONDS) ? nextPause : Run.OPEN);
            if (reason == null) {
                verdicts.damage(rest.gap(), rest.evidence());
            } else {
                precedentEnd = Math.max(precedentEnd, rest.end());
                verdicts.leftAlone(rest.gap(), rest.evidence(), reason);
            }
        }
    }

    private boolean mayLearnMore(Rest rest, long now, long nextPause) {
        long frames = rest.end() - rest.start();
        if (now - rest.start() >= scale.frames(LONGEST_WAIT_SECONDS) || isStutter(frames)) {
            return false;
        }
        if (nextPause - rest.end() <= pauses.reachFrames(frames) && waiting.size() == 1) {
            return true;
        }
        List<Pause> group = pauses.around(rest.start(), rest.end());
        Pause last = group.get(group.size() - 1);
        return group.size() < 5 && nextPause - last.end() <= pauses.reachFrames(last.frames());
    }

    private boolean isStutter(long frames) {
        return frames < scale.frames(SHORTEST_GATE_SECONDS);
    }

    private @Nullable Reason judge(Rest rest, long nextPause) {
        long frames = rest.end() - rest.start();
        List<Pause> group = pauses.around(rest.start(), rest.end());
        boolean precedent = hasPrecedent(rest.start());
        if (!isStutter(frames) && pauses.formRhythm(group)) {
            return Reason.RHYTHM;
        }
        boolean crowded = group.size() > 1 || nextPause - rest.end() <= pauses.reachFrames(frames);
        if (rest.synthetic()) {
            boolean steady = isStutter(frames)
                    || (!crowded && pauses.soundFramesBefore(rest.start()) >= STEADY_TONE_RATIO * frames);
            return rest.alike() && steady && !precedent ? null : Reason.KEYED;
        }
        if (pauses.formPackets(group, frames)) {
            return null;
        }
        if (rest.afterDecay() && (precedent || crowded || !rest.alike())) {
            return Reason.DIED_AWAY;
        }
        return !rest.alike() && (precedent || (crowded && !isStutter(frames))) ? Reason.AMONG_RESTS : null;
    }
}
