package io.github.gapmend.fill.sinusoidal;

import io.github.gapmend.fill.Filler;
import io.github.gapmend.fill.GapContext;
import io.github.gapmend.fill.GapSide;
import io.github.gapmend.fill.sinusoidal.analysis.Analysis;
import io.github.gapmend.fill.sinusoidal.analysis.ExtendedSide;
import io.github.gapmend.fill.sinusoidal.analysis.Spectrogram;
import io.github.gapmend.fill.sinusoidal.analysis.Track;
import io.github.gapmend.fill.sinusoidal.noise.NoiseSynthesiser;
import io.github.gapmend.fill.sinusoidal.predict.PredictedTrack;
import io.github.gapmend.fill.sinusoidal.predict.TimeGrid;
import io.github.gapmend.fill.sinusoidal.predict.TrackPair;
import io.github.gapmend.fill.sinusoidal.synthesis.Partial;
import io.github.gapmend.fill.sinusoidal.synthesis.PhaseMatcher;
import io.github.gapmend.model.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** Fills one long gap by tracking the partials on each side, and predicting, matching and blending them across it. */
public final class SinusoidalFiller implements Filler {
    // A side shorter than this would force too coarse a window on the other.
    private static final double SHORTEST_SIDE_SECONDS = 0.035;
    // Fewer bins hold no partial apart from the next.
    private static final int SHORTEST_WINDOW_FRAMES = 32;

    private final Method method;
    private final SinusoidalMethod steps;

    private SinusoidalFiller(Method method, SinusoidalMethod steps) {
        this.method = method;
        this.steps = steps;
    }

    /** Returns the method of Maher (1994). */
    public static SinusoidalFiller maher() {
        return new SinusoidalFiller(Method.MAHER, new Maher());
    }

    /** Returns the method of Lagrange, Marchand and Rault (2005). */
    public static SinusoidalFiller lagrange() {
        return new SinusoidalFiller(Method.LAGRANGE, new Lagrange());
    }

    /** Returns the method of sinusoids and noise, after Bartkowiak and Latanowicz (2010). */
    public static SinusoidalFiller bartkowiak() {
        return new SinusoidalFiller(Method.SINUSOIDAL, new Bartkowiak());
    }

    @Override
    public int contextFrames(int gapFrames, double rateHz) {
        return (int) Math.ceil(steps.contextSeconds(gapFrames / rateHz) * rateHz);
    }

    @Override
    public Method fill(GapContext context) {
        TimeGrid grid = TimeGrid.over(context.gap().frames(), context.rateHz());
        int contextFrames = contextFrames(grid.gapFrames(), context.rateHz());
        ExtendedSide before = new ExtendedSide(GapSide.before(context, contextFrames), context.rateHz());
        ExtendedSide after = new ExtendedSide(GapSide.after(context, contextFrames), context.rateHz());
        int windowFrames = windowFrames(before, after);

        Analysis left = analyse(before, windowFrames);
        Analysis right = analyse(after, windowFrames);
        PhaseMatcher synthesiser = new PhaseMatcher(grid, context.channels(), steps.spreadsPhaseErrorEvenly());
        for (Partial partial : interpolatePartials(left, right, grid)) {
            synthesiser.add(partial);
        }
        double[][] partials = synthesiser.samples();
        double[][] noise = new double[context.channels()][grid.gapFrames()];
        if (steps.addsNoise()) {
            noise = NoiseSynthesiser.across(
                    left, right, grid, context.firstFrame() + context.gap().start());
            MidGapGain.apply(partials, noise, before, after);
        }
        GapWriter.write(context, before, after, partials, noise, Math.max(left.pitchRate(), right.pitchRate()));
        return method;
    }

    private int windowFrames(ExtendedSide before, ExtendedSide after) {
        ExtendedSide longer = before.frames() >= after.frames() ? before : after;
        int shorterFrames = Math.min(before.frames(), after.frames());
        if (longer.frames() < SHORTEST_WINDOW_FRAMES) {
            return SHORTEST_WINDOW_FRAMES;
        }
        double enoughFrames = Math.min(SHORTEST_SIDE_SECONDS * longer.rateHz(), longer.frames() / 2.0);
        return shorterFrames >= Math.max(SHORTEST_WINDOW_FRAMES, enoughFrames)
                ? steps.windowFrames(List.of(before, after), shorterFrames)
                : steps.windowFrames(List.of(longer), longer.frames());
    }

    private Analysis analyse(ExtendedSide side, int windowFrames) {
        Spectrogram spectrogram = side.spectrogram(windowFrames, steps.hopFrames(windowFrames));
        return spectrogram.count() == 0 ? new Analysis(spectrogram, List.of()) : steps.track(spectrogram);
    }

    private List<Partial> interpolatePartials(Analysis left, Analysis right, TimeGrid grid) {
        List<PredictedTrack> before = steps.predict(left, grid);
        List<PredictedTrack> after = steps.predict(right, grid);
        List<Partial> partials = new ArrayList<>();
        List<TrackPair> links = steps.match(before, after, grid);
        Set<Track> linked = TrackPair.tracksOf(links);
        for (TrackPair link : links) {
            partials.add(steps.blend(link.before(), link.after(), grid));
        }
        // A side too short to analyse is no evidence that a partial ended or began.
        for (PredictedTrack predicted : before) {
            if (!linked.contains(predicted.track())) {
                partials.add(Partial.ending(
                        predicted, right.isEmpty() ? predicted.amplitudes() : steps.fade(predicted, grid)));
            }
        }
        for (PredictedTrack predicted : after) {
            if (!linked.contains(predicted.track())) {
                partials.add(Partial.beginning(
                        predicted, left.isEmpty() ? predicted.amplitudes() : steps.fade(predicted, grid)));
            }
        }
        return partials;
    }
}
