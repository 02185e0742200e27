package io.github.gapmend.fill.auto;

import io.github.gapmend.fill.Filler;
import io.github.gapmend.fill.GapContext;
import io.github.gapmend.fill.Limiter;
import io.github.gapmend.fill.Span;
import io.github.gapmend.log.Log;
import io.github.gapmend.model.Method;
import java.util.List;

/** Limits a fill, and has a simpler filler take over if it throws or its level runs away. */
final class GuardedFiller extends FillerDecorator {
    private final Filler simpler;
    private final Filler lastResort;

    /** {@code simpler} is given one gap at a time. {@code lastResort} must not fail, and must bound its own level. */
    GuardedFiller(Filler chosen, Filler simpler, Filler lastResort) {
        super(chosen);
        this.simpler = simpler;
        this.lastResort = lastResort;
    }

    @Override
    public Method fill(GapContext context) {
        Limiter limiter = new Limiter(context);
        for (int attempt = 0; attempt < 2; attempt++) {
            try {
                Method used = attempt == 0 ? wrapped.fill(context) : fillEachSimply(context);
                if (limiter.limit(context)) {
                    return used;
                }
            } catch (RuntimeException | OutOfMemoryError e) {
                Log.warn("a fill failed; a simpler method takes over", e);
            }
            context.clearGaps();
        }
        return lastResort.fill(context);
    }

    private Method fillEachSimply(GapContext context) {
        List<Span> gaps = context.gaps();
        Method used = Method.AUTO;
        for (int i = 0; i < gaps.size(); i++) {
            int end = i + 1 < gaps.size() ? gaps.get(i + 1).start() : context.frames();
            used = SingleGapAdapter.fillPart(context, new Span(0, end), List.of(gaps.get(i)), simpler);
        }
        return used;
    }
}
