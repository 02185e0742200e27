package io.github.gapmend.fill.ar;

import io.github.gapmend.dsp.Window;
import io.github.gapmend.dsp.lpc.ArModel;
import io.github.gapmend.fill.Filler;
import io.github.gapmend.fill.GapContext;
import io.github.gapmend.fill.Span;
import io.github.gapmend.model.Method;
import java.util.List;

/**
 * Autoregressive interpolation (Janssen et al. 1986) in two rounds: an initial estimate from the intact frames alone,
 * then one solution for an ensemble of models fitted to the result. All channels share the models, which keeps their
 * image. Gaps past half of the context get only the initial estimate, because they serve as context.
 */
public final class JanssenFiller implements Filler {
    /** A model's order, the audio that it is fitted to on each side, and its weight in the ensemble. */
    private record ModelSpec(double orderSeconds, double beforeSeconds, double afterSeconds, double weight) {
        ModelSpec mirrored() {
            return new ModelSpec(
                    orderSeconds, /* beforeSeconds= */ afterSeconds, /* afterSeconds= */ beforeSeconds, weight);
        }
    }

    /**
     * The members of an ensemble.
     *
     * @param wide resolves the partials of steady chords
     * @param earlier it or its mirror image still fits when a note begins or ends near the gap
     * @param clusterSeconds gaps within this time share the models that are fitted near them
     */
    private record Recipe(ModelSpec initial, ModelSpec wide, ModelSpec earlier, double clusterSeconds) {}

    private static final double WIDE_SIDE_SECONDS = 0.32;
    private static final Recipe FULL = new Recipe(
            new ModelSpec(0.023, 0.093, 0.093, 1),
            new ModelSpec(0.07, WIDE_SIDE_SECONDS, WIDE_SIDE_SECONDS, 4),
            new ModelSpec(0.0116, 0.08, 0.016, 1),
            0.023);
    // Takes 60% of the time, and does as well on a tiny gap or on short ones close together.
    private static final Recipe LIGHT = new Recipe(
            new ModelSpec(0.0165, 0.046, 0.046, 0.7),
            new ModelSpec(0.0464, WIDE_SIDE_SECONDS, WIDE_SIDE_SECONDS, 5),
            new ModelSpec(0.0116, 0.07, 0.02, 0.85),
            0.05);
    private static final double TINY_GAP_SECONDS = 0.002;
    private static final double SHORT_GAP_SECONDS = 0.008;
    // Follows speech and vibrato. It grows with the gap, so that real audio outweighs the estimate.
    private static final ModelSpec LOCAL = new ModelSpec(0.0044, 0.009, 0.009, 0.5);
    // Gaps this close after a cluster are solved along with it.
    private static final double NEAR_SECONDS = 0.023;
    // Above this rate the cost grows and the models gain nothing audible.
    private static final double HIGHEST_ORDER_RATE_HZ = 96_000;

    @Override
    public int contextFrames(int gapFrames, double rateHz) {
        return (int) Math.ceil(WIDE_SIDE_SECONDS * rateHz);
    }

    @Override
    public boolean solvesTogether(int gapFrames) {
        return true;
    }

    @Override
    public Method fill(GapContext context) {
        List<Span> gaps = context.gaps();
        Span first = context.gap();
        int refined = countEndingBy(gaps, first.end() + contextFrames(first.frames(), context.rateHz()) / 2);
        Span damage = new Span(first.start(), gaps.get(refined - 1).end());
        int roomFrames = Math.min(damage.start(), context.frames() - damage.end());
        Recipe recipe = recipeFor(context, gaps.subList(0, refined), roomFrames);
        ArModel initial = InitialEstimate.fill(
                context.samples(), gaps, fittedSpan(context, recipe.initial, damage), order(context, recipe.initial));
        if (initial.order() == 0 || roomFrames < initial.order()) {
            return Method.JANSSEN;
        }
        ModelEnsemble shared = ModelEnsemble.EMPTY.with(recipe.initial.weight, initial);
        shared = withModel(shared, context, recipe.wide, damage, roomFrames);
        int clusterFrames = context.framesIn(recipe.clusterSeconds);
        for (int from = 0; from < refined; ) {
            int to = Math.min(refined, countEndingBy(gaps, gaps.get(from).end() + clusterFrames));
            refine(context, recipe.earlier, from, to, shared, roomFrames);
            from = to;
        }
        for (Span gap : gaps.subList(0, refined)) {
            NoiseSubstitution.apply(context, gap);
        }
        return Method.JANSSEN;
    }

    private static Recipe recipeFor(GapContext context, List<Span> refined, int roomFrames) {
        int longestFrames = context.framesIn(context.gaps().size() == 1 ? TINY_GAP_SECONDS : SHORT_GAP_SECONDS);
        for (Span gap : refined) {
            if (gap.frames() > longestFrames) {
                return FULL;
            }
        }
        // The short sides of the light recipe hold too little when there is only one.
        return roomFrames < context.framesIn(LIGHT.initial.beforeSeconds) ? FULL : LIGHT;
    }

    private static void refine(
            GapContext context, ModelSpec earlier, int from, int to, ModelEnsemble shared, int roomFrames) {
        List<Span> gaps = context.gaps();
        Span cluster = new Span(gaps.get(from).start(), gaps.get(to - 1).end());
        double gapSeconds = Math.min(FULL.wide.orderSeconds, gaps.get(from).frames() / context.rateHz());
        ModelSpec local = new ModelSpec(
                LOCAL.orderSeconds + gapSeconds / 4,
                LOCAL.beforeSeconds + gapSeconds,
                LOCAL.afterSeconds + gapSeconds,
                LOCAL.weight);
        ModelEnsemble ensemble = shared;
        for (ModelSpec spec : List.of(earlier, earlier.mirrored(), local)) {
            ensemble = withModel(ensemble, context, spec, cluster, roomFrames);
        }
        if (ensemble.isEmpty()) {
            return;
        }
        int solvedTo = to;
        while (solvedTo < gaps.size()
                && gaps.get(solvedTo).start() < cluster.end() + context.framesIn(NEAR_SECONDS)
                && gaps.get(solvedTo).end() + ensemble.row().length <= context.frames()) {
            solvedTo++;
        }
        GapSolver.solve(context.samples(), gaps.subList(from, solvedTo), ensemble.row());
    }

    private static ModelEnsemble withModel(
            ModelEnsemble ensemble, GapContext context, ModelSpec spec, Span damage, int highestOrder) {
        Span fitted = fittedSpan(context, spec, damage);
        // The wider window resolves steady partials, and the narrower one follows change.
        double[] window =
                spec.beforeSeconds >= WIDE_SIDE_SECONDS ? Window.sine(fitted.frames()) : Window.hann(fitted.frames());
        int order = Math.min(highestOrder, order(context, spec));
        return ensemble.with(spec.weight, YuleWalker.fit(context.samples(), fitted.start(), window, order));
    }

    private static Span fittedSpan(GapContext context, ModelSpec spec, Span damage) {
        return new Span(
                Math.max(0, damage.start() - context.framesIn(spec.beforeSeconds)),
                Math.min(context.frames(), damage.end() + context.framesIn(spec.afterSeconds)));
    }

    private static int order(GapContext context, ModelSpec spec) {
        return (int) Math.max(2, spec.orderSeconds * Math.min(context.rateHz(), HIGHEST_ORDER_RATE_HZ));
    }

    private static int countEndingBy(List<Span> gaps, int frame) {
        int count = 0;
        while (count < gaps.size() && gaps.get(count).end() <= frame) {
            count++;
        }
        return count;
    }
}
