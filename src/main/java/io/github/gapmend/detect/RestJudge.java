package io.github.gapmend.detect;

import io.github.gapmend.detect.Pause.Kind;
import io.github.gapmend.model.Evidence;
import java.util.ArrayDeque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Judges a cut that is long enough to be a rest by the company that it keeps. A hard gate and a lost packet leave the
 * same edges, so a verdict waits for the pauses that may follow.
 */
final class RestJudge {
    /** Keeps a verdict within two seconds of its run's start. */
    private static final double LONGEST_WAIT_SECONDS = 1.95;
    /** A pause shows what the sound is like for about a spoken phrase. */
    private static final double PRECEDENT_SECONDS = 4;
    /** A rhythmic gate silences at least this share of the time; a fault that recurs takes less. */
    private static final double LEAST_GATE_SILENCE = 0.15;
    /** A stream that has been no louder than this has not begun. */
    private static final double HISS_GRAINS = 30;
    /** No noise gate closes on a sound this near to the loudest. */
    private static final double LOUD_DB = 10;
    /** A verdict that could not wait for its company is as careful as one at a lower sensitivity. */
    private static final double HURRIED_STRICTNESS = 2;
    /** A cut that this much more care would spare is worth the longest wait. */
    private static final double DOUBT_STRICTNESS = 4;

    private final Scale scale;
    private final Loudness[] loudness;
    private final Verdicts verdicts;
    private final Pauses pauses;
    private final Grids grids;
    private final double strictness;
    private final ArrayDeque<Rest> waiting = new ArrayDeque<>();
    private long lastLostPacketEnd = Long.MIN_VALUE;
    private boolean headInDoubt;

    RestJudge(Scale scale, Loudness[] loudness, Verdicts verdicts, double strictness) {
        this.scale = scale;
        this.loudness = loudness;
        this.verdicts = verdicts;
        pauses = new Pauses(scale);
        grids = new Grids(scale);
        this.strictness = strictness;
    }

    /** Notes a pause whose edges show that it is meant. */
    void noteMeant(Run run) {
        // A recording flickers in and out of silence as it fades in.
        boolean opening = !run.followsSound && run.start < scale.frames(Intent.BRIEF_SOUND_SECONDS) && loudness[run.channel].peak() < HISS_GRAINS * scale.grain;
        // Rounding silences a faint hiss for moments, too.
        if (opening || run.followsSound || run.frames() >= scale.timbreFrames) {
            pauses.add(new Pause(opening ? 0 : run.start, run.end, Kind.FADED, 0));
        }
    }

    void add(Rest rest) {
        pauses.add(new Pause(rest.start(), rest.end(), Kind.CUT, rest.before().level()));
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
        return hasPrecedent(run) || decayDb(run) > Intent.SOFT_DB || run.start < scale.frames(Intent.BRIEF_SOUND_SECONDS);
    }

    /** Returns whether a run too short to be a rest is the flicker of a gate, or of a sound that is all but gone. */
    boolean explains(Run run, boolean twoSteps) {
        return hasPrecedent(run) ? !twoSteps || decayDb(run) > Intent.SOFT_DB : decayDb(run) > Intent.GONE_DB;
    }

    private double decayDb(Run run) {
        return loudness[run.channel].depthDb(run.entryLevel);
    }

    private boolean hasPrecedent(Run run) {
        return pauses.hasMeantSince(run.start - scale.frames(PRECEDENT_SECONDS));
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
            long waitFrames = waitFrames(rest);
            boolean early = now - rest.end() < waitFrames && now - rest.start() < scale.frames(LONGEST_WAIT_SECONDS);
            if (early && heldFrame() >= forcedFrame) {
                return;
            }
            boolean followed = now - nextPause >= scale.frames(Intent.STUTTER_SECONDS)
                    && nextPause - rest.end() <= pauses.reachFrames(rest.frames());
            boolean hurried = early && forcedFrame != Run.OPEN;
            Reason reason = judge(rest, followed, hurried ? HURRIED_STRICTNESS * strictness : strictness);
            if (reason == null && !early && !headInDoubt && !isLosingPackets(rest) && judge(rest, followed, DOUBT_STRICTNESS * strictness) != null) {
                headInDoubt = true;
                continue;
            }
            headInDoubt = false;
            waiting.remove();
            if (reason == null) {
                verdicts.damage(rest.gap(), rest.evidence());
            } else {
                pauses.markMeant(rest.start());
                verdicts.leftAlone(rest.gap(), rest.evidence(), reason);
            }
        }
    }

    /** Waits long enough to see two more pauses of a pattern, unless packets are being lost anyway. */
    private long waitFrames(Rest rest) {
        if (isLosingPackets(rest)) {
            return 0;
        }
        if (headInDoubt) {
            return scale.frames(LONGEST_WAIT_SECONDS);
        }
        boolean hasNeighbour = waiting.size() > 1 || pauses.hasMeantSince(rest.end());
        return (hasNeighbour ? 2 : 1) * (pauses.reachFrames(rest.frames()) + scale.timbreFrames);
    }

    private boolean isLosingPackets(Rest rest) {
        return lastLostPacketEnd > rest.start() - scale.frames(PRECEDENT_SECONDS);
    }

    private @Nullable Reason judge(Rest rest, boolean followed, double demand) {
        List<Pause> others = pauses.others(rest, rest.start() - scale.frames(PRECEDENT_SECONDS));
        List<Pause> group = pauses.around(rest);
        Company company = company(rest, others, group, followed);
        Intent intent = new Intent(rest, rest.frames() / scale.rateHz, company);
        boolean sequenced = (company.rhythmic() && company.silentShare() >= LEAST_GATE_SILENCE)
                || grids.isMutedStep(rest, pauses.onsetBefore(rest.start())) || grids.isMutedStep(rest, 0);
        if (!intent.isKeyed() && isLostPacket(rest, others, company, sequenced)) {
            lastLostPacketEnd = rest.end();
            return null;
        }
        return sequenced ? Reason.RHYTHM : intent.reason(demand);
    }

    private Company company(Rest rest, List<Pause> others, List<Pause> group, boolean followed) {
        Loudness levels = loudness[rest.channel()];
        List<Pause> inner = others.stream().filter(pause -> pause.start() > scale.timbreFrames).toList();
        long onset = pauses.onsetBefore(group.get(0).start());
        int meant = (int) inner.stream().filter(pause -> pause.kind() != Kind.CUT).count();
        int near = (int) group.stream().filter(pause -> pause.kind() != Kind.FADED).count() - 1 + (followed ? 1 : 0);
        return new Company(
                meant,
                near,
                inner.size() < others.size(),
                (rest.start() - pauses.onsetBefore(rest.start())) / scale.rateHz,
                levels.depthDb(rest.before().level()),
                levels.depthDb(rest.after().level()),
                silentShare(group),
                meant + near > 0 && !cutsLoudSound(rest, inner),
                grids.formRhythm(group, onset, rest.evidence() == Evidence.SMEARED_DROPOUT));
    }

    /** A voice gate works in packets too, but spares loud sound; so does a sequencer at some tempos, but in long ones. */
    private boolean isLostPacket(Rest rest, List<Pause> others, Company company, boolean sequenced) {
        List<Pause> packets = grids.onBufferGrid(rest, others);
        if (packets.isEmpty() || 2 * packets.size() < others.stream().filter(p -> p.kind() != Kind.FADED).count()) {
            return false;
        }
        if (isLosingPackets(rest)) {
            return true;
        }
        boolean played = (sequenced && !grids.isWholeBuffers(rest)) || company.silentShare() > Intent.MOST_LOST_SHARE;
        return cutsLoudSound(rest, packets) && (!played || hasStutter(pauses.around(rest)));
    }

    private boolean cutsLoudSound(Rest rest, List<Pause> others) {
        double loudest = others.stream().mapToDouble(Pause::entryLevel).reduce(rest.before().level(), Math::max);
        return loudness[rest.channel()].depthDb(loudest) < LOUD_DB;
    }

    /** Returns whether any pause of a group, or any sound between two, is too short to be played. */
    private boolean hasStutter(List<Pause> group) {
        long shortest = group.get(0).frames();
        for (int i = 1; i < group.size(); i++) {
            long sound = group.get(i).start() - group.get(i - 1).end();
            shortest = Math.min(shortest, Math.min(sound, group.get(i).frames()));
        }
        return shortest < scale.frames(Intent.STUTTER_SECONDS);
    }

    private static double silentShare(List<Pause> group) {
        long silent = group.stream().skip(1).mapToLong(Pause::frames).sum();
        return silent / Math.max(1.0, group.get(group.size() - 1).end() - group.get(0).end());
    }
}
