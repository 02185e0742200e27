package io.github.gapmend.detect.dropout;

import io.github.gapmend.detect.dropout.Pause.Kind;
import io.github.gapmend.model.Evidence;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Judges a cut that is long enough to be a rest by the company that it keeps. */
final class RestJudge {
    /** A pause shows what the sound is like for about a spoken phrase. */
    private static final double PRECEDENT_SECONDS = 4;
    /** A rhythmic gate silences at least this share of the time; a fault that recurs takes less. */
    private static final double LEAST_GATE_SILENCE = 0.15;
    /** No noise gate closes on a sound this near to the loudest. */
    private static final double LOUD_DB = 10;
    /** A lone click in a sound at -60 dB of full scale is not worth any risk. */
    private static final double INAUDIBLE_LEVEL = 0.001;
    /** A stream that has been no louder than this has not begun. */
    private static final double HISS_GRAINS = 30;

    private final Scale scale;
    private final Loudness[] loudness;
    private final Pauses pauses;
    private final Grids grids;
    private final int precedentFrames;
    private long lastLostPacketEnd = Long.MIN_VALUE;

    RestJudge(Scale scale, Loudness[] loudness, Pauses pauses) {
        this.scale = scale;
        this.loudness = loudness;
        this.pauses = pauses;
        grids = new Grids(scale);
        precedentFrames = scale.frames(PRECEDENT_SECONDS);
    }

    /** Notes a run whose edges show that it is meant. */
    void noteMeant(Run run) {
        // Rests at some other value say nothing of what a silence means.
        if (run.evidence == Evidence.HELD_VALUE) {
            return;
        }
        // Rounding silences a faint hiss for moments, above all as a recording fades in.
        boolean opening = !run.followsSound
                && run.start < scale.frames(Intent.BRIEF_SOUND_SECONDS)
                && loudness[run.channel].peak() < HISS_GRAINS * scale.grain;
        if (opening || run.followsSound || run.frames() >= scale.timbreFrames) {
            pauses.add(new Pause(opening ? 0 : run.start, run.end, Kind.FADED, 0));
        }
    }

    /** Returns whether a run comes after a meant rest or a soft sound, so that it may well be a rest. */
    boolean expectsRest(Run run) {
        return hasPrecedent(run) || depthDb(run) > Intent.SOFT_DB;
    }

    /** Returns whether a run too short to be a rest is the flicker of a gate, or of a sound that is all but gone. */
    boolean explains(Run run, boolean twoSteps) {
        if (run.entryLevel < INAUDIBLE_LEVEL) {
            return true;
        }
        return hasPrecedent(run) ? !twoSteps || depthDb(run) > Intent.SOFT_DB : depthDb(run) > Intent.GONE_DB;
    }

    private double depthDb(Run run) {
        return loudness[run.channel].depthDb(run.entryLevel);
    }

    private boolean hasPrecedent(Run run) {
        return pauses.hasMeantSince(run.start - precedentFrames);
    }

    /** Returns whether packets were found lost shortly before a frame. */
    boolean isLosingPackets(long frame) {
        return lastLostPacketEnd > frame - precedentFrames;
    }

    /**
     * Returns why a rest is meant, or null if it is damage.
     *
     * @param followed whether a near pause has begun that is not yet noted
     */
    @Nullable
    Reason judge(Rest rest, boolean followed, double strictness) {
        List<Pause> others = pauses.others(rest, rest.start() - precedentFrames);
        List<Pause> group = pauses.around(rest);
        Company company = company(rest, others, group, followed);
        Intent intent = new Intent(rest, rest.frames() / scale.rateHz, company);
        boolean sequenced = (company.rhythmic() && company.silentShare() >= LEAST_GATE_SILENCE)
                || grids.isMutedStep(rest, pauses.onsetBefore(rest.start()))
                || grids.isMutedStep(rest, 0);
        boolean played = (sequenced && !grids.isWholeBuffers(rest)) || company.silentShare() > Intent.MOST_LOST_SHARE;
        boolean recurs = !played && grids.recurEveryBuffer(group);
        if (!intent.isKeyed() && (recurs || isLostPacket(rest, others, played && !hasStutter(group)))) {
            lastLostPacketEnd = rest.end();
            return null;
        }
        return sequenced ? Reason.RHYTHM : intent.reason(strictness);
    }

    private Company company(Rest rest, List<Pause> others, List<Pause> group, boolean followed) {
        Loudness levels = loudness[rest.channel()];
        List<Pause> inner =
                others.stream().filter(pause -> !pauses.opensStream(pause)).toList();
        int meant =
                (int) inner.stream().filter(pause -> pause.kind() != Kind.CUT).count();
        int near = cuts(group) - 1 + (followed ? 1 : 0);
        long onset = pauses.onsetBefore(group.get(0).start());
        return new Company(
                meant,
                near,
                inner.size() < others.size(),
                (rest.start() - pauses.onsetBefore(rest.start())) / scale.rateHz,
                levels.depthDb(rest.before().level()),
                levels.depthDb(rest.after().level()),
                silentShare(group.subList(group.size() > 1 && pauses.opensStream(group.get(0)) ? 1 : 0, group.size())),
                (meant > 1 || near > 0) && !cutsLoudSound(rest, inner),
                grids.formRhythm(group, onset, rest.evidence() == Evidence.SMEARED_DROPOUT));
    }

    /** A voice gate works in whole packets too, but spares loud sound. */
    private boolean isLostPacket(Rest rest, List<Pause> others, boolean soundsPlayed) {
        List<Pause> packets = grids.onBufferGrid(rest, others);
        if (packets.isEmpty() || 2 * packets.size() < cuts(others)) {
            return false;
        }
        return isLosingPackets(rest.start()) || (!soundsPlayed && cutsLoudSound(rest, packets));
    }

    private boolean cutsLoudSound(Rest rest, List<Pause> others) {
        double loudest = others.stream()
                .mapToDouble(Pause::entryLevel)
                .reduce(rest.before().level(), Math::max);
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

    private static int cuts(List<Pause> group) {
        return (int) group.stream().filter(pause -> pause.kind() != Kind.FADED).count();
    }

    private static double silentShare(List<Pause> group) {
        long silent = group.stream().skip(1).mapToLong(Pause::frames).sum();
        return silent
                / Math.max(
                        1.0,
                        (double) group.get(group.size() - 1).end()
                                - group.get(0).end());
    }
}
