package io.github.gapmend.detect.dropout;

import io.github.gapmend.model.Evidence;
import java.util.ArrayList;
import java.util.List;

/** Tells which clock, if any, the edges of pauses keep: a sequencer's, or that of a device's buffers. */
final class Grids {
    /** Sixteenth notes at 300 beats a minute; buffers and packets are shorter. */
    private static final double SHORTEST_BEAT_SECONDS = 0.05;
    /** Rounding, and samples that happen to be zero, move an edge by this much. */
    private static final double JITTER_SECONDS = 0.0001;
    /** A codec's smear hides an edge to within this much. */
    private static final double SMEARED_JITTER_SECONDS = 0.0005;
    /** Network packets hold a multiple of this time. */
    private static final double PACKET_SECONDS = 0.01;
    /** Device buffers and codec frames hold a multiple of this many frames. */
    private static final int BUFFER_FRAMES = 256;
    /** A muted passage is seldom more steps long than this. */
    private static final int MOST_MUTED_STEPS = 4;
    /** Over more beats than this, the error of their length adds up until anything fits. */
    private static final int MOST_BEATS = 32;

    private final Scale scale;
    private final int jitterFrames;

    Grids(Scale scale) {
        this.scale = scale;
        jitterFrames = Math.max(2, scale.frames(JITTER_SECONDS));
    }

    /** Returns those of the other pauses that start and end on one grid of packets or buffers with a rest. */
    List<Pause> onBufferGrid(Rest rest, List<Pause> others) {
        List<Pause> packets = onGrid(rest, others, PACKET_SECONDS * scale.rateHz);
        List<Pause> buffers = onGrid(rest, others, BUFFER_FRAMES);
        return packets.size() >= buffers.size() ? packets : buffers;
    }

    /** Returns whether pauses of one length follow each other at one spacing, faster than any beat. */
    boolean recurEveryBuffer(List<Pause> group) {
        if (group.size() < 3) {
            return false;
        }
        Pause first = group.get(0);
        long period = group.get(1).start() - first.start();
        return period < scale.frames(SHORTEST_BEAT_SECONDS) - jitterFrames
                && group.stream()
                        .allMatch(pause -> Math.abs(pause.frames() - first.frames()) <= jitterFrames
                                && isMultiple(
                                        pause.start() - first.start(), (double) period, jitterFrames + group.size()));
    }

    /** Round tempos give whole packets, but no tempo gives whole buffers. */
    boolean isWholeBuffers(Rest rest) {
        return rest.evidence() == Evidence.ZERO_RUN
                ? rest.frames() % BUFFER_FRAMES <= 1
                : isMultiple(rest.frames(), BUFFER_FRAMES, jitterFrames);
    }

    private List<Pause> onGrid(Rest rest, List<Pause> others, double unit) {
        if (!isMultiple(rest.frames(), unit, jitterFrames)) {
            return List.of();
        }
        return others.stream()
                .filter(pause -> isMultiple(pause.start() - rest.start(), unit, jitterFrames)
                        && isMultiple(pause.frames(), unit, jitterFrames))
                .toList();
    }

    /** Returns whether a rest is a whole number of musical steps long, and as exactly placed after an onset. */
    boolean isMutedStep(Rest rest, long onset) {
        long frames = rest.frames();
        if (rest.evidence() != Evidence.ZERO_RUN
                || isMultiple(frames, 2 * PACKET_SECONDS * scale.rateHz, jitterFrames)
                || isWholeBuffers(rest)) {
            return false;
        }
        for (int steps = 1; steps <= MOST_MUTED_STEPS; steps++) {
            double step = (double) frames / steps;
            if (step >= 1.5 * scale.frames(SHORTEST_BEAT_SECONDS)
                    && isOnBeat(rest.start() - onset, step, jitterFrames)) {
                return true;
            }
        }
        return false;
    }

    /**
     * Returns whether the sounds after a group of pauses start on a musical grid.
     *
     * @param onset where the sound before the first pause began
     */
    boolean formRhythm(List<Pause> group, long onset, boolean smeared) {
        List<Long> intervals = new ArrayList<>();
        for (int i = 1; i < group.size(); i++) {
            intervals.add(group.get(i).end() - group.get(i - 1).end());
        }
        if (intervals.size() == 1) {
            // One interval is no rhythm, but the first sound began somewhere too.
            intervals.add(group.get(0).end() - onset);
        }
        int jitter = smeared ? scale.frames(SMEARED_JITTER_SECONDS) : jitterFrames;
        for (long interval : intervals) {
            for (int beats = 1; beats <= MOST_MUTED_STEPS; beats++) {
                double beat = (double) interval / beats;
                long fitting = intervals.stream()
                        .filter(other -> isOnBeat(other, beat, jitter))
                        .count();
                // One edge that hides in a soft passage spoils two intervals.
                if (beat >= scale.frames(SHORTEST_BEAT_SECONDS) - 1
                        && fitting >= Math.max(Math.min(3, intervals.size()), intervals.size() - 2)) {
                    return true;
                }
            }
        }
        return false;
    }

    /** The beat is itself measured to half a frame, and that error adds up. */
    private static boolean isOnBeat(long frames, double beat, int jitter) {
        return frames > beat / 2 && frames < MOST_BEATS * beat && isMultiple(frames, beat, jitter + frames / beat / 2);
    }

    private static boolean isMultiple(long frames, double unit, double tolerance) {
        return Math.abs(Math.IEEEremainder((double) frames, unit)) <= tolerance;
    }
}
