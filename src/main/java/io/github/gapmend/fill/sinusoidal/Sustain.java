package io.github.gapmend.fill.sinusoidal;

import io.github.gapmend.dsp.Vectors;
import io.github.gapmend.fill.sinusoidal.Spectrogram.Timing;
import java.util.Arrays;

/** Predicts a stable partial: a constant frequency and level, with the track's tremolo or beating. */
final class Sustain {
    // A longer mean would reach back into the previous note.
    private static final double FREQUENCY_SECONDS = 0.07;
    // Without a tremolo the level is that of the last few spectra: a longer mean would bring back an attack.
    private static final double LEVEL_SECONDS = 0.03;
    // A tremolo of 4 to 8 Hz, whose level correlates this well with itself a cycle earlier.
    private static final double SHORTEST_CYCLE_SECONDS = 0.125;
    private static final double LONGEST_CYCLE_SECONDS = 0.25;
    private static final double RECURRING = 0.8;
    // The predictor remembers a usual cycle, if the track is long enough to fit that many coefficients.
    private static final double ORDER_SECONDS = 0.2;
    private static final double ORDER_SHARE = 0.25;
    // A predicted tremolo is half as deep after this long, as its phase grows uncertain; one that recurs, later.
    private static final double TRUST_SECONDS = 0.5;
    private static final double RECURRING_TRUST_SECONDS = 2;

    private Sustain() {}

    static Forecast forecast(Track track, Grid grid) {
        Timing timing = track.timing();
        double[] frequenciesHz = new double[grid.points()];
        Arrays.fill(frequenciesHz, Series.mean(Series.newest(track.frequenciesHz(), timing.hopsIn(FREQUENCY_SECONDS))));

        double[] logarithms = Series.logarithms(track.amplitudes());
        int memoryHops = timing.hopsIn(ORDER_SECONDS);
        Series.Line decay = Series.line(logarithms);
        double[] tremolo = decay.removedFrom(logarithms);
        int cycleHops = cycleHops(tremolo, timing);
        double centre = Series.mean(Series.newest(tremolo, cycleHops > 0 ? cycleHops : timing.hopsIn(LEVEL_SECONDS)));
        double highest = Series.most(Series.newest(logarithms, memoryHops));
        double level = Math.min(highest, decay.end() + centre);
        int order = Math.min(memoryHops, (int) (ORDER_SHARE * tremolo.length));
        double[] predicted = grid.sample(Series.predict(tremolo, centre, order, grid.hopsToCross(timing)), timing);
        double[] swings =
                Series.clamped(Series.plus(predicted, decay.end() - level), -Double.MAX_VALUE, highest - level);
        double trustSeconds = cycleHops > 0 ? RECURRING_TRUST_SECONDS : TRUST_SECONDS;
        return new Forecast(track, frequenciesHz, swinging(level, swings, trustSeconds, grid), Math.exp(level));
    }

    /** Returns the length of the tremolo's cycle if the track holds two that are alike, and otherwise 0. */
    private static int cycleHops(double[] tremolo, Timing timing) {
        int hops = 0;
        double best = RECURRING;
        int longest = Math.min(timing.hopsIn(LONGEST_CYCLE_SECONDS), tremolo.length / 2);
        for (int lag = timing.hopsIn(SHORTEST_CYCLE_SECONDS); lag <= longest; lag++) {
            int count = tremolo.length - lag;
            double energies = Vectors.energy(tremolo, 0, count) + Vectors.energy(tremolo, lag, tremolo.length);
            double correlation = 2 * Vectors.dot(tremolo, 0, tremolo, lag, count) / energies;
            if (correlation > best) {
                best = correlation;
                hops = lag;
            }
        }
        return hops;
    }

    /** Returns the amplitudes that swing around a level, less and less. Both are given as logarithms. */
    private static double[] swinging(double level, double[] swings, double trustSeconds, Grid grid) {
        double[] amplitudes = new double[swings.length];
        for (int point = 0; point < amplitudes.length; point++) {
            double trust = 1 / (1 + grid.seconds(point) / trustSeconds);
            amplitudes[point] = Math.exp(level + trust * swings[point]);
        }
        return amplitudes;
    }
}
