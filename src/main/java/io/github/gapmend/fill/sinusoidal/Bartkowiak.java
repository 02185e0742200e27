package io.github.gapmend.fill.sinusoidal;

import io.github.gapmend.dsp.Vectors;
import io.github.gapmend.fill.sinusoidal.analysis.Analysis;
import io.github.gapmend.fill.sinusoidal.analysis.ExtendedSide;
import io.github.gapmend.fill.sinusoidal.analysis.HarmonicGroup;
import io.github.gapmend.fill.sinusoidal.analysis.HarmonicGrouper;
import io.github.gapmend.fill.sinusoidal.analysis.LikelihoodRule;
import io.github.gapmend.fill.sinusoidal.analysis.Peak;
import io.github.gapmend.fill.sinusoidal.analysis.PredictionRule;
import io.github.gapmend.fill.sinusoidal.analysis.Series;
import io.github.gapmend.fill.sinusoidal.analysis.Spectrogram;
import io.github.gapmend.fill.sinusoidal.analysis.StepStatistics;
import io.github.gapmend.fill.sinusoidal.analysis.Track;
import io.github.gapmend.fill.sinusoidal.analysis.Tracker;
import io.github.gapmend.fill.sinusoidal.analysis.WindowSelector;
import io.github.gapmend.fill.sinusoidal.predict.HarmonicMatcher;
import io.github.gapmend.fill.sinusoidal.predict.PitchPredictor;
import io.github.gapmend.fill.sinusoidal.predict.PredictedTrack;
import io.github.gapmend.fill.sinusoidal.predict.StablePartialPredictor;
import io.github.gapmend.fill.sinusoidal.predict.TimeGrid;
import io.github.gapmend.fill.sinusoidal.predict.TrackPair;
import io.github.gapmend.fill.sinusoidal.synthesis.Partial;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.commons.math3.util.MathArrays;

/**
 * Bartkowiak and Latanowicz (2010) on top of Lagrange et al.: stable partials keep their frequency, variable ones are
 * predicted in harmonic groups, and the rest is noise.
 */
final class Bartkowiak implements SinusoidalMethod {
    // Three cycles of vibrato at least; a longer gap gains from more, but from no more than the upper limit.
    private static final double LEAST_CONTEXT_SECONDS = 0.5;
    private static final double MOST_CONTEXT_SECONDS = 0.8;
    private static final double CONTEXT_GAPS = 2;
    // More measure no better: the noise carries the weaker ones.
    private static final int MOST_PARTIALS = 60;
    // A peak of noise seldom outlasts one and a half windows, or stands this far above its valleys.
    private static final int LASTING_HOPS = 6;
    private static final double LASTING_PROMINENCE = 7;
    private static final double BRIEF_PROMINENCE = 30;
    // Warping a group that is smeared by less sharpens nothing.
    private static final double SMEARED_BINS = 0.5;
    // A third of a semitone, and the error of a bass partial's estimate.
    private static final double MATCH_RATIO = 0.02;
    private static final double MATCH_HZ = 5;
    // Two steady amplitudes differ by this share of their sum when they are 26 dB apart.
    private static final double MATCH_LEVEL_SHARE = 0.9;
    // In choosing between candidates, this difference of level counts as much as the widest miss of frequency.
    private static final double MATCH_DB = 70;
    // Amplitudes are blended under this exponent: nearly in decibels, as a decay runs.
    private static final double COMPRESSION = 0.1;
    // An unmatched partial dies away in this many times its known life, and at this share of its own decay.
    private static final double LIFETIMES = 5;
    private static final double DECAY_SHARE = 0.4;

    @Override
    public double contextSeconds(double gapSeconds) {
        return Math.min(MOST_CONTEXT_SECONDS, Math.max(LEAST_CONTEXT_SECONDS, CONTEXT_GAPS * gapSeconds));
    }

    @Override
    public int windowFrames(List<ExtendedSide> sides, int mostFrames) {
        return WindowSelector.suitable(sides, mostFrames);
    }

    @Override
    public int hopFrames(int windowFrames) {
        return windowFrames / WindowSelector.HOPS_PER_WINDOW;
    }

    @Override
    public Analysis track(Spectrogram spectrogram) {
        Analysis plain = analyse(spectrogram);
        if (plain.pitchRate() == 0 || plain.groups().get(0).smearBins() < SMEARED_BINS) {
            return plain;
        }
        Spectrogram warped = spectrogram.timeWarped(plain.groups().get(0));
        return WindowSelector.densityDb(warped, 0) < WindowSelector.densityDb(spectrogram, 1) ? analyse(warped) : plain;
    }

    private static Analysis analyse(Spectrogram spectrogram) {
        List<Peak> seeds = spectrogram.spectrum(0).strongestPeaks(2 * MOST_PARTIALS);
        Tracker.Rule rule = new LikelihoodRule(
                StepStatistics.of(StepStatistics.trainingTracks(spectrogram, seeds, spectrogram.count())));
        List<Track> tracks = Tracker.follow(spectrogram, seeds, spectrogram.count(), rule);
        Tracker.followBriefAgain(spectrogram, tracks, LASTING_HOPS, new PredictionRule());
        List<Track> tonal = new ArrayList<>();
        for (Track track : tracks) {
            if (tonal.size() < MOST_PARTIALS && isTonal(track)) {
                tonal.add(track);
            }
        }
        return new Analysis(spectrogram, tonal, HarmonicGrouper.among(tonal));
    }

    private static boolean isTonal(Track track) {
        double height = 0;
        double floor = 0;
        for (int i = 0; i < Math.min(track.length(), LASTING_HOPS); i++) {
            height += track.peak(i).height();
            floor += track.peak(i).floor();
        }
        return height > floor * (track.length() < LASTING_HOPS ? BRIEF_PROMINENCE : LASTING_PROMINENCE);
    }

    @Override
    public List<PredictedTrack> predict(Analysis side, TimeGrid grid) {
        Map<Track, PredictedTrack> variable = new HashMap<>();
        for (HarmonicGroup group : side.groups()) {
            double[] contour = PitchPredictor.contour(group, grid);
            for (Track member : group.members()) {
                variable.put(
                        member, StablePartialPredictor.predict(member, grid).following(group, contour));
            }
        }
        List<PredictedTrack> predictions = new ArrayList<>();
        for (Track track : side.tracks()) {
            PredictedTrack predicted = variable.get(track);
            predictions.add(predicted != null ? predicted : StablePartialPredictor.predict(track, grid));
        }
        return predictions;
    }

    @Override
    public List<TrackPair> match(List<PredictedTrack> before, List<PredictedTrack> after, TimeGrid grid) {
        List<TrackPair> links = new ArrayList<>(HarmonicMatcher.links(before, after, grid));
        Set<Track> grouped = TrackPair.tracksOf(links);
        links.addAll(TrackPair.nearestFirst(without(grouped, before), without(grouped, after), Bartkowiak::distance));
        return links;
    }

    private static List<PredictedTrack> without(Set<Track> tracks, List<PredictedTrack> predictions) {
        List<PredictedTrack> rest = new ArrayList<>();
        for (PredictedTrack predicted : predictions) {
            if (!tracks.contains(predicted.track())) {
                rest.add(predicted);
            }
        }
        return rest;
    }

    /** Equation 3 for two stable partials, and equations 4 and 5 if either is variable. */
    private static double distance(PredictedTrack before, PredictedTrack after) {
        double reachHz = MATCH_HZ + MATCH_RATIO * before.meanHz();
        // The difference of the means is never more than the mean difference, and far cheaper.
        double missHz = Math.abs(before.meanHz() - after.meanHz());
        if (missHz < reachHz && (before.group() != null || after.group() != null)) {
            double levelMiss = meanDifference(before.amplitudes(), after.amplitudes());
            missHz = levelMiss < MATCH_LEVEL_SHARE * (before.level() + after.level())
                    ? meanDifference(before.frequenciesHz(), after.frequenciesHz())
                    : reachHz;
        }
        return missHz < reachHz
                ? missHz / reachHz + Math.abs(20 * Math.log10(before.level() / after.level())) / MATCH_DB
                : Double.POSITIVE_INFINITY;
    }

    private static double meanDifference(double[] forwards, double[] backwards) {
        return MathArrays.distance1(forwards, Vectors.reversed(backwards, 0, backwards.length)) / forwards.length;
    }

    /** The level moves from one side's to the other's, under the crossfade of their tremolos. */
    @Override
    public Partial blend(PredictedTrack before, PredictedTrack after, TimeGrid grid) {
        int last = grid.steps();
        double[] weights = Lagrange.crossfade(Math.sqrt(before.history()), Math.sqrt(after.history()), grid);
        double from = Math.pow(before.level(), COMPRESSION);
        double to = Math.pow(after.level(), COMPRESSION);
        double[] frequenciesHz = new double[grid.points()];
        double[] amplitudes = new double[grid.points()];
        for (int point = 0; point <= last; point++) {
            double w = weights[point];
            double tremolo = w * before.amplitudes()[point] / before.level()
                    + (1 - w) * after.amplitudes()[last - point] / after.level();
            frequenciesHz[point] = w * before.frequenciesHz()[point] + (1 - w) * after.frequenciesHz()[last - point];
            amplitudes[point] = tremolo * Math.pow(from + grid.share(point) * (to - from), 1 / COMPRESSION);
        }
        return Partial.linking(before, after, frequenciesHz, amplitudes);
    }

    @Override
    public double[] fade(PredictedTrack predicted, TimeGrid grid) {
        Track track = predicted.track();
        double decay = Series.line(Series.logarithms(track.amplitudes())).slope()
                / track.scale().hopSeconds();
        double growth = DECAY_SHARE * Math.min(0, decay) - 1 / (LIFETIMES * track.seconds());
        double[] amplitudes = new double[grid.points()];
        for (int point = 0; point < amplitudes.length; point++) {
            amplitudes[point] =
                    predicted.amplitudes()[point] * (1 - grid.share(point)) * Math.exp(growth * grid.seconds(point));
        }
        return amplitudes;
    }

    @Override
    public boolean addsNoise() {
        return true;
    }
}
