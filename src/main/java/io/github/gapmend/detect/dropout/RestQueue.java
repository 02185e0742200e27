package io.github.gapmend.detect.dropout;

import io.github.gapmend.detect.dropout.Pause.Kind;
import java.util.ArrayDeque;
import org.jspecify.annotations.Nullable;

/** Holds rests until their verdicts are due. A gate and a lost packet leave the same edges, but not the same sequel. */
final class RestQueue {
    /** Keeps a verdict within two seconds of its run's start. */
    private static final double LONGEST_WAIT_SECONDS = 1.95;
    /** A verdict that could not wait for its company is as careful as one at a lower sensitivity. */
    private static final double HURRIED_STRICTNESS = 2;
    /** A cut that this much more care would spare is worth the longest wait. */
    private static final double DOUBT_STRICTNESS = 4;

    private final Scale scale;
    private final Pauses pauses;
    private final RestJudge judge;
    private final Verdicts verdicts;
    private final double strictness;
    private final ArrayDeque<Rest> waiting = new ArrayDeque<>();
    private long heldFrame = Run.OPEN;
    private boolean firstInDoubt;

    RestQueue(Scale scale, Pauses pauses, RestJudge judge, Verdicts verdicts, double strictness) {
        this.scale = scale;
        this.pauses = pauses;
        this.judge = judge;
        this.verdicts = verdicts;
        this.strictness = strictness;
    }

    void add(Rest rest) {
        pauses.add(new Pause(rest.start(), rest.end(), Kind.CUT, rest.before().level()));
        waiting.add(rest);
        heldFrame = Math.min(heldFrame, rest.gap().startFrame());
    }

    /** Returns the first frame that awaits a verdict here, or {@link Run#OPEN}. */
    long heldFrame() {
        return heldFrame;
    }

    /** Returns whether too little has been heard before a frame to know that the sound is not gated. */
    boolean isTooEarly(long frame) {
        return frame < pauses.longestReachFrames() && !judge.isLosingPackets(frame);
    }

    /**
     * Gives the verdicts that are due.
     *
     * @param now the frames scanned
     * @param nextPause the start of the first pause that is not yet noted here, or {@code now}
     * @param forcedFrame rests that start before this cannot wait; {@link Run#OPEN} at the end of the stream
     */
    void decide(long now, long nextPause, long forcedFrame) {
        while (!waiting.isEmpty()) {
            Rest rest = waiting.element();
            boolean early = now < dueFrame(rest);
            if (early && heldFrame >= forcedFrame) {
                return;
            }
            boolean followed = now - nextPause >= scale.frames(Intent.STUTTER_SECONDS)
                    && nextPause - rest.end() <= pauses.reachFrames(rest.frames());
            if (early && forcedFrame != Run.OPEN) {
                pronounce(hurriedVerdict(rest, followed));
                continue;
            }
            Reason reason = judge.judge(rest, followed, strictness);
            if (reason == null
                    && !early
                    && !firstInDoubt
                    && judge.judge(rest, followed, DOUBT_STRICTNESS * strictness) != null) {
                firstInDoubt = true;
            } else {
                pronounce(reason);
            }
        }
    }

    /** Waits long enough to see two more pauses of a pattern, unless packets are being lost anyway. */
    private long dueFrame(Rest rest) {
        if (judge.isLosingPackets(rest.start())) {
            return rest.end();
        }
        long latest = heldFrame + scale.frames(LONGEST_WAIT_SECONDS);
        boolean hasNeighbour = waiting.size() > 1 || pauses.hasMeantSince(rest.end());
        long waitFrames = (hasNeighbour ? 2 : 1) * (pauses.reachFrames(rest.frames()) + scale.timbreFrames);
        return firstInDoubt ? latest : Math.min(latest, rest.end() + waitFrames);
    }

    private @Nullable Reason hurriedVerdict(Rest rest, boolean followed) {
        Reason reason = judge.judge(rest, followed, HURRIED_STRICTNESS * strictness);
        boolean mayBeFirstOfMany = isTooEarly(rest.start()) && rest.frames() >= scale.frames(Intent.STUTTER_SECONDS);
        return reason == null && mayBeFirstOfMany ? Reason.HURRIED : reason;
    }

    private void pronounce(@Nullable Reason reason) {
        Rest rest = waiting.remove();
        firstInDoubt = false;
        heldFrame = waiting.stream()
                .mapToLong(other -> other.gap().startFrame())
                .min()
                .orElse(Run.OPEN);
        if (reason == null) {
            verdicts.damage(rest.gap(), rest.evidence());
        } else {
            pauses.markMeant(rest.start());
            verdicts.leftAlone(rest.gap(), rest.evidence(), reason);
        }
    }
}
