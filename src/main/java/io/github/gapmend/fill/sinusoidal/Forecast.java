package io.github.gapmend.fill.sinusoidal;

import io.github.gapmend.dsp.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * A track's predicted course at each point of the {@link Grid}, counted from the track's own edge.
 *
 * @param meanHz the mean of the frequencies
 * @param level the track's amplitude next to the gap, without its tremolo
 * @param voice the harmonic group that it moves with, if any
 */
record Forecast(
        Track track,
        double[] frequenciesHz,
        double[] amplitudes,
        double meanHz,
        double level,
        @Nullable Voice voice) {

    Forecast(Track track, double[] frequenciesHz, double[] amplitudes, double level) {
        this(track, frequenciesHz, amplitudes, Series.mean(frequenciesHz), level, null);
    }

    /** Returns the number of spectra from which the frequencies were predicted. */
    int history() {
        return voice == null ? track.length() : voice.pitch().length;
    }

    /** Returns the partial's state at the frame that touches the gap. */
    Anchor anchor() {
        double measuredHz = track.peak(0).position() * track.timing().binHz();
        return track.anchor()
                .advanced(Math.PI
                        * (measuredHz + frequenciesHz[0])
                        * track.timing().setbackSeconds());
    }

    /** Returns this forecast with the frequencies of a voice's member on the given course. */
    Forecast following(Voice group, double[] course) {
        double[] moved = new double[course.length];
        Vectors.addScaled(moved, group.frequencyHz(track), course, course.length);
        return new Forecast(track, moved, amplitudes, Series.mean(moved), level, group);
    }
}
