package io.github.gapmend.fill.sinusoidal;

import io.github.gapmend.dsp.Vectors;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Lagrange, Marchand and Rault (2005): frequencies and amplitudes predicted by Burg's method. Equation numbers and the
 * constants that cite none other are the paper's.
 */
final class Lagrange implements Parts {
    private static final double HOPS_A_WINDOW = 2048.0 / 360;
    private static final int HISTORY = 40;
    private static final int LEVEL_HOPS = 30;
    private static final double MATCHING_REACH_HZ = 40;
    // Ten times the paper's, which leaves steady partials a hertz apart unlinked, so that notes dip in mid-gap.
    private static final double FREQUENCY_THRESHOLD = 5;
    private static final double AMPLITUDE_THRESHOLD = 0.1;
    // The paper leaves its tracker to another; these are the least that follow a vibrato from hop to hop.
    private static final int TRACKING_HISTORY = 8;
    private static final int TRACKING_ORDER = 2;
    private static final double TRACKING_REACH_BINS = 1.5;
    // A prediction settles on the mean of the last cycle of vibrato; the whole history's would hold the attack too.
    private static final int CENTRE_HOPS = 20;
    // The history, and a window more.
    private static final double CONTEXT_SECONDS = 0.4;
    // The harmonics of a 100 Hz note up to 10 kHz.
    private static final int MOST_PARTIALS = 100;

    @Override
    public double contextSeconds(double gapSeconds) {
        return CONTEXT_SECONDS;
    }

    @Override
    public int windowFrames(List<Context> sides, int mostFrames) {
        return Windows.usual(sides.get(0).rateHz(), mostFrames);
    }

    @Override
    public int hopFrames(int windowFrames) {
        return (int) Math.round(windowFrames / HOPS_A_WINDOW);
    }

    @Override
    public Analysis track(Spectrogram spectrogram) {
        List<Peak> seeds = spectrogram.spectrum(0).strongestPeaks(MOST_PARTIALS);
        return new Analysis(spectrogram, Tracker.follow(spectrogram, seeds, HISTORY, Lagrange::predictedPeak));
    }

    private static @Nullable Peak predictedPeak(Track track, Spectrum spectrum, boolean[] taken) {
        double[] positions = new double[Math.min(TRACKING_HISTORY, track.length())];
        for (int i = 0; i < positions.length; i++) {
            positions[i] = track.peak(track.length() - positions.length + i).position();
        }
        double expected = positions.length <= 2 * TRACKING_ORDER
                ? track.farthest().position()
                : Series.predict(positions, Series.mean(positions), TRACKING_ORDER, 1)[1];
        return Tracker.nearest(spectrum, taken, expected, TRACKING_REACH_BINS);
    }

    @Override
    public List<Forecast> predict(Analysis side, Grid grid) {
        List<Forecast> forecasts = new ArrayList<>();
        for (Track track : side.tracks()) {
            double[] amplitudes = track.amplitudes();
            double level = Series.mean(Series.newest(amplitudes, LEVEL_HOPS + 1));
            forecasts.add(new Forecast(
                    track, predict(track.frequenciesHz(), track, grid), predict(amplitudes, track, grid), level));
        }
        return forecasts;
    }

    private static double[] predict(double[] history, Track track, Grid grid) {
        int hops = grid.hopsToCross(track.timing());
        double centre = Series.mean(Series.newest(history, CENTRE_HOPS));
        double[] predicted = Series.predict(history, centre, history.length / 2, hops);
        // A model of half the order of its data can swing far outside anything that the track did.
        double lowest = Series.least(history);
        double highest = Series.most(history);
        return grid.sample(
                Series.clamped(predicted, Math.max(0, 2 * lowest - highest), 2 * highest - lowest), track.timing());
    }

    /** Equations 24 to 26. */
    @Override
    public List<Link> match(List<Forecast> before, List<Forecast> after, Grid grid) {
        return Link.nearestFirst(before, after, (first, second) -> {
            // Spares the sums for pairs that are nowhere near each other.
            if (Math.abs(first.meanHz() - second.meanHz()) > MATCHING_REACH_HZ) {
                return Double.POSITIVE_INFINITY;
            }
            double distanceHz = distance(first.frequenciesHz(), second.frequenciesHz());
            boolean alike = distanceHz < MATCHING_REACH_HZ
                    && agree(first.frequenciesHz(), second.frequenciesHz(), FREQUENCY_THRESHOLD)
                    && agree(first.amplitudes(), second.amplitudes(), AMPLITUDE_THRESHOLD);
            return alike ? distanceHz : Double.POSITIVE_INFINITY;
        });
    }

    private static boolean agree(double[] forwards, double[] backwards, double threshold) {
        return distance(forwards, backwards)
                < threshold * (1 + Series.deviation(forwards) + Series.deviation(backwards));
    }

    private static double distance(double[] forwards, double[] backwards) {
        double[] difference = Vectors.reversed(backwards, 0, backwards.length);
        Vectors.addScaled(difference, -1, forwards, forwards.length);
        return Math.sqrt(Vectors.energy(difference, 0, difference.length) / difference.length);
    }

    /** Equations 27 and 32 to 34: each amplitude is tilted to end at the other side's level, then both are faded. */
    @Override
    public Partial blend(Forecast before, Forecast after, Grid grid) {
        int last = grid.steps();
        double[] weights = crossfade(before.track().length(), after.track().length(), grid);
        double beforeMiss = after.level() - before.amplitudes()[last];
        double afterMiss = before.level() - after.amplitudes()[last];
        double[] frequenciesHz = new double[grid.points()];
        double[] amplitudes = new double[grid.points()];
        for (int point = 0; point <= last; point++) {
            double w = weights[point];
            double forwards = before.amplitudes()[point] + grid.share(point) * beforeMiss;
            double backwards = after.amplitudes()[last - point] + grid.share(last - point) * afterMiss;
            frequenciesHz[point] = w * before.frequenciesHz()[point] + (1 - w) * after.frequenciesHz()[last - point];
            amplitudes[point] = Math.max(0, w * forwards + (1 - w) * backwards);
        }
        return Partial.linking(before, after, frequenciesHz, amplitudes);
    }

    /** Equations 28 to 31: falls from 1 to 0, and passes one half where it divides the gap as the tracks' lengths. */
    static double[] crossfade(double beforeLength, double afterLength, Grid grid) {
        double longerShare = Math.max(beforeLength, afterLength) / (beforeLength + afterLength);
        double exponent = Math.log(0.5) / Math.log(0.5 + 0.5 * Math.cos(Math.PI * longerShare));
        double[] weights = new double[grid.points()];
        for (int point = 0; point < weights.length; point++) {
            double cosine = 0.5 + 0.5 * Math.cos(Math.PI * grid.share(point));
            weights[point] =
                    beforeLength > afterLength ? Math.pow(cosine, exponent) : 1 - Math.pow(1 - cosine, exponent);
        }
        return weights;
    }

    @Override
    public double[] fadeOut(Forecast before, Grid grid) {
        return fade(before.amplitudes(), grid.steps());
    }

    @Override
    public double[] fadeIn(Forecast after, Grid grid) {
        return fade(after.amplitudes(), grid.steps() / 2);
    }

    /** Equations 41 to 44: the prediction is tilted to reach zero after {@code steps}, and ends where it first does. */
    private static double[] fade(double[] predicted, int steps) {
        double[] amplitudes = new double[predicted.length];
        for (int point = 0; point < steps; point++) {
            double amplitude = predicted[point] - predicted[steps] * point / steps;
            if (amplitude <= 0) {
                break;
            }
            amplitudes[point] = amplitude;
        }
        return amplitudes;
    }

    @Override
    public boolean addsNoise() {
        return false;
    }
}
