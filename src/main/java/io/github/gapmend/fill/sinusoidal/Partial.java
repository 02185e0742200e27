package io.github.gapmend.fill.sinusoidal;

import io.github.gapmend.dsp.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * A sinusoid across the gap, at each point of the {@link Grid}.
 *
 * @param start its state at point 0, unless it begins inside the gap
 * @param end its state at the last point with time running forwards, unless it ends inside the gap
 */
record Partial(
        double[] frequenciesHz,
        double[] amplitudes,
        @Nullable Anchor start,
        @Nullable Anchor end) {

    static Partial linking(Forecast before, Forecast after, double[] frequenciesHz, double[] amplitudes) {
        return new Partial(
                frequenciesHz, amplitudes, before.anchor(), after.anchor().reversed());
    }

    /** Returns a partial known only before the gap. */
    static Partial ending(Forecast forecast, double[] amplitudes) {
        return new Partial(forecast.frequenciesHz(), amplitudes, forecast.anchor(), null);
    }

    /** Returns a partial known only after the gap; the amplitudes are counted from that edge. */
    static Partial beginning(Forecast forecast, double[] amplitudes) {
        return new Partial(
                Vectors.reversed(forecast.frequenciesHz(), 0, amplitudes.length),
                Vectors.reversed(amplitudes, 0, amplitudes.length),
                null,
                forecast.anchor().reversed());
    }
}
