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

/** Maher (1994): nearest-peak tracks, matched by their slopes and joined by lines or cubics. */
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
            double amplitude = track.peak(0).amplitude();
            double frequencyHz = track.peak(0).position() * track.scale().binHz();
            predictions.add(new PredictedTrack(track, grid.constant(frequencyHz), grid.constant(amplitude), amplitude));
        }
        return predictions;
    }

    /** Steps 1 and 2: the predicted frequencies are sorted, and dealt out in the tracks' order, so that none cross. */
    @Override
    public List<TrackPair> match(List<PredictedTrack> before, List<PredictedTrack> after, TimeGrid grid) {
        double[] startsHz = new double[before.size()];
        double[] endsHz = new double[before.size()];
        for (int i = 0; i < endsHz.length; i++) {
            Track track = before.get(i).track();
            startsHz[i] = before.get(i).meanHz();
            endsHz[i] = startsHz[i] + rise(track.frequenciesHz(), track, grid);
        }
        Arrays.sort(startsHz);
        Arrays.sort(endsHz);
        return TrackPair.nearestFirst(before, after, (first, second) -> {
            double missHz = Math.abs(endsHz[Arrays.binarySearch(startsHz, first.meanHz())] - second.meanHz());
            return missHz < MATCHING_REACH_HZ ? missHz : Double.POSITIVE_INFINITY;
        });
    }

    /**
     * The amplitude is the cubic of section 3.2 where both slopes lead the way that it changes, and otherwise the line of
     * section 3.1. The frequency is a line, which meeting the phases bends into the paper's cubic phase.
     */
    @Override
    public Partial blend(PredictedTrack before, PredictedTrack after, TimeGrid grid) {
        double from = before.amplitudes()[0];
        double to = after.amplitudes()[0];
        double fromSlope = rise(before.track().amplitudes(), before.track(), grid);
        double toSlope = rise(after.track().amplitudes(), after.track(), grid);
        boolean isSteadyChange = fromSlope * (to - from) > 0 && toSlope * (from - to) > 0;
        double[] frequenciesHz = new double[grid.points()];
        double[] amplitudes = new double[grid.points()];
        for (int point = 0; point < amplitudes.length; point++) {
            double t = grid.share(point);
            double u = 1 - t;
            frequenciesHz[point] = u * before.frequenciesHz()[0] + t * after.frequenciesHz()[0];
            double cubic = u * u * ((1 + 2 * t) * from + t * fromSlope) + t * t * ((1 + 2 * u) * to + u * toSlope);
            amplitudes[point] = isSteadyChange ? Math.max(0, cubic) : u * from + t * to;
        }
        return Partial.linking(before, after, frequenciesHz, amplitudes);
    }

    private static double rise(double[] series, Track track, TimeGrid grid) {
        double perSecond = Series.line(series).slope() / track.scale().hopSeconds();
        return perSecond * Math.min(SLOPE_SECONDS, grid.seconds());
    }

    @Override
    public double[] fade(PredictedTrack predicted, TimeGrid grid) {
        double[] amplitudes = new double[grid.points()];
        for (int point = 0; point < amplitudes.length; point++) {
            amplitudes[point] = predicted.amplitudes()[point] * (1 - grid.share(point));
        }
        return amplitudes;
    }
}
