package io.github.gapmend.detect.dropout;

import io.github.gapmend.detect.SampleWindow;
import io.github.gapmend.model.Evidence;
import org.jspecify.annotations.Nullable;

/**
 * Judges a run by the few milliseconds on each side. A dropout cuts into a sound and lets it back at full strength,
 * and is unlike anything that the waveform around it would do. The tests that clean audio often meets come first, and
 * allocate nothing.
 */
final class EdgeJudge {
    /** Rounding makes steps of one or two grains, and rounds a sound of that size to silence. */
    static final double FAINTEST_GRAINS = 3.5;
    /** Few cuts fall where value, slope and curvature are all below this share of the usual. */
    private static final double LEAST_PRESENCE = 0.15;
    /** A fade of two milliseconds leaves less than this; so do some cuts, so it never decides alone. */
    private static final double FADE_PRESENCE = 0.45;
    /** Recorded sound has next to no stairs, and a square wave nothing else. */
    private static final double MOST_STAIRS = 0.25;
    /** Where runs fill this much of both sides, they are the pauses of a pulse train. */
    private static final double MOST_STILLNESS = 0.25;
    /** Days of audio have 10^10 samples; a run must be rarer than that by chance. */
    private static final double CHANCE_DECADES = 10;
    /** Undamaged sound strays this far from its forecast all the time. */
    private static final double USUAL_SURPRISE = 3;
    /** In undamaged recordings, a surprise ten times as large is about a thousand times as rare. */
    private static final double SURPRISE_TAIL = 3;
    /** Beyond this surprise, the waveform is broken. */
    private static final double PLAIN_SURPRISE = 8;
    /** A first sample this small, over the rms, is silence. */
    private static final double SILENT_STEP = 0.03;
    /** A floor is at least 28 dB under the sound on each side. */
    private static final double LEAST_DEPTH = 25;
    /** -66 dB of full scale. Square waves that cancel for a moment leave more than this after a filter or codec. */
    private static final double LOUDEST_SHORT_FLOOR = 0.0005;
    /** Natural pauses may be deep or sudden; the product of the two stays under this. */
    private static final double LEAST_DEPTH_TIMES_SHARPNESS = 2000;
    /** A codec blurs a cut in noisy sound until it is no sharper than this. */
    private static final double LEAST_SHARPNESS = 2;
    /** Even a codec's smear starts 22 dB under the sound. */
    private static final double LEAST_DROP = 12;
    /** Converters and mixers clip a little short of full scale, too. */
    private static final double CLIPPING_LEVEL = 0.97;
    /** A fade or a filter after the clipping moves its ceiling by up to this share. */
    private static final double CEILING_DRIFT = 0.02;

    private final Scale scale;
    private final SampleWindow history;
    private final Side before;
    private final Side after;
    private final Forecast entry;
    private final Forecast exit;
    private final double strictness;

    /** Strictness scales the evidence that is asked for; 1 is the default. */
    EdgeJudge(Scale scale, SampleWindow history, double strictness) {
        this.scale = scale;
        this.history = history;
        this.strictness = strictness;
        before = new Side(scale, history);
        after = new Side(scale, history);
        entry = new Forecast(scale, history, 1);
        exit = new Forecast(scale, history, -1);
    }

    /** Returns the mean magnitude of the sound after the run last judged. */
    double exitLevel() {
        return after.level;
    }

    /** Returns whether the run last judged caught the wave in mid-swing at both ends. */
    boolean hasTwoSteps() {
        return before.hasStep && after.hasStep;
    }

    /** Returns how the sound enters (direction 1) or leaves (direction -1) the run last judged. */
    Edge edge(Run run, int direction) {
        Side side = direction > 0 ? before : after;
        if (run.evidence == Evidence.HELD_VALUE && (direction > 0 || isHeldAloft(run))) {
            return Edge.STEP;
        }
        if (run.isConstant()) {
            Forecast forecast = (direction > 0 ? entry : exit).into(run);
            if (forecast.firstSurprise < USUAL_SURPRISE
                    && (forecast.surprise > 2 * PLAIN_SURPRISE || side.step < SILENT_STEP)) {
                return Edge.EXACT_ZERO;
            }
        }
        if (side.hasStep) {
            return Edge.STEP;
        }
        // A smear hides the last frames of a fade, and leaves it a little presence.
        return !run.isConstant() && side.presence < FADE_PRESENCE ? Edge.EXACT_ZERO : Edge.NEAR_ZERO;
    }

    /** Examines the first edge of a run that has lasted {@code frames}, and notes the result in it. */
    void examine(Run run, long frames, double leniency) {
        before.measureBefore(run, frames);
        run.examined = true;
        run.followsSound = !isFaint(before);
        run.entryLevel = before.level;
        run.dismissal = firstEdgeDismissal(run, strictness / leniency);
    }

    private @Nullable Reason firstEdgeDismissal(Run run, double demand) {
        boolean held = run.evidence == Evidence.HELD_VALUE;
        if (!run.followsSound) {
            return held ? Reason.WAVEFORM : Reason.FAINT;
        }
        if (held && Math.abs(run.value) > CLIPPING_LEVEL && before.overshoot <= 0) {
            return Reason.CLIPPED;
        }
        if (before.stairShare > MOST_STAIRS) {
            return held ? Reason.WAVEFORM : Reason.KEYED;
        }
        if (fades(run, before, demand) && !isHeldAloft(run)) {
            return Reason.FADES_OUT;
        }
        if (!run.isConstant() && !dropsAtOnce(run)) {
            return Reason.FADES_OUT;
        }
        return null;
    }

    /** A fade of a bass note has slope left at its end, but a cut near zero has all of it. */
    private static boolean fades(Run run, Side side, double demand) {
        boolean reachesZero = run.evidence == Evidence.ZERO_RUN && side.step < SILENT_STEP * demand;
        return side.presence < (reachesZero ? FADE_PRESENCE : LEAST_PRESENCE) * demand;
    }

    /** The less deep and the less abrupt the drop of a quiet run, the sharper it must be. */
    private boolean dropsAtOnce(Run run) {
        if (before.rms < LEAST_DROP * run.startFloor) {
            return false;
        }
        boolean plain = before.rms > 1.5 * LEAST_DROP * run.startFloor && before.presence > FADE_PRESENCE;
        return sharpness(run, 1) > (plain ? 1 : 2) * LEAST_SHARPNESS;
    }

    /** A hold that begins at a peak shows no slope, but no fade ends that far from zero. */
    private boolean isHeldAloft(Run run) {
        return run.evidence == Evidence.HELD_VALUE && Math.abs(run.value) > before.rms / 2;
    }

    /** Returns whether the first edge alone, of a run that has lasted {@code frames}, is beyond reasonable doubt. */
    boolean isPlainCut(Run run, long frames) {
        before.measureBefore(run, frames);
        boolean held = run.evidence == Evidence.HELD_VALUE;
        if ((held ? before.overshoot <= 0 : !before.hasStep)
                || before.rms < 4 * FAINTEST_GRAINS * strictness * before.grain
                || before.presence < 2 * LEAST_PRESENCE * strictness
                || before.stillShare > MOST_STILLNESS) {
            return false;
        }
        entry.into(run);
        return flatDecades(run, frames, before, entry) + surpriseDecades(entry) > 2 * CHANCE_DECADES * strictness;
    }

    /** Returns why a closed run whose first edge has passed is no damage, or null if its edges say that it is. */
    @Nullable
    Reason judge(Run run, double leniency) {
        before.measureBefore(run, run.frames());
        after.measureAfter(run);
        double demand = strictness / leniency;
        if (isFaint(after)) {
            return run.evidence == Evidence.HELD_VALUE ? Reason.WAVEFORM : Reason.FAINT;
        }
        if (run.evidence == Evidence.HELD_VALUE && isClipped(run)) {
            return Reason.CLIPPED;
        }
        if (after.stairShare > MOST_STAIRS || Math.min(before.stillShare, after.stillShare) > MOST_STILLNESS) {
            return run.evidence == Evidence.HELD_VALUE ? Reason.WAVEFORM : Reason.KEYED;
        }
        if (!run.isConstant() && !reachesFloor(run, demand)) {
            return Reason.NOT_SILENT;
        }
        if (fades(run, after, demand) && !(isHeldAloft(run) && after.hasStep)) {
            return Reason.FADES_IN;
        }
        if (run.isConstant() && Math.max(before.jumpGrains(), after.jumpGrains()) < FAINTEST_GRAINS) {
            return run.evidence == Evidence.HELD_VALUE ? Reason.WAVEFORM : Reason.NO_STEP;
        }
        return isChance(run, demand) ? Reason.WAVEFORM : null;
    }

    private boolean isFaint(Side side) {
        return side.rms < FAINTEST_GRAINS * Math.sqrt(strictness) * side.grain;
    }

    /** Nothing goes beyond a clipped peak, and the waveform leaves it no faster than it moves elsewhere. */
    private boolean isClipped(Run run) {
        double drift = run.frames() < scale.shortestRestFrames ? CEILING_DRIFT * Math.abs(run.value) : 0;
        return Math.max(before.overshoot, after.overshoot) <= scale.grain + drift && after.surprise < 2;
    }

    /** Returns whether the sound could have made the run by itself. */
    private boolean isChance(Run run, double demand) {
        if (!run.isConstant() && run.frames() >= scale.shortestRestFrames) {
            return false;
        }
        entry.into(run);
        exit.into(run);
        double flat = (flatDecades(run, run.frames(), before, entry) + flatDecades(run, run.frames(), after, exit)) / 2;
        return flat + surpriseDecades(entry) + surpriseDecades(exit) < CHANCE_DECADES * Math.sqrt(demand);
    }

    /** Returns how rarely, as a power of ten, a sound that moves like this side stands still for so long. */
    private static double flatDecades(Run run, long frames, Side side, Forecast forecast) {
        double band = Math.max(side.grain, 4 * run.startFloor);
        double repeatChance = Math.max(side.repeatShare, band / (band + 2 * forecast.innovation));
        return -(frames - 1) * Math.log10(repeatChance);
    }

    private static double surpriseDecades(Forecast forecast) {
        return SURPRISE_TAIL * Math.log10(Math.max(1, forecast.surprise / USUAL_SURPRISE));
    }

    private boolean reachesFloor(Run run, double demand) {
        double floor = history.level(run.channel, run.start + run.frames() / 3, run.end - run.frames() / 3);
        double depth = Math.min(before.rms, after.rms) / (floor + scale.grain / 3);
        boolean loudForItsLength = run.frames() < scale.shortestRestFrames && floor > LOUDEST_SHORT_FLOOR;
        if (depth < LEAST_DEPTH || loudForItsLength) {
            return false;
        }
        double sharpness = Math.min(sharpness(run, 1), sharpness(run, -1));
        return sharpness > LEAST_SHARPNESS && depth * sharpness > LEAST_DEPTH_TIMES_SHARPNESS * demand;
    }

    /** A cut breaks a predictable sound's course, and takes away at once all that is new in a noisy one. */
    private double sharpness(Run run, int direction) {
        Forecast forecast = (direction > 0 ? entry : exit).into(run);
        double floor = direction > 0 ? run.startFloor : run.endFloor;
        return Math.max(forecast.surprise, forecast.innovation / (floor + scale.grain / 3));
    }
}
