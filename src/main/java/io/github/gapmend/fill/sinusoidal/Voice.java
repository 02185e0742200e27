package io.github.gapmend.fill.sinusoidal;

import io.github.gapmend.dsp.Vectors;
import io.github.gapmend.fill.sinusoidal.Spectrogram.Timing;
import java.util.List;

/**
 * A harmonic group: tracks whose frequencies move together. Their common movement is measured better than any one
 * track's, and predicting it once keeps them harmonic.
 *
 * @param pitch the natural logarithm of frequency in order towards the gap, 0 at the newest spectrum
 * @param isDominant whether it is most of the sound
 */
record Voice(List<Track> members, double[] pitch, boolean isDominant) {
    // The mean over one cycle of a usual vibrato is the note's pitch.
    static final double CYCLE_SECONDS = 0.18;

    // A prediction stays within the range of the last cycle, widened by this share on each side.
    private static final double RANGE_SECONDS = 0.2;
    private static final double OVERSHOOT = 0.2;
    // The steps of a glide change by less than this share of their size.
    private static final double JAGGED = 0.6;
    // The predictor remembers a cycle, if the history is long enough to fit that many coefficients.
    private static final double ORDER_SECONDS = 0.2;
    private static final double ORDER_SHARE = 0.33;
    // The singer's formant: the highest that loud harmonics commonly lie.
    private static final double UPPER_HARMONIC_HZ = 3000;
    // A few spectra, to average out the error of one.
    private static final double MEMBER_SECONDS = 0.05;
    // A line leaves most of a vibrato unexplained over this time, and little of a slide.
    private static final double SLIDE_SECONDS = 0.3;
    private static final double SLIDE_UNEXPLAINED = 0.5;

    /** Returns whether the pitch glides. Partials too close to resolve beat instead, and jump about. */
    boolean isSmooth() {
        double[] steps = Series.steps(Series.newest(pitch, timing().hopsIn(CYCLE_SECONDS)));
        return steps.length > 1
                && Series.mean(Series.magnitudes(Series.steps(steps))) < JAGGED * Series.mean(Series.magnitudes(steps));
    }

    /** Returns a member's frequency at the newest spectrum, as its recent course and the group's agree on it. */
    double frequencyHz(Track member) {
        double[] rest = Series.minusNewest(member.logFrequencies(), pitch);
        return Math.exp(Series.mean(Series.newest(rest, timing().hopsIn(MEMBER_SECONDS))));
    }

    /** Returns the median size of the pitch's recent slope, by the second. */
    double drift() {
        double[] recent = Series.newest(pitch, timing().hopsIn(CYCLE_SECONDS) + 1);
        return Series.median(Series.magnitudes(Series.steps(recent))) / timing().hopSeconds();
    }

    /** Returns the bins that an upper harmonic crosses in one window. */
    double smearBins() {
        return drift() * UPPER_HARMONIC_HZ / (timing().binHz() * timing().binHz());
    }

    /** Returns the pitch from the newest spectrum back to the oldest. */
    double[] pitchOutwards() {
        return Vectors.reversed(pitch, 0, pitch.length);
    }

    /** Returns the pitch's rise a second towards the gap if that is most of its recent movement, and otherwise 0. */
    double slide() {
        double[] recent = Series.newest(pitch, timing().hopsIn(SLIDE_SECONDS));
        Series.Line line = Series.line(recent);
        boolean slides = Series.deviation(line.removedFrom(recent)) < SLIDE_UNEXPLAINED * Series.deviation(recent);
        return slides ? line.slope() / timing().hopSeconds() : 0;
    }

    /** Returns the predicted frequency at each point of the grid, as a multiple of that at the newest spectrum. */
    double[] course(Grid grid) {
        return course(pitch, 0, grid);
    }

    /** Returns the course with the measured slide replaced by the given one. */
    double[] slidingCourse(double slide, Grid grid) {
        double[] recent = Series.newest(pitch, timing().hopsIn(SLIDE_SECONDS));
        return course(new Series.Line(0, Series.line(recent).slope()).removedFrom(recent), slide, grid);
    }

    private double[] course(double[] history, double slide, Grid grid) {
        Timing timing = timing();
        double[] course = grid.sample(predict(history, grid.hopsToCross(timing)), timing);
        for (int point = 0; point < course.length; point++) {
            course[point] = Math.exp(course[point] + slide * (timing.setbackSeconds() + grid.seconds(point)));
        }
        return course;
    }

    private double[] predict(double[] history, int hops) {
        double centre = Series.mean(Series.newest(history, timing().hopsIn(CYCLE_SECONDS)));
        int order = Math.min(timing().hopsIn(ORDER_SECONDS), (int) (ORDER_SHARE * history.length));
        double[] predicted = Series.predict(history, centre, order, hops);
        double[] recent = Series.newest(history, timing().hopsIn(RANGE_SECONDS));
        double lowest = Series.least(recent);
        double highest = Series.most(recent);
        double margin = OVERSHOOT * (highest - lowest);
        return Series.clamped(predicted, lowest - margin, highest + margin);
    }

    Timing timing() {
        return members.get(0).timing();
    }
}
