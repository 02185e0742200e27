package io.github.gapmend.detect.dropout.run;

import io.github.gapmend.detect.SampleWindow;

/** Estimates how likely the sound before a flat run was to make it by rounding alone. Allocates nothing. */
public final class ChanceTest {
    /** An hour of audio has about 10^8 samples; a run must be rarer than that by chance. */
    private static final double RAREST_DECADES = 9;
    /** Rounding makes jumps of one or two quantisation steps, and turns a sound of that size into silence. */
    private static final double FAINTEST_STEPS = 3;
    /** Dither must be this far below the sound, or soft passages are full of such runs. */
    private static final double FAINTEST_STEPS_BEFORE_DITHER = 8 * FlatRunFinder.DITHER_STEPS;
    /** Undamaged sound jumps by this many times its mean change all the time. */
    private static final double USUAL_JUMP = 3;
    /** In undamaged recordings, a jump ten times as large is about a thousand times as rare. */
    private static final double JUMP_TAIL = 3;
    /** A sound that repeats more of its samples than this is made of held values. */
    private static final double MOST_REPEATS = 0.4;

    private final DetectorParameters parameters;
    private final SampleWindow window;
    private final int channel;

    // Means over the sound that was measured last.
    private double level;
    private double slope;
    private double curvature;
    private double repeatShare;
    /** Its smallest change, which shows the true quantisation step of audio that once had fewer bits. */
    private double finestChange;

    public ChanceTest(DetectorParameters parameters, SampleWindow window, int channel) {
        this.parameters = parameters;
        this.window = window;
        this.channel = channel;
    }

    /** Returns minus the log10 of the chance of a short run of zeros, whatever other zeros are near. */
    public double decadesOfZeros(long start, long end) {
        double jumpIn = Math.abs(window.at(channel, start - 1));
        double jumpOut = Math.abs(window.at(channel, end));
        if (Math.min(jumpIn, jumpOut) <= FAINTEST_STEPS * parameters.step) {
            return 0;
        }
        measure(start, 0, 0);
        return decades(end - start, finestChange, 0, jumpIn, jumpOut);
    }

    boolean rulesOutChance(Run.Kind kind, long start, long end, double value, boolean hasEnded) {
        long edge = kind == Run.Kind.HELD ? start - 1 : start;
        double jumpIn = Math.abs(window.at(channel, edge - 1) - value);
        double jumpOut = hasEnded ? Math.abs(window.at(channel, end) - value) : 0;
        boolean isShort = end - start < parameters.smearFrames;
        double band = (kind == Run.Kind.DITHER ? 2 * FlatRunFinder.DITHER_STEPS : 1) * parameters.step;
        if ((isShort && Math.max(jumpIn, jumpOut) <= FAINTEST_STEPS * band)
                || (kind == Run.Kind.DITHER && isDigitalSilence(start, end))) {
            return false;
        }
        measure(edge, value, kind == Run.Kind.HELD ? Double.MAX_VALUE : band);
        double faintest = kind == Run.Kind.DITHER ? FAINTEST_STEPS_BEFORE_DITHER : FAINTEST_STEPS;
        if (level < faintest * parameters.step || (kind == Run.Kind.HELD && repeatShare > MOST_REPEATS)) {
            return false;
        }
        if (!isShort) {
            return true;
        }
        double widest = Math.max(band, finestChange);
        // The second test reads four times as many samples, so it is made only after the first.
        return decades(end - start, widest, repeatShare, jumpIn, jumpOut) >= RAREST_DECADES
                && decades(end - start, widest, repeatShareAtAnyLevel(edge, band), jumpIn, jumpOut) >= RAREST_DECADES;
    }

    /** Audio that once had coarse steps or ADPCM repeats samples far more often than its steps explain. */
    private double repeatShareAtAnyLevel(long edge, double band) {
        int repeats = 0;
        for (long frame = edge - parameters.sideFrames; frame < edge; frame++) {
            double sample = window.at(channel, frame);
            repeats += sample != 0 && Math.abs(sample - window.at(channel, frame - 1)) < band ? 1 : 0;
        }
        return (double) repeats / parameters.sideFrames;
    }

    /** Measures the sound before an edge. Repeated samples count only below a magnitude. */
    private void measure(long edge, double value, double repeatLimit) {
        double weight = 1.0 / parameters.levelFrames;
        level = 0;
        slope = 0;
        curvature = 0;
        repeatShare = 0;
        finestChange = 1;
        double next = window.at(channel, edge - 1);
        double nextChange = 0;
        for (long frame = edge - 2; frame >= edge - 1 - parameters.levelFrames; frame--) {
            double sample = window.at(channel, frame);
            double change = next - sample;
            level += weight * Math.abs(sample - value);
            slope += weight * Math.abs(change);
            curvature += weight * Math.abs(change - nextChange);
            repeatShare += change == 0 && Math.abs(sample) < repeatLimit ? weight : 0;
            finestChange = change != 0 && Math.abs(change) < finestChange ? Math.abs(change) : finestChange;
            nextChange = change;
            next = sample;
        }
        finestChange = Math.max(finestChange, parameters.step);
    }

    private double decades(long frames, double band, double leastRepeatChance, double jumpIn, double jumpOut) {
        double change = Math.max(parameters.step, Math.min(slope, curvature));
        double repeatChance = Math.max(leastRepeatChance, band / (band + 2 * change));
        double usual = USUAL_JUMP * Math.max(finestChange, slope);
        return -frames * StrictMath.log10(repeatChance)
                + JUMP_TAIL * StrictMath.log10(Math.max(1, jumpIn / usual) * Math.max(1, jumpOut / usual));
    }

    /** A run of zeros with a few small samples at its ends has a finder of its own, which knows its bounds exactly. */
    private boolean isDigitalSilence(long start, long end) {
        long margin = (end - start) / 4;
        return window.level(channel, start + margin, end - margin) <= parameters.silenceLevel;
    }
}
