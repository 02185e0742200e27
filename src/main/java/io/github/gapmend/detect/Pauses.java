package io.github.gapmend.detect;

import java.util.ArrayList;
import java.util.List;

/** The latest pauses of a stream, lost or meant, and the patterns that they form. */
final class Pauses {
    /** More than the two seconds hold for which a verdict can wait, at any playable tempo. */
    private static final int REMEMBERED = 64;
    /** Pauses belong together if the sound between them is at most this many times as long as the longer one. */
    private static final int NEAR_RATIO = 8;
    /** And at most this long. */
    private static final double NEAR_SECONDS = 0.95;
    /** A pattern is read from this many neighbours on each side. */
    private static final int NEIGHBOURS = 4;
    /** Sixteenth notes at 300 beats a minute; buffers and packets are shorter. */
    private static final double SHORTEST_BEAT_SECONDS = 0.05;
    /** Packets and codec frames hold 10 or 20 ms, or up to 1152 frames. */
    private static final double LONGEST_PACKET_SECONDS = 0.027;
    /** A gate silences at least this share of the time; a fault that recurs takes less. */
    private static final double LEAST_RHYTHM_SILENCE = 0.15;
    /** Rounding, and samples that happen to be zero, move an edge by this much. */
    private static final double JITTER_SECONDS = 0.00015;

    private final Scale scale;
    private final int jitterFrames;
    private final List<Pause> pauses = new ArrayList<>();

    /** What is known of a pause. */
    enum Kind {
        /** Its edges show that it is meant. */
        FADED,
        /** Its edges are those of a cut; it is damage, or awaits its verdict. */
        CUT,
        /** A cut that was judged to be meant. */
        MEANT_CUT
    }

    /** Frames of silence. */
    record Pause(long start, long end, Kind kind) {
        long frames() {
            return end - start;
        }
    }

    Pauses(Scale scale) {
        this.scale = scale;
        jitterFrames = Math.max(3, scale.frames(JITTER_SECONDS));
    }

    /** Takes the next pause. Of two that overlap, as in different channels, a cut one is kept. */
    void add(Pause next) {
        Pause last = pauses.isEmpty() ? null : pauses.get(pauses.size() - 1);
        boolean faded = next.kind() == Kind.FADED;
        if (last != null && faded && last.kind() == Kind.FADED && next.start() < last.end() + scale.timbreFrames) {
            // A dying sound flickers on and off before its one rest.
            long start = Math.min(next.start(), last.start());
            pauses.set(pauses.size() - 1, new Pause(start, Math.max(next.end(), last.end()), Kind.FADED));
            return;
        }
        if (last != null && next.start() < last.end()) {
            if (faded) {
                return;
            }
            pauses.removeIf(pause -> pause.kind() == Kind.FADED && pause.end() > next.start());
        }
        if (pauses.size() == REMEMBERED) {
            pauses.remove(0);
        }
        pauses.add(next);
    }

    /** Notes that the cut that starts at a frame has turned out to be meant. */
    void markMeant(long start) {
        pauses.replaceAll(pause -> pause.start() == start ? new Pause(start, pause.end(), Kind.MEANT_CUT) : pause);
    }

    /** Returns how many pauses of a kind end after a frame. The silence that a stream opens with says nothing. */
    int countSince(long frame, Kind kind) {
        int count = 0;
        for (int i = 0; i < pauses.size(); i++) {
            Pause pause = pauses.get(i);
            count += pause.kind() == kind && pause.end() > frame && pause.start() > scale.timbreFrames ? 1 : 0;
        }
        return count;
    }

    /** Returns for how long there had been sound before a frame. */
    long soundFramesBefore(long frame) {
        long onset = 0;
        for (int i = 0; i < pauses.size(); i++) {
            long end = pauses.get(i).end();
            onset = end <= frame ? Math.max(onset, end) : onset;
        }
        return frame - onset;
    }

    /** Returns the longest sound after a pause of this length that still ties it to the next. */
    long reachFrames(long pauseFrames) {
        return Math.min(NEAR_RATIO * pauseFrames, scale.frames(NEAR_SECONDS));
    }

    /** Returns a pause with its near neighbours, in order. */
    List<Pause> around(long start, long end) {
        List<Pause> group = new ArrayList<>(List.of(new Pause(start, end, Kind.CUT)));
        for (int i = pauses.size() - 1; i >= 0 && group.size() <= NEIGHBOURS; i--) {
            if (areNear(pauses.get(i), group.get(0))) {
                group.add(0, pauses.get(i));
            }
        }
        int most = group.size() + NEIGHBOURS;
        for (Pause pause : pauses) {
            if (group.size() < most && areNear(group.get(group.size() - 1), pause)) {
                group.add(pause);
            }
        }
        return group;
    }

    private boolean areNear(Pause earlier, Pause later) {
        long sound = later.start() - earlier.end();
        return sound >= 0 && sound <= reachFrames(Math.max(earlier.frames(), later.frames()));
    }

    /** Returns whether the sounds after the pauses start on a musical grid, and the pauses take a gate's share. */
    boolean formRhythm(List<Pause> group) {
        List<Long> intervals = new ArrayList<>();
        long silent = 0;
        for (int i = 1; i < group.size(); i++) {
            intervals.add(group.get(i).end() - group.get(i - 1).end());
            silent += group.get(i).frames();
        }
        Pause first = group.get(0);
        if (group.size() < 2
                || silent < LEAST_RHYTHM_SILENCE * (group.get(group.size() - 1).end() - first.end())) {
            return false;
        }
        if (group.size() == 2) {
            // One interval is no rhythm, but the sound before the first pause began somewhere too.
            long lead = soundFramesBefore(first.start());
            if (lead > reachFrames(first.frames())) {
                return false;
            }
            intervals.add(lead + first.frames());
        }
        long shortest = intervals.stream().min(Long::compare).orElseThrow();
        for (int beats = 1; shortest / beats >= scale.frames(SHORTEST_BEAT_SECONDS) - 1; beats++) {
            double beat = (double) shortest / beats;
            if (intervals.stream().allMatch(interval -> isMultiple(interval, beat))) {
                return true;
            }
        }
        return false;
    }

    /** Returns whether a run, and most of the pauses and sounds around it, last whole numbers of one short packet. */
    boolean formPackets(List<Pause> group, long runFrames) {
        List<Long> lengths = new ArrayList<>();
        for (int i = 0; i < group.size(); i++) {
            lengths.add(group.get(i).frames());
            if (i > 0) {
                lengths.add(group.get(i).start() - group.get(i - 1).end());
            }
        }
        for (long packet : lengths) {
            if (packet >= scale.shortestRestFrames
                    && packet <= scale.frames(LONGEST_PACKET_SECONDS)
                    && isMultiple(runFrames, (double) packet)) {
                long fitting = lengths.stream()
                        .filter(length -> isMultiple(length, (double) packet))
                        .count();
                if (fitting >= 3 && 3 * fitting >= 2L * lengths.size()) {
                    return true;
                }
            }
        }
        return false;
    }

    private boolean isMultiple(long frames, double unit) {
        long units = Math.round(frames / unit);
        return units > 0 && Math.abs(frames - units * unit) <= jitterFrames + units / 2.0;
    }
}
