package io.github.gapmend.fill.ar;

import io.github.gapmend.dsp.lpc.ArModel;
import io.github.gapmend.fill.Filler;
import io.github.gapmend.fill.GapContext;
import io.github.gapmend.fill.Span;
import io.github.gapmend.model.Method;
import java.util.List;

/**
 * Autoregressive interpolation (Janssen et al. 1986) in two rounds: a draft from the sound frames alone, then one
 * solution for a committee of models fitted to the drafted audio. All channels share the models, which keeps their
 * image. Gaps past half of the context get only the draft, because they serve as context.
 */
public final class JanssenFiller implements Filler {
    /** A model's order, the audio that it is fitted to on each side, and its weight in the committee. */
    private record View(double orderSeconds, double beforeSeconds, double afterSeconds, double weight) {}

    private static final View DRAFT = new View(0.023, 0.093, 0.093, 1);
    // Resolves the partials of steady chords.
    private static final View WIDE = new View(0.07, 0.32, 0.32, 4);
    // One of these two still fits when a note begins or ends near the gap.
    private static final View EARLIER = new View(0.0116, 0.08, 0.016, 1);
    private static final View LATER = new View(0.0116, 0.016, 0.08, 1);
    // Follows speech and vibrato. It grows with the gap, so that real audio outweighs the draft.
    private static final View CLOSE = new View(0.0044, 0.009, 0.009, 0.5);
    // Gaps within this time share the local models, and those as far again are solved along with them.
    private static final double NEAR_SECONDS = 0.023;
    // Above this rate the cost grows and the models gain nothing audible.
    private static final double HIGHEST_ORDER_RATE_HZ = 96_000;

    @Override
    public int contextFrames(int gapFrames, double rateHz) {
        return (int) Math.ceil(WIDE.afterSeconds * rateHz);
    }

    @Override
    public boolean solvesTogether(int gapFrames) {
        return true;
    }

    @Override
    public Method fill(GapContext scene) {
        List<Span> gaps = scene.gaps();
        Span first = scene.gap();
        int refined = countEndingBy(gaps, first.end() + contextFrames(first.frames(), scene.rateHz()) / 2);
        Span damage = new Span(first.start(), gaps.get(refined - 1).end());
        ArModel draft = Draft.fill(scene.samples(), gaps, seen(scene, DRAFT, damage), order(scene, DRAFT));
        int roomFrames = Math.min(damage.start(), scene.frames() - damage.end());
        if (draft.order() == 0 || roomFrames < draft.order()) {
            return Method.JANSSEN;
        }
        Committee shared = Committee.EMPTY.with(DRAFT.weight, draft);
        shared = consult(shared, scene, WIDE, damage, roomFrames);
        int nearFrames = scene.framesIn(NEAR_SECONDS);
        for (int from = 0; from < refined; ) {
            int to = Math.min(refined, countEndingBy(gaps, gaps.get(from).end() + nearFrames));
            refine(scene, from, to, shared, roomFrames);
            from = to;
        }
        for (Span gap : gaps.subList(0, refined)) {
            Hiss.restore(scene, gap);
        }
        return Method.JANSSEN;
    }

    private static void refine(GapContext scene, int from, int to, Committee shared, int roomFrames) {
        List<Span> gaps = scene.gaps();
        Span cluster = new Span(gaps.get(from).start(), gaps.get(to - 1).end());
        double gapSeconds = Math.min(WIDE.orderSeconds, gaps.get(from).frames() / scene.rateHz());
        View close = new View(
                CLOSE.orderSeconds + gapSeconds / 4,
                CLOSE.beforeSeconds + gapSeconds,
                CLOSE.afterSeconds + gapSeconds,
                CLOSE.weight);
        Committee committee = shared;
        for (View view : List.of(EARLIER, LATER, close)) {
            committee = consult(committee, scene, view, cluster, roomFrames);
        }
        if (committee.isEmpty()) {
            return;
        }
        int solvedTo = to;
        while (solvedTo < gaps.size()
                && gaps.get(solvedTo).start() < cluster.end() + scene.framesIn(NEAR_SECONDS)
                && gaps.get(solvedTo).end() + committee.form().length <= scene.frames()) {
            solvedTo++;
        }
        GapSolver.solve(scene.samples(), gaps.subList(from, solvedTo), committee.form());
    }

    private static Committee consult(Committee committee, GapContext scene, View view, Span damage, int highestOrder) {
        Taper taper = view.orderSeconds >= WIDE.orderSeconds ? Taper.SINE : Taper.HANN;
        Span seen = seen(scene, view, damage);
        int order = Math.min(highestOrder, order(scene, view));
        return committee.with(view.weight, taper.fit(scene.samples(), seen.start(), seen.end(), order));
    }

    private static Span seen(GapContext scene, View view, Span damage) {
        return new Span(
                Math.max(0, damage.start() - scene.framesIn(view.beforeSeconds)),
                Math.min(scene.frames(), damage.end() + scene.framesIn(view.afterSeconds)));
    }

    private static int order(GapContext scene, View view) {
        return (int) Math.max(2, view.orderSeconds * Math.min(scene.rateHz(), HIGHEST_ORDER_RATE_HZ));
    }

    private static int countEndingBy(List<Span> gaps, int frame) {
        int count = 0;
        while (count < gaps.size() && gaps.get(count).end() <= frame) {
            count++;
        }
        return count;
    }
}
