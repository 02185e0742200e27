package io.github.gapmend.detect;

import io.github.gapmend.detect.Pauses.Kind;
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
    /** A meant rest shows what the sound is like for about a spoken phrase. */
    private static final double PRECEDENT_SECONDS = 3;
    /** Beeps and notes are mostly shorter than this. */
    private static final double BRIEF_SOUND_SECONDS = 0.25;

    private final Scale scale;
    private final Verdicts verdicts;
    private final Pauses pauses;
    private final double strictness;
    private final ArrayDeque<Rest> waiting = new ArrayDeque<>();

    RestJudge(Scale scale, Verdicts verdicts, double strictness) {
        this.scale = scale;
        this.verdicts = verdicts;
        pauses = new Pauses(scale);
        this.strictness = strictness;
    }

    /** Notes a pause whose edges show that it is meant. */
    void noteMeant(long start, long end) {
        pauses.add(new Pause(start, end, Kind.FADED));
    }

    void add(Rest rest) {
        pauses.add(new Pause(rest.start(), rest.end(), Kind.CUT));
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

    /** Returns whether a run comes after a meant rest, a brief sound or a dying one, so that it may well be a rest. */
    boolean expectsRest(Run run) {
        return hasPrecedent(run)
                || run.decayDb > Intent.DECAY_DB_PER_SIGN
                || run.start < scale.frames(BRIEF_SOUND_SECONDS);
    }

    /** Returns whether a run too short to be a rest is the flicker of a gate: among meant rests, in a dying sound. */
    boolean explains(Run run) {
        return run.decayDb > Intent.DECAY_DB_PER_SIGN && hasPrecedent(run);
    }

    private boolean hasPrecedent(Run run) {
        long since = run.start - scale.frames(PRECEDENT_SECONDS);
        return pauses.countSince(since, Kind.FADED) + pauses.countSince(since, Kind.MEANT_CUT) > 0;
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
                pauses.markMeant(rest.start());
                verdicts.leftAlone(rest.gap(), rest.evidence(), reason);
            }
        }
    }

    private boolean mayLearnMore(Rest rest, long now, long nextPause) {
        long frames = rest.frames();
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
        List<Pause> group = pauses.around(rest.start(), rest.end());
        long since = rest.start() - scale.frames(PRECEDENT_SECONDS);
        boolean stutter = isStutter(rest.frames());
        boolean packets = pauses.formPackets(group, rest.frames());
        if (!stutter && !packets && pauses.formRhythm(group)) {
            return Reason.RHYTHM;
        }
        int nearCuts =
                (int) group.stream().filter(pause -> pause.kind() != Kind.FADED).count() - 1;
        boolean followed = nextPause - rest.end() <= pauses.reachFrames(rest.frames());
        Intent.Company company = new Intent.Company(
                pauses.countSince(since, Kind.FADED),
                pauses.countSince(since, Kind.MEANT_CUT),
                nearCuts + (followed ? 1 : 0),
                pauses.soundFramesBefore(rest.start()),
                stutter,
                packets && verdicts.sawDamageAfter(since));
        return new Intent(rest, company).reason(strictness);
    }
}
