package io.github.gapmend.fill.sinusoidal.synthesis;

import io.github.gapmend.dsp.Vectors;
import io.github.gapmend.fill.sinusoidal.analysis.PartialState;
import io.github.gapmend.fill.sinusoidal.predict.PredictedTrack;
import io.github.gapmend.fill.sinusoidal.predict.TimeGrid;
import org.jspecify.annotations.Nullable;

/**
 * A sinusoid across the gap, at each point of the {@link TimeGrid}.
 *
 * @param start its state at point 0, unless it begins inside the gap
 * @param end its state at the last point with time running forwards, unless it ends inside the gap
 */
public record Partial(
        double[] frequenciesHz,
        double[] amplitudes,
        @Nullable PartialState start,
        @Nullable PartialState end) {

    public static Partial linking(
            PredictedTrack before, PredictedTrack after, double[] frequenciesHz, double[] amplitudes) {
        return new Partial(
                frequenciesHz, amplitudes, before.state(), after.state().reversed());
    }

    /** Returns a partial known only before the gap. */
    public static Partial ending(PredictedTrack predicted, double[] amplitudes) {
        return new Partial(predicted.frequenciesHz(), amplitudes, predicted.state(), null);
    }

    /** Returns a partial known only after the gap; the amplitudes are counted from that edge. */
    public static Partial beginning(PredictedTrack predicted, double[] amplitudes) {
        return new Partial(
                Vectors.reversed(predicted.frequenciesHz(), 0, amplitudes.length),
                Vectors.reversed(amplitudes, 0, amplitudes.length),
                null,
                predicted.state().reversed());
    }
}
