package io.github.gapmend.detect.dropout;

import io.github.gapmend.detect.dropout.Pause.Kind;
import java.util.ArrayList;
import java.util.List;

/** The latest pauses of a stream, in order. */
final class Pauses {
    /** More than the two seconds hold for which a verdict can wait, at any playable tempo. */
    private static final int REMEMBERED = 64;
    /** Pauses belong together if the sound between them is at most this many times as long as the longer one. */
    private static final int NEAR_RATIO = 8;
    /** Or no longer than an eighth note at a walking pace. */
    private static final double ALWAYS_NEAR_SECONDS = 0.4;
    /** A second of unbroken sound parts any two. */
    private static final double NEVER_NEAR_SECONDS = 0.95;
    /** A pattern is read from this many neighbours on each side. */
    private static final int NEIGHBOURS = 4;

    private final Scale scale;
    private final List<Pause> pauses = new ArrayList<>();

    Pauses(Scale scale) {
        this.scale = scale;
    }

    /** Takes the next pause. Of two that overlap, as in different channels, a cut one is kept. */
    void add(Pause next) {
        Pause last = pauses.isEmpty() ? null : pauses.get(pauses.size() - 1);
        boolean faded = next.kind() == Kind.FADED;
        if (last != null && faded && last.kind() == Kind.FADED && next.start() < last.end() + scale.sideFrames) {
            // A dying sound flickers on and off before its one rest.
            long start = Math.min(next.start(), last.start());
            pauses.set(pauses.size() - 1, new Pause(start, Math.max(next.end(), last.end()), Kind.FADED, 0));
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
        pauses.replaceAll(pause ->
                pause.start() == start ? new Pause(start, pause.end(), Kind.MEANT_CUT, pause.entryLevel()) : pause);
    }

    /** Returns whether a pause is the silence before the first sound. */
    boolean opensStream(Pause pause) {
        return pause.kind() == Kind.FADED && pause.start() <= scale.timbreFrames;
    }

    /** Returns whether a meant pause ends after a frame. */
    boolean hasMeantSince(long frame) {
        for (int i = 0; i < pauses.size(); i++) {
            Pause pause = pauses.get(i);
            if (pause.kind() != Kind.CUT && pause.end() > frame && !opensStream(pause)) {
                return true;
            }
        }
        return false;
    }

    /** Returns the pauses that end after a frame, apart from those that overlap a rest. */
    List<Pause> others(Rest rest, long sinceFrame) {
        return pauses.stream()
                .filter(pause ->
                        pause.end() > sinceFrame && (pause.end() <= rest.start() || pause.start() >= rest.end()))
                .toList();
    }

    /** Returns the frame at which the sound before a frame began. */
    long onsetBefore(long frame) {
        long onset = 0;
        for (Pause pause : pauses) {
            onset = pause.end() <= frame ? Math.max(onset, pause.end()) : onset;
        }
        return onset;
    }

    /** Returns the longest sound after a pause of this length that still ties it to the next. */
    long reachFrames(long pauseFrames) {
        return Math.min(Math.max(NEAR_RATIO * pauseFrames, scale.frames(ALWAYS_NEAR_SECONDS)), longestReachFrames());
    }

    long longestReachFrames() {
        return scale.frames(NEVER_NEAR_SECONDS);
    }

    /** Returns a rest with its near neighbours, in order. */
    List<Pause> around(Rest rest) {
        List<Pause> group = new ArrayList<>();
        group.add(new Pause(rest.start(), rest.end(), Kind.CUT, rest.before().level()));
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
}
