package io.github.gapmend.fill.sinusoidal.predict;

import io.github.gapmend.fill.sinusoidal.analysis.HarmonicGroup;
import io.github.gapmend.fill.sinusoidal.analysis.PartialState;
import io.github.gapmend.fill.sinusoidal.analysis.Track;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.jspecify.annotations.Nullable;

/**
 * A track's predicted contour at each point of the {@link TimeGrid}, counted from the track's own edge.
 *
 * @param meanHz the mean of the frequencies
 * @param level the track's amplitude next to the gap, without its tremolo
 * @param group the harmonic group that it moves with, if any
 */
public record PredictedTrack(
        Track track,
        double[] frequenciesHz,
        double[] amplitudes,
        double meanHz,
        double level,
        @Nullable HarmonicGroup group) {

    public PredictedTrack(Track track, double[] frequenciesHz, double[] amplitudes, double level) {
        this(track, frequenciesHz, amplitudes, StatUtils.mean(frequenciesHz), level, null);
    }

    /** Returns the number of spectra from which the frequencies were predicted. */
    public int history() {
        return group == null ? track.length() : group.pitch().length;
    }

    /** Returns the partial's state at the frame that touches the gap. */
    public PartialState state() {
        double measuredHz = track.peak(0).position() * track.scale().binHz();
        return track.state()
                .advanced(Math.PI
                        * (measuredHz + frequenciesHz[0])
                        * track.scale().setbackSeconds());
    }

    /** Returns this prediction with the frequencies of a group's member on the given contour. */
    public PredictedTrack following(HarmonicGroup group, double[] contour) {
        double[] moved = MathArrays.scale(group.frequencyHz(track), contour);
        return new PredictedTrack(track, moved, amplitudes, StatUtils.mean(moved), level, group);
    }
}
