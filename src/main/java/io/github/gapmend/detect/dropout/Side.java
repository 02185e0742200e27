package io.github.gapmend.detect.dropout;

import io.github.gapmend.detect.SampleWindow;
import io.github.gapmend.model.Evidence;

/** Measures of the sound on one side of a run, relative to the value at which the run stands. Reused. */
final class Side {
    /** A fade of a millisecond has hardly begun within this time of its silent end. */
    private static final double RIM_SECONDS = 0.0001;
    /** A codec spreads a cut over about this time. */
    private static final double SMEARED_RIM_SECONDS = 0.0003;
    /** A slope counts as sound only if it beats a fade of this length, which has a slope too. */
    private static final double FASTEST_FADE_SECONDS = 0.001;
    /** Brass between its pulses, and a drum before its next hit, are present only against the sound next to the edge. */
    private static final int NEAR_RIMS = 16;
    /** But the tail of a fast release is as well, so that counts for at most this many times the whole side's measure. */
    private static final double MOST_NEAR_GAIN = 3;
    /** A jump of an eighth of the level, out of a flat, is no rounding. */
    private static final double STAIR_HEIGHT = 0.125;
    /** A first sample this large, over the rms, is a step however fast the sound moves. */
    private static final double PLAIN_STEP = 0.25;
    /** A wave that starts from silence is within a sample's slope of it; this leaves room for curvature. */
    private static final double STEP_SLOPES = 2;

    private final Scale scale;
    private final SampleWindow history;
    /** The samples, from the edge outwards. */
    private final double[] x;

    private int count;

    /** The mean magnitude. */
    double level;
    /** The root mean square. */
    double rms;
    /** The jump between the run and the first sample, over the rms. */
    double step;
    /** How much of the sound is there at the very edge, in value, slope or curvature: near 1 at a cut, 0 at a fade. */
    double presence;
    /** The jump at the edge over the largest other one. */
    double surprise;
    /** The share of samples that repeat their neighbour. */
    double repeatShare;
    /** The share of changes that are jumps out of a flat, as all of a square wave's are. */
    double stairShare;
    /** The share of the side that is itself like the run, or lies outside the stream. */
    double stillShare;
    /** How far the sound goes beyond the run's value, away from zero. */
    double overshoot;
    /** Whether the wave is caught away from the run's value, which no fade, fresh start or careful edit does. */
    boolean hasStep;
    /** The smallest change in the side, if it shows a coarser quantisation than the format's. */
    double grain;

    Side(Scale scale, SampleWindow history) {
        this.scale = scale;
        this.history = history;
        x = new double[scale.sideFrames];
    }

    /** Measures the side before a run that is known to last {@code runFrames}. */
    void measureBefore(Run run, long runFrames) {
        long first = run.start - (run.evidence == Evidence.HELD_VALUE ? 2 : 1);
        load(run, first, -1, first + 1);
        measure(run, -1, runFrames, run.startFloor);
    }

    void measureAfter(Run run) {
        load(run, run.end, 1, history.endFrame() - run.end);
        measure(run, 1, run.frames(), run.endFloor);
    }

    /** Returns the jump between the run and the first sample, in grains. */
    double jumpGrains() {
        return step * rms / grain;
    }

    private void load(Run run, long first, int direction, long available) {
        count = (int) Math.max(0, Math.min(x.length, available));
        for (int i = 0; i < count; i++) {
            x[i] = history.at(run.channel, first + (long) direction * i) - run.value;
        }
    }

    private void measure(Run run, int direction, long runFrames, double floor) {
        double sum = 0;
        double sign = Math.signum(run.value);
        double furthest = -Double.MAX_VALUE;
        for (int i = 0; i < count; i++) {
            sum += Math.abs(x[i]);
            furthest = sign * x[i] > furthest ? sign * x[i] : furthest;
        }
        level = sum / Math.max(1, count);
        overshoot = furthest;
        rms = Math.sqrt(power(0, count));
        if (rms == 0) {
            count = 0;
        }
        int rim = Math.max(3, scale.frames(floor > 0 ? SMEARED_RIM_SECONDS : RIM_SECONDS));
        step = count == 0 ? 0 : (floor > 0 ? Math.sqrt(power(0, rim)) : Math.abs(x[0])) / rms;
        measureFlats(run.value);
        double noise = Math.max(grain / 2, 2 * floor);
        presence = count == 0 ? 0 : presence(rim, noise);
        // From close by, the tail of a fade looks like a cut into a smear.
        if (count > 0 && (run.isConstant() || direction > 0)) {
            double near = (power(0, rim) - noise * noise) / (power(0, NEAR_RIMS * rim) + Double.MIN_NORMAL);
            presence = Math.max(presence, Math.min(Math.sqrt(Math.max(0, near)), MOST_NEAR_GAIN * presence));
        }
        hasStep = step > PLAIN_STEP
                || (floor <= grain && count > 2 && Math.abs(x[0]) > STEP_SLOPES * (Math.abs(x[2] - x[0]) / 2 + grain));
        measureStillness(runFrames, 4 * floor);
    }

    private double presence(int rim, double noise) {
        double fadeRate = 1.0 / scale.frames(FASTEST_FADE_SECONDS);
        double best = 0;
        double reference = 0;
        double noisePower = noise * noise;
        for (int order = 0; order <= 2; order++) {
            reference = power(order, count) + reference * fadeRate * fadeRate;
            best = Math.max(best, (power(order, rim + order) - noisePower) / reference);
            // Each difference doubles the largest amplitude that noise can have.
            noisePower *= 4;
        }
        return Math.sqrt(best);
    }

    /** Returns the mean square of the first samples, or of their first or second differences. */
    private double power(int order, int samples) {
        int end = Math.min(samples, count);
        double sum = 0;
        for (int i = order; i < end; i++) {
            double d = order == 0 ? x[i] : order == 1 ? x[i] - x[i - 1] : x[i] - 2 * x[i - 1] + x[i - 2];
            sum += d * d;
        }
        return sum / Math.max(1, end - order);
    }

    private void measureFlats(double value) {
        int repeats = 0;
        int stairs = 0;
        double largest = scale.grain;
        double smallest = Double.MAX_VALUE;
        for (int i = 1; i < count; i++) {
            double jump = Math.abs(x[i] - x[i - 1]);
            largest = jump > largest ? jump : largest;
            // Companded audio is coarser the further it is from zero.
            boolean asLoud = Math.abs(x[i] + value) >= 0.7 * Math.abs(value);
            smallest = asLoud && jump > 0 && jump < smallest ? jump : smallest;
            if (jump == 0) {
                repeats++;
            } else if (i > 1 && x[i - 1] == x[i - 2] && jump > STAIR_HEIGHT * rms && jump > 1.5 * scale.grain) {
                stairs++;
            }
        }
        int changes = count - 1 - repeats;
        grain = repeats > 0 && smallest < Double.MAX_VALUE ? Math.max(scale.grain, smallest) : scale.grain;
        surprise = step * rms / largest;
        repeatShare = repeats / Math.max(1.0, count - 1);
        stairShare = changes > 0 ? (double) stairs / changes : 1;
    }

    private void measureStillness(long runFrames, double band) {
        long shortest = Math.max(2, Math.min(runFrames / 2, scale.settlingFrames / 3));
        int still = x.length - count;
        int stretch = 0;
        for (int i = 0; i <= count; i++) {
            if (i < count && Math.abs(x[i]) <= band) {
                stretch++;
            } else {
                still += stretch >= shortest ? stretch : 0;
                stretch = 0;
            }
        }
        stillShare = (double) still / x.length;
    }
}
