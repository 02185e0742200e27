package io.github.gapmend.detect;

import io.github.gapmend.model.Evidence;
import org.jspecify.annotations.Nullable;

/**
 * Judges a run by the few milliseconds on each side. A dropout cuts into a sound and lets it back at full strength,
 * and is unlike anything in the waveform around it. Allocates nothing.
 */
final class EdgeJudge {
    /** A sound of fewer grains than this rounds to silence by itself. */
    private static final double FAINTEST_GRAINS = 4;
    /** Few cuts fall where value, slope and curvature are all below this share of the usual. */
    private static final double LEAST_PRESENCE = 0.2;
    /** Few dropouts have both ends this near to a zero crossing; fades and careful edits do. */
    private static final double LEAST_STEP = 0.15;
    /** Without a step, both edges must be about as strong as the sound. */
    private static final double FULL_PRESENCE = 0.6;
    /** A sound that has sunk 20 dB below its recent peak may be over. */
    private static final double DECAYED_LEVEL = 0.1;
    /** A run that the side's own repeats would make this often is chance. */
    private static final double CHANCE = 1e-4;
    /** Recorded sound has next to no stairs, and a square wave nothing else. */
    private static final double MOST_STAIRS = 0.25;
    /** Where runs fill this much of both sides, they are the pauses of a pulse train. */
    private static final double MOST_STILLNESS = 0.25;
    /** A floor is 20 dB under the sound on each side. */
    private static final double FLOOR_RATIO = 10;
    /** -50 dB of full scale; anything louder may be a sound of its own. */
    private static final double LOUDEST_FLOOR = 0.003;

    private final Scale scale;
    private final History history;
    private final Side before;
    private final Side after;
    private final double strictness;

    /** Strictness scales the evidence that is asked for; 1 is the default. */
    EdgeJudge(Scale scale, History history, double strictness) {
        this.scale = scale;
        this.history = history;
        this.strictness = strictness;
        before = new Side(scale, history);
        after = new Side(scale, history);
    }

    /** Examines the first edge of a run that has lasted {@code frames}, and notes the result in it. */
    void examine(Run run, long frames, Loudness loudness, double leniency) {
        before.measureBefore(run, frames);
        run.examined = true;
        run.followsSound = !isFaint(before);
        run.followsDecay = before.level < DECAYED_LEVEL * strictness * loudness.peak()
                && before.level < 1.5 * loudness.trough(run.start);
        if (!run.followsSound) {
            run.dismissal = Reason.FAINT;
        } else if (before.stairShare > MOST_STAIRS && before.stillShare < 1) {
            run.dismissal = run.evidence == Evidence.HELD_VALUE ? Reason.WAVEFORM : Reason.KEYED;
        } else if (before.presence < LEAST_PRESENCE * strictness / leniency && !isHeldAloft(run)) {
            run.dismissal = Reason.FADES_OUT;
        }
    }

    /** A hold that begins at a peak shows no slope, but no fade ends that far from zero. */
    private boolean isHeldAloft(Run run) {
        return run.evidence == Evidence.HELD_VALUE && Math.abs(run.value) > Math.max(before.rms / 2, LOUDEST_FLOOR);
    }

    /** Returns whether the first edge alone, of a run that has lasted {@code frames}, is beyond reasonable doubt. */
    boolean isPlainCut(Run run, long frames) {
        before.measureBefore(run, frames);
        boolean mayBeClipped = run.evidence == Evidence.HELD_VALUE && before.overshoot <= 0;
        return !run.followsDecay
                && !mayBeClipped
                && before.rms > 4 * FAINTEST_GRAINS * strictness * scale.grain
                && before.presence > 2 * LEAST_PRESENCE * strictness
                && (run.evidence == Evidence.HELD_VALUE || before.step > LEAST_STEP * strictness)
                && before.stillShare < MOST_STILLNESS
                && Math.pow(before.repeatShare, frames - 1.0) < CHANCE * CHANCE;
    }

    /** Returns whether there is sound just after a run. */
    boolean precedesSound(Run run) {
        after.measureAfter(run);
        return !isFaint(after);
    }

    /** Returns why a closed run whose first edge has passed is no damage, or null if its edges say that it is. */
    @Nullable
    Reason judge(Run run, double leniency) {
        before.measureBefore(run, run.frames());
        after.measureAfter(run);
        double demand = strictness / leniency;
        if (isFaint(after)) {
            return Reason.FAINT;
        }
        if (run.evidence == Evidence.HELD_VALUE && isClipped()) {
            return Reason.CLIPPED;
        }
        if (isWaveform(run)) {
            return Reason.WAVEFORM;
        }
        if (!run.isConstant() && !reachesFloor(run)) {
            return Reason.NOT_SILENT;
        }
        if (after.presence < LEAST_PRESENCE * demand) {
            return Reason.FADES_IN;
        }
        if (Math.max(before.step, after.step) < LEAST_STEP * demand
                && Math.min(before.presence, after.presence) < FULL_PRESENCE * demand) {
            return Reason.NO_STEP;
        }
        return null;
    }

    /** Returns the level after the run last judged, over the level before it. */
    double rise() {
        return after.rms / before.rms;
    }

    private boolean isFaint(Side side) {
        return side.rms < FAINTEST_GRAINS * Math.sqrt(strictness) * scale.grain;
    }

    /** Nothing goes beyond a clipped peak, and the waveform leaves it no faster than it moves elsewhere. */
    private boolean isClipped() {
        return Math.max(before.overshoot, after.overshoot) <= scale.grain
                && (before.revisits || after.revisits || after.surprise < 2);
    }

    private boolean isWaveform(Run run) {
        double repeatShare = Math.min(before.repeatShare, after.repeatShare);
        return after.stairShare > MOST_STAIRS
                || Math.min(before.stillShare, after.stillShare) > MOST_STILLNESS
                || Math.pow(repeatShare, run.frames() - 1.0) > CHANCE;
    }

    private boolean reachesFloor(Run run) {
        double floor = history.level(run.channel, run.start + run.frames() / 3, run.end - run.frames() / 3);
        return floor <= Math.max(LOUDEST_FLOOR, scale.grain) && floor * FLOOR_RATIO < Math.min(before.rms, after.rms);
    }
}
