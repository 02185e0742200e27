package io.github.gapmend.fill.pitch;

import io.github.gapmend.fill.Span;

/**
 * Continues a voice from both sides of a gap and crossfades the two. If both are voiced they follow one pitch track, in
 * phase, so that only the shape of the period changes from one to the other.
 */
public final class PitchInterpolator {
    private static final double LEAST_VOICING = 0.3;
    // Periods further apart than this belong to different syllables, or one is a multiple.
    private static final double LARGEST_PERIOD_RATIO = 1.5;
    // A period near the other side's is taken if it correlates this nearly as well as the best.
    private static final double NEARLY_AS_WELL = 0.8;
    // The share by which the mean pitch may be bent to arrive in phase.
    private static final double LARGEST_BEND = 0.2;

    // A far side between these lengths has no pitch of its own, but can show where in a period it begins.
    private static final double MATCHABLE_PERIODS = 0.25;
    private static final double MEASURABLE_PERIODS = 1.5;
    // So short a stretch matches some part of any period fairly well.
    private static final double LEAST_MATCH = 0.8;

    private PitchInterpolator() {}

    /** Replaces {@code share} of what a gap holds by the interpolation. */
    public static void mixInto(
            double[][] samples, Span gap, double share, VoiceContext before, VoiceContext farSide, long seed) {
        int channels = samples.length;
        int frames = gap.frames();
        VoiceSynthesiser forward = new VoiceSynthesiser(channels, before.rateHz());
        VoiceSynthesiser backward = new VoiceSynthesiser(channels, before.rateHz());
        forward.start(before, seed);
        VoiceModel first = forward.model();
        VoiceContext after = withFullPeriods(farSide, before, first);
        backward.start(after, ~seed);
        VoiceModel last = backward.model();
        if (!havePeriodsAlike(first, last)) {
            if (first.correlation() > last.correlation()) {
                restartNear(first.periodFrames(), backward, after, ~seed);
            } else {
                restartNear(last.periodFrames(), forward, before, seed);
            }
        }
        forward.meetOtherSide();
        backward.meetOtherSide();
        if (havePeriodsAlike(first, last) && Math.min(first.voicing(), last.voicing()) > LEAST_VOICING) {
            double cycles = frames * (1 / first.periodFrames() + 1 / last.periodFrames()) / 2;
            int lag = (int) Math.round(first.periodFrames());
            PeriodMatch match = PeriodMatch.find(before, lag, after, lag, last.periodFrames() / lag);
            double endPhase = match.shift() / first.periodFrames();
            double extraCycles = Math.IEEEremainder(endPhase - cycles, 1);
            extraCycles = Math.max(-LARGEST_BEND * cycles, Math.min(LARGEST_BEND * cycles, extraCycles));
            forward.steer(frames, last.periodFrames(), extraCycles);
            backward.steer(frames, first.periodFrames(), extraCycles);
        }
        double[][] fill = new double[channels][frames];
        double[][] reversed = new double[channels][frames];
        forward.next(fill, frames);
        backward.next(reversed, frames);
        for (int channel = 0; channel < channels; channel++) {
            for (int i = 0; i < frames; i++) {
                double w = (i + 0.5) / frames;
                double voice = (1 - w) * fill[channel][i] + w * reversed[channel][frames - 1 - i];
                samples[channel][gap.start() + i] += share * (voice - samples[channel][gap.start() + i]);
            }
        }
    }

    /** Returns the side after the gap, extended if it is short and plainly goes on with the voice before the gap. */
    private static VoiceContext withFullPeriods(VoiceContext after, VoiceContext before, VoiceModel voice) {
        int lag = (int) Math.round(voice.periodFrames());
        double periods = after.frames() / voice.periodFrames();
        if (voice.voicing() <= LEAST_VOICING || periods >= MEASURABLE_PERIODS || periods < MATCHABLE_PERIODS) {
            return after;
        }
        PeriodMatch match = PeriodMatch.find(before, lag, after, after.frames(), 1);
        return match.correlation() < LEAST_MATCH ? after : match.extend(before, after);
    }

    private static boolean havePeriodsAlike(VoiceModel one, VoiceModel other) {
        return Math.abs(Math.log(one.periodFrames() / other.periodFrames())) <= Math.log(LARGEST_PERIOD_RATIO);
    }

    private static void restartNear(double period, VoiceSynthesiser voice, VoiceContext side, long seed) {
        double best = voice.model().correlation();
        voice.start(side, period, seed);
        if (voice.model().correlation() < NEARLY_AS_WELL * best) {
            voice.start(side, seed);
        }
    }
}
