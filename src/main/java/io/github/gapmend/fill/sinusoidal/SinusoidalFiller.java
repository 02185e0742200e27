package io.github.gapmend.fill.sinusoidal;

import io.github.gapmend.fill.Filler;
import io.github.gapmend.fill.GapContext;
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
    private final Parts parts;

    private SinusoidalFiller(Method method, Parts parts) {
        this.method = method;
        this.parts = parts;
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
    public static SinusoidalFiller hybrid() {
        return new SinusoidalFiller(Method.SINUSOIDAL, new Hybrid());
    }

    @Override
    public int contextFrames(int gapFrames, double rateHz) {
        return (int) Math.ceil(parts.contextSeconds(gapFrames / rateHz) * rateHz);
    }

    @Override
    public Method fill(GapContext context) {
        Grid grid = Grid.over(context.gap().frames(), context.rateHz());
        int contextFrames = contextFrames(grid.gapFrames(), context.rateHz());
        Context before = Context.before(context, contextFrames);
        Context after = Context.after(context, contextFrames);
        int windowFrames = windowFrames(before, after);

        Analysis first = analyse(before, windowFrames);
        Analysis second = analyse(after, windowFrames);
        Oscillator oscillator = new Oscillator(grid, context.channels());
        for (Partial partial : bridge(first, second, grid)) {
            oscillator.add(partial);
        }
        double[][] partials = oscillator.samples();
        double[][] noise = new double[context.channels()][grid.gapFrames()];
        if (parts.addsNoise()) {
            noise = Noise.across(
                    first, second, grid, context.firstFrame() + context.gap().start());
            Sag.lift(partials, noise, before, after);
        }
        new Edges(before, after, grid.gapFrames())
                .join(partials, noise, Math.max(first.drift(), second.drift()), context);
        return method;
    }

    private int windowFrames(Context before, Context after) {
        Context longer = before.frames() >= after.frames() ? before : after;
        int shorterFrames = Math.min(before.frames(), after.frames());
        if (longer.frames() < SHORTEST_WINDOW_FRAMES) {
            return SHORTEST_WINDOW_FRAMES;
        }
        double enoughFrames = Math.min(SHORTEST_SIDE_SECONDS * longer.rateHz(), longer.frames() / 2.0);
        return shorterFrames >= Math.max(SHORTEST_WINDOW_FRAMES, enoughFrames)
                ? parts.windowFrames(List.of(before, after), shorterFrames)
                : parts.windowFrames(List.of(longer), longer.frames());
    }

    private Analysis analyse(Context side, int windowFrames) {
        Spectrogram spectrogram = side.spectrogram(windowFrames, parts.hopFrames(windowFrames));
        return spectrogram.count() == 0 ? new Analysis(spectrogram, List.of()) : parts.track(spectrogram);
    }

    private List<Partial> bridge(Analysis first, Analysis second, Grid grid) {
        List<Forecast> before = parts.predict(first, grid);
        List<Forecast> after = parts.predict(second, grid);
        List<Partial> partials = new ArrayList<>();
        List<Link> links = parts.match(before, after, grid);
        Set<Track> linked = Link.tracksOf(links);
        for (Link link : links) {
            partials.add(parts.blend(link.before(), link.after(), grid));
        }
        // A side too short to analyse is no evidence that a partial ended or began.
        for (Forecast forecast : before) {
            if (!linked.contains(forecast.track())) {
                partials.add(Partial.ending(
                        forecast, second.isBlank() ? forecast.amplitudes() : parts.fadeOut(forecast, grid)));
            }
        }
        for (Forecast forecast : after) {
            if (!linked.contains(forecast.track())) {
                partials.add(Partial.beginning(
                        forecast, first.isBlank() ? forecast.amplitudes() : parts.fadeIn(forecast, grid)));
            }
        }
        return partials;
    }
}
