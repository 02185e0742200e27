package io.github.gapmend.fill.sinusoidal.analysis;

import io.github.gapmend.dsp.Vectors;
import java.util.List;
import org.apache.commons.math3.stat.StatUtils;

/**
 * A harmonic group: tracks whose frequencies move together. Their common movement is measured better than any one
 * track's, and predicting it once keeps them harmonic.
 *
 * @param pitch the natural logarithm of frequency in order towards the gap, 0 at the newest spectrum
 * @param isDominant whether it is most of the sound
 */
public record HarmonicGroup(List<Track> members, double[] pitch, boolean isDominant) {
    // The mean over one cycle of a typical vibrato is the note's pitch.
    public static final double CYCLE_SECONDS = 0.18;

    // The steps of a glide change by less than this share of their size.
    private static final double MOST_STEP_CHANGE = 0.6;
    // The singer's formant: the highest that loud harmonics commonly lie.
    private static final double UPPER_HARMONIC_HZ = 3000;
    // A few spectra, to average out the error of one.
    private static final double MEMBER_SECONDS = 0.05;
    // A line leaves most of a vibrato unexplained over this time, and little of a glissando.
    public static final double GLISSANDO_SECONDS = 0.3;
    private static final double GLISSANDO_UNEXPLAINED = 0.5;

    /** Returns whether the pitch glides. Partials too close to resolve beat instead, and jump about. */
    boolean isSmooth() {
        double[] steps = Series.differences(Series.newest(pitch, scale().hopsIn(CYCLE_SECONDS)));
        return steps.length > 1
                && StatUtils.mean(Series.magnitudes(Series.differences(steps)))
                        < MOST_STEP_CHANGE * StatUtils.mean(Series.magnitudes(steps));
    }

    /** Returns a member's frequency at the newest spectrum, as its recent contour and the group's agree on it. */
    public double frequencyHz(Track member) {
        double[] rest = Series.minusNewest(member.logFrequencies(), pitch);
        return Math.exp(Series.newestMean(rest, scale().hopsIn(MEMBER_SECONDS)));
    }

    /** Returns the median size of the pitch's recent slope, by the second. */
    public double pitchRate() {
        double[] recent = Series.newest(pitch, scale().hopsIn(CYCLE_SECONDS) + 1);
        return Series.median(Series.magnitudes(Series.differences(recent))) / scale().hopSeconds();
    }

    /** Returns the bins that an upper harmonic crosses in one window. */
    public double smearBins() {
        return pitchRate() * UPPER_HARMONIC_HZ / (scale().binHz() * scale().binHz());
    }

    /** Returns the pitch from the newest spectrum back to the oldest. */
    double[] pitchOutwards() {
        return Vectors.reversed(pitch, 0, pitch.length);
    }

    /** Returns the pitch's rise a second towards the gap if that is most of its recent movement, and otherwise 0. */
    public double glissando() {
        double[] recent = Series.newest(pitch, scale().hopsIn(GLISSANDO_SECONDS));
        Series.Line line = Series.line(recent);
        boolean glides = Series.deviation(line.removedFrom(recent)) < GLISSANDO_UNEXPLAINED * Series.deviation(recent);
        return glides ? line.slope() / scale().hopSeconds() : 0;
    }

    public SpectrogramScale scale() {
        return members.get(0).scale();
    }
}
