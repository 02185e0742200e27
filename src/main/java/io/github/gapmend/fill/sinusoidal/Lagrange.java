package io.github.gapmend.fill.sinusoidal;

import io.github.gapmend.dsp.Vectors;
import io.github.gapmend.fill.sinusoidal.analysis.Analysis;
import io.github.gapmend.fill.sinusoidal.analysis.ExtendedSide;
import io.github.gapmend.fill.sinusoidal.analysis.Peak;
import io.github.gapmend.fill.sinusoidal.analysis.PredictionRule;
import io.github.gapmend.fill.sinusoidal.analysis.Series;
import io.github.gapmend.fill.sinusoidal.analysis.Spectrogram;
import io.github.gapmend.fill.sinusoidal.analysis.Track;
import io.github.gapmend.fill.sinusoidal.analysis.Tracker;
import io.github.gapmend.fill.sinusoidal.analysis.WindowSelector;
import io.github.gapmend.fill.sinusoidal.predict.PredictedTrack;
import io.github.gapmend.fill.sinusoidal.predict.TimeGrid;
import io.github.gapmend.fill.sinusoidal.predict.TrackPair;
import io.github.gapmend.fill.sinusoidal.synthesis.Partial;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;

/**
 * Lagrange, Marchand and Rault (2005): frequencies and amplitudes predicted by Burg's method. Equation numbers and the
 * constants that cite none other are the paper's.
 */
final class Lagrange implements SinusoidalMethod {
    private static final double HOPS_PER_WINDOW = 2048.0 / 360;
    private static final int HISTORY = 40;
    private static final double MATCHING_REACH_HZ = 40;
    // Ten times the paper's, which leaves steady partials a hertz apart unlinked, so that notes dip in mid-gap.
    private static final double FREQUENCY_THRESHOLD = 5;
    private static final double AMPLITUDE_THRESHOLD = 0.1;
    // Predictions settle on the mean of the newest spectra. That of the whole history would hold the attack too.
    private static final int FREQUENCY_CENTRE_HOPS = 10;
    // The paper's 30 also reach back into the attack.
    private static final int LEVEL_HOPS = 4;
    // The history, and a window more.
    private static final double CONTEXT_SECONDS = 0.4;
    // The harmonics of a 100 Hz note up to 10 kHz.
    private static final int MOST_PARTIALS = 100;

    @Override
    public double contextSeconds(double gapSeconds) {
        return CONTEXT_SECONDS;
    }

    @Override
    public int windowFrames(List<ExtendedSide> sides, int mostFrames) {
        return WindowSelector.typical(sides.get(0).rateHz(), mostFrames);
    }

    @Override
    public int hopFrames(int windowFrames) {
        return (int) Math.round(windowFrames / HOPS_PER_WINDOW);
    }

    @Override
    public Analysis track(Spectrogram spectrogram) {
        List<Peak> seeds = spectrogram.spectrum(0).strongestPeaks(MOST_PARTIALS);
        return new Analysis(spectrogram, Tracker.follow(spectrogram, seeds, HISTORY, new PredictionRule()));
    }

    @Override
    public List<PredictedTrack> predict(Analysis side, TimeGrid grid) {
        List<PredictedTrack> predictions = new ArrayList<>();
        for (Track track : side.tracks()) {
            double[] amplitudes = track.amplitudes();
            double[] frequenciesHz = track.frequenciesHz();
            double level = Series.newestMean(amplitudes, LEVEL_HOPS);
            double centreHz = Series.newestMean(frequenciesHz, FREQUENCY_CENTRE_HOPS);
            predictions.add(new PredictedTrack(
                    track,
                    predict(frequenciesHz, centreHz, track, grid),
                    predict(amplitudes, level, track, grid),
                    level));
        }
        return predictions;
    }

    private static double[] predict(double[] history, double centre, Track track, TimeGrid grid) {
        double[] predicted = Series.predict(history, centre, history.length / 2, grid.hopsToCross(track.scale()));
        // A model of half the order of its data can swing far outside anything that the track did.
        return grid.sample(Series.clamped(predicted, StatUtils.min(history), StatUtils.max(history)), track.scale());
    }

    /** Equations 24 to 26. */
    @Override
    public List<TrackPair> match(List<PredictedTrack> before, List<PredictedTrack> after, TimeGrid grid) {
        return TrackPair.nearestFirst(before, after, (first, second) -> {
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
        return MathArrays.distance(forwards, Vectors.reversed(backwards, 0, backwards.length))
                / Math.sqrt(forwards.length);
    }

    /** Equations 27 and 32 to 34: each amplitude is tilted to end at the other side's level, then both are faded. */
    @Override
    public Partial blend(PredictedTrack before, PredictedTrack after, TimeGrid grid) {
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
    static double[] crossfade(double beforeLength, double afterLength, TimeGrid grid) {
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

    /**
     * Equations 41 to 44, with both lengths that of the gap: the prediction is tilted to reach zero at the far edge, and
     * ends where it first does.
     */
    @Override
    public double[] fade(PredictedTrack predicted, TimeGrid grid) {
        double[] amplitudes = new double[grid.points()];
        for (int point = 0; point < grid.steps(); point++) {
            double amplitude = predicted.amplitudes()[point]
                    - grid.share(point) * predicted.amplitudes()[grid.steps()];
            if (amplitude <= 0) {
                break;
            }
            amplitudes[point] = amplitude;
        }
        return amplitudes;
    }

    /** Equations 35 to 39. */
    @Override
    public boolean spreadsPhaseErrorEvenly() {
        return true;
    }
}
