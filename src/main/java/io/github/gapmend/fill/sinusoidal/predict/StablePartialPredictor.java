package io.github.gapmend.fill.sinusoidal.predict;

import io.github.gapmend.dsp.Vectors;
import io.github.gapmend.fill.sinusoidal.analysis.Series;
import io.github.gapmend.fill.sinusoidal.analysis.SpectrogramScale;
import io.github.gapmend.fill.sinusoidal.analysis.Track;
import org.apache.commons.math3.stat.StatUtils;

/** Predicts a stable partial: a constant frequency and level, with the track's tremolo or beating. */
public final class StablePartialPredictor {
    // A longer mean would reach back into the previous note.
    private static final double FREQUENCY_SECONDS = 0.045;
    // Without a tremolo the level is that of the last few spectra: a longer mean would bring back an attack.
    private static final double LEVEL_SECONDS = 0.03;
    // A tremolo of 4 to 8 Hz, whose level correlates this well with itself a cycle earlier.
    private static final double SHORTEST_CYCLE_SECONDS = 0.125;
    private static final double LONGEST_CYCLE_SECONDS = 0.25;
    private static final double PERIODIC_CORRELATION = 0.8;
    // The model spans a typical cycle, if the track is long enough to fit that many coefficients.
    private static final double ORDER_SECONDS = 0.2;
    private static final double ORDER_SHARE = 0.25;
    // A predicted tremolo is half as deep after this long, as its phase grows uncertain; one that recurs, later.
    private static final double HALF_DEPTH_SECONDS = 0.5;
    private static final double PERIODIC_HALF_DEPTH_SECONDS = 2;

    private StablePartialPredictor() {}

    public static PredictedTrack predict(Track track, TimeGrid grid) {
        SpectrogramScale scale = track.scale();
        double[] frequenciesHz =
                grid.constant(Series.newestMean(track.frequenciesHz(), scale.hopsIn(FREQUENCY_SECONDS)));
        double[] logarithms = Series.logarithms(track.amplitudes());
        int memoryHops = scale.hopsIn(ORDER_SECONDS);
        Series.Line decay = Series.line(logarithms);
        double[] tremolo = decay.removedFrom(logarithms);
        int cycleHops = cycleHops(tremolo, scale);
        double centre = Series.newestMean(tremolo, cycleHops > 0 ? cycleHops : scale.hopsIn(LEVEL_SECONDS));
        double highest = StatUtils.max(Series.newest(logarithms, memoryHops));
        double level = Math.min(highest, decay.end() + centre);
        int order = Math.min(memoryHops, (int) (ORDER_SHARE * tremolo.length));
        double[] predicted = grid.sample(Series.predict(tremolo, centre, order, grid.hopsToCross(scale)), scale);
        double[] modulation =
                Series.clamped(Series.plus(predicted, decay.end() - level), -Double.MAX_VALUE, highest - level);
        double halfDepthSeconds = cycleHops > 0 ? PERIODIC_HALF_DEPTH_SECONDS : HALF_DEPTH_SECONDS;
        return new PredictedTrack(
                track, frequenciesHz, modulated(level, modulation, halfDepthSeconds, grid), Math.exp(level));
    }

    /** Returns the length of the tremolo's cycle if the track holds two that are alike, and otherwise 0. */
    private static int cycleHops(double[] tremolo, SpectrogramScale scale) {
        int hops = 0;
        double best = PERIODIC_CORRELATION;
        int longest = Math.min(scale.hopsIn(LONGEST_CYCLE_SECONDS), tremolo.length / 2);
        for (int lag = scale.hopsIn(SHORTEST_CYCLE_SECONDS); lag <= longest; lag++) {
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

    /** Returns the amplitudes modulated around a level, with falling depth. Both are given as logarithms. */
    private static double[] modulated(double level, double[] modulation, double halfDepthSeconds, TimeGrid grid) {
        double[] amplitudes = new double[modulation.length];
        for (int point = 0; point < amplitudes.length; point++) {
            double depth = 1 / (1 + grid.seconds(point) / halfDepthSeconds);
            amplitudes[point] = Math.exp(level + depth * modulation[point]);
        }
        return amplitudes;
    }
}
