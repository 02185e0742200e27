package io.github.gapmend.fill.sinusoidal;

import io.github.gapmend.fill.sinusoidal.analysis.Analysis;
import io.github.gapmend.fill.sinusoidal.analysis.ExtendedSide;
import io.github.gapmend.fill.sinusoidal.analysis.Peak;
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
import java.util.Arrays;
import java.util.List;

/** Maher (1994): nearest-peak tracks, matched by their slopes and joined by cubics. */
final class Maher implements SinusoidalMethod {
    // Two overlapping windows, which is all that a slope needs.
    private static final double CONTEXT_SECONDS = 0.1;
    // As many as Lagrange follows, so that the two compare fairly.
    private static final int MOST_PARTIALS = 100;
    // The main lobe of a Hann window.
    private static final double TRACKING_REACH_BINS = 2;
    // The paper gives no limit; this is the one under which Lagrange et al. tested it.
    private static final double MATCHING_REACH_HZ = 40;
    // The paper's claimed reach. A slope taken from two spectra means nothing further on.
    private static final double SLOPE_SECONDS = 0.03;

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
        return windowFrames / 4;
    }

    @Override
    public Analysis track(Spectrogram spectrogram) {
        List<Peak> peaks = spectrogram.spectrum(0).strongestPeaks(spectrogram.windowFrames());
        // Pre-emphasis of 6 dB an octave keeps the high partials among the chosen.
        peaks.sort((a, b) -> Double.compare(b.amplitude() * b.position(), a.amplitude() * a.position()));
        List<Track> tracks = Tracker.follow(
                spectrogram, Tracker.first(MOST_PARTIALS, peaks), 2, Tracker.nearestWithin(TRACKING_REACH_BINS));
        return new Analysis(spectrogram, tracks);
    }

    @Override
    public List<PredictedTrack> predict(Analysis side, TimeGrid grid) {
        List<PredictedTrack> predictions = new ArrayList<>();
        for (Track track : side.tracks()) {
            double[] frequenciesHz = track.frequenciesHz();
            double slopeHz = Series.line(frequenciesHz).slope() / track.scale().hopSeconds();
            double[] line = new double[grid.points()];
            for (int point = 0; point < line.length; point++) {
                double seconds = Math.min(SLOPE_SECONDS, track.scale().setbackSeconds() + grid.seconds(point));
                line[point] = frequenciesHz[frequenciesHz.length - 1] + slopeHz * seconds;
            }
            double[] held = new double[grid.points()];
            Arrays.fill(held, track.peak(0).amplitude());
            predictions.add(new PredictedTrack(track, line, held, held[0]));
        }
        return predictions;
    }

    @Override
    public List<TrackPair> match(List<PredictedTrack> before, List<PredictedTrack> after, TimeGrid grid) {
        return TrackPair.nearestFirst(before, after, (first, second) -> {
            double missHz = Math.abs(first.frequenciesHz()[grid.steps()] - second.frequenciesHz()[0]);
            return missHz < MATCHING_REACH_HZ ? missHz : Double.POSITIVE_INFINITY;
        });
    }

    /** The frequency is a line, which meeting the phases bends into the paper's cubic phase. */
    @Override
    public Partial blend(PredictedTrack before, PredictedTrack after, TimeGrid grid) {
        double from = before.amplitudes()[0];
        double to = after.amplitudes()[0];
        double fromSlope = rise(before.track(), grid);
        double toSlope = rise(after.track(), grid);
        double[] frequenciesHz = new double[grid.points()];
        double[] amplitudes = new double[grid.points()];
        for (int point = 0; point < amplitudes.length; point++) {
            double t = grid.share(point);
            double u = 1 - t;
            frequenciesHz[point] = u * before.frequenciesHz()[0] + t * after.frequenciesHz()[0];
            double cubic = u * u * ((1 + 2 * t) * from + t * fromSlope) + t * t * ((1 + 2 * u) * to + u * toSlope);
            amplitudes[point] = Math.max(0, cubic);
        }
        return Partial.linking(before, after, frequenciesHz, amplitudes);
    }

    private static double rise(Track track, TimeGrid grid) {
        double perSecond =
                Series.line(track.amplitudes()).slope() / track.scale().hopSeconds();
        return perSecond * Math.min(SLOPE_SECONDS, grid.seconds());
    }

    @Override
    public double[] fadeOut(PredictedTrack before, TimeGrid grid) {
        double[] amplitudes = new double[grid.points()];
        for (int point = 0; point < amplitudes.length; point++) {
            amplitudes[point] = before.amplitudes()[point] * (1 - grid.share(point));
        }
        return amplitudes;
    }

    @Override
    public double[] fadeIn(PredictedTrack after, TimeGrid grid) {
        return fadeOut(after, grid);
    }

    @Override
    public boolean addsNoise() {
        return false;
    }
}
