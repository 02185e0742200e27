package io.github.gapmend.fill.sinusoidal;

import io.github.gapmend.dsp.Vectors;
import io.github.gapmend.fill.sinusoidal.Spectrogram.Timing;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A harmonic group: tracks whose frequencies move together. Their common movement is measured better than any one
 * track's, and predicting it once keeps them harmonic.
 *
 * @param pitch the natural logarithm of frequency in order towards the gap, 0 at the newest spectrum
 * @param isDominant whether it is most of the sound
 */
record Voice(List<Track> members, double[] pitch, boolean isDominant) {
    private static final int MOST_VOICES = 3;
    private static final double RANGE_SECONDS = 0.2;
    private static final double OVER = 0.2;
    private static final double JAGGED = 0.6;
    private static final double LEAP = 4;
    private static final double LEAP_FLOOR = 0.01;
    private static final int MOST_SEEDS = 8;
    // Less than half a cycle of vibrato says nothing of its course.
    private static final double SHORTEST_SECONDS = 0.08;
    // A track is variable when it strays by this many of the context's usual steps.
    private static final double VARIABLE_STEPS = 0.5;
    // A member has at most this share of its movement left once the group's is taken away.
    private static final double UNEXPLAINED = 0.7;
    // Beating partials wobble alone; a track needs company, or this share of the sound, to count as a voice.
    private static final double LONE_SHARE = 0.7;
    private static final double GROUP_SHARE = 0.2;
    // The mean over one cycle of a usual vibrato is the note's pitch.
    private static final double CYCLE_SECONDS = 0.18;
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

    /** Returns the voices among tracks that are given strongest first. Tracks in none of them are stable. */
    static List<Voice> among(List<Track> tracks) {
        Steadiness steadiness = Steadiness.of(tracks);
        List<Voice> voices = new ArrayList<>();
        List<Track> free = new ArrayList<>(tracks);
        double total = amplitude(tracks);
        for (Track seed : Tracker.first(MOST_SEEDS, tracks)) {
            if (voices.size() < MOST_VOICES && free.contains(seed) && isVariable(seed, steadiness)) {
                double[] pitch = commonPitch(followers(commonPitch(List.of(seed)), free, false));
                List<Track> sure = followers(pitch, free, false);
                double share = amplitude(sure) / total;
                if (share > (sure.size() > 1 ? GROUP_SHARE : LONE_SHARE)) {
                    pitch = sinceLastLeap(commonPitch(sure), seed.timing());
                    List<Track> members = followers(pitch, free, share > 0.5);
                    if (free.removeAll(members)) {
                        voices.add(new Voice(members, pitch, share > 0.5));
                    }
                }
            }
        }
        return voices;
    }

    /** Returns the part of a pitch that belongs to the present note. */
    private static double[] sinceLastLeap(double[] pitch, Timing timing) {
        double[] steps = Series.magnitudes(Series.steps(pitch));
        double usual = Series.quantile(Series.newest(steps, timing.hopsIn(CYCLE_SECONDS)), 0.5);
        double limit = LEAP * usual + LEAP_FLOOR * timing.hopSeconds() / 0.02;
        int from = Math.max(0, steps.length - 2);
        while (from > 0 && steps[from - 1] < limit) {
            from--;
        }
        return Arrays.copyOfRange(pitch, from, pitch.length);
    }

    /** Returns whether the pitch glides. Partials too close to resolve beat instead, and jump about. */
    boolean isSmooth() {
        double[] steps = Series.steps(Series.newest(pitch, timing().hopsIn(CYCLE_SECONDS)));
        return steps.length > 1
                && Series.mean(Series.magnitudes(Series.steps(steps))) < JAGGED * Series.mean(Series.magnitudes(steps));
    }

    private static boolean isVariable(Track track, Steadiness steadiness) {
        double[] hz = track.frequenciesHz();
        double strayErb = Series.deviation(hz) / Steadiness.bandwidthHz(Series.mean(hz));
        return track.length() > 2
                && track.seconds() >= SHORTEST_SECONDS
                && strayErb > VARIABLE_STEPS * steadiness.stepErb();
    }

    private static double amplitude(List<Track> tracks) {
        double sum = 0;
        for (Track track : tracks) {
            sum += track.peak(0).amplitude();
        }
        return sum;
    }

    /** A voice that is most of the sound also takes the tracks that do not clearly go their own way. */
    private static List<Track> followers(double[] pitch, List<Track> tracks, boolean dominant) {
        List<Track> followers = new ArrayList<>();
        for (Track track : tracks) {
            double[] own = Series.newest(track.logFrequencies(), pitch.length);
            double alone = Series.deviation(own);
            double together = Series.deviation(without(pitch, own));
            if (dominant ? together <= alone / UNEXPLAINED : own.length > 2 && together < UNEXPLAINED * alone) {
                followers.add(track);
            }
        }
        return followers;
    }

    private static double[] without(double[] pitch, double[] logFrequencies) {
        double[] rest = Series.newest(logFrequencies, pitch.length);
        Vectors.addScaled(rest, -1, Series.newest(pitch, rest.length), rest.length);
        return rest;
    }

    /** Sums the members' mean step, each weighted by how exactly it is measured. */
    private static double[] commonPitch(List<Track> members) {
        int length = 1;
        for (Track track : members) {
            length = Math.max(length, track.length());
        }
        double[] steps = new double[length];
        double[] weights = new double[length];
        for (Track track : members) {
            double[] own = track.logFrequencies();
            double weight = track.peak(0).amplitude() * track.peak(0).position();
            for (int i = 1; i < own.length; i++) {
                steps[i] += weight * (own[own.length - 1 - i] - own[own.length - i]);
                weights[i] += weight;
            }
        }
        double[] pitch = new double[length];
        for (int i = 1; i < length; i++) {
            pitch[length - 1 - i] = pitch[length - i] + steps[i] / weights[i];
        }
        return pitch;
    }

    /** Returns a member's frequency at the newest spectrum, as its recent course and the group's agree on it. */
    double frequencyHz(Track member) {
        double[] rest = without(pitch, member.logFrequencies());
        return Math.exp(Series.mean(Series.newest(rest, timing().hopsIn(MEMBER_SECONDS))));
    }

    /** Returns the median size of the pitch's recent slope, by the second. */
    double drift() {
        double[] recent = Series.newest(pitch, timing().hopsIn(CYCLE_SECONDS) + 1);
        return Series.quantile(Series.magnitudes(Series.steps(recent)), 0.5) / timing().hopSeconds();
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
        double lo = Series.quantile(recent, 0), hi = Series.quantile(recent, 1);
        for (int i = 0; i < predicted.length; i++) {
            predicted[i] = Math.max(lo - OVER * (hi - lo), Math.min(hi + OVER * (hi - lo), predicted[i]));
        }
        return predicted;
    }

    Timing timing() {
        return members.get(0).timing();
    }
}
