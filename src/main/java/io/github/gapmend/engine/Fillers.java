package io.github.gapmend.engine;

import io.github.gapmend.fill.Filler;
import io.github.gapmend.fill.Scene;
import io.github.gapmend.fill.Span;
import io.github.gapmend.fill.ar.ExtrapolationFiller;
import io.github.gapmend.fill.sinusoidal.SinusoidalFiller;
import io.github.gapmend.model.Method;
import io.github.gapmend.model.Settings;
import java.util.Arrays;
import java.util.List;

/** Chooses the method for a gap, and falls back on a simpler one when it fails. */
final class Fillers {
    static final double LONGEST_CONTEXT_SECONDS = 2;

    private final Settings settings;
    private final double rateHz;
    private final boolean hasHeadroom;

    Fillers(Settings settings, double rateHz, boolean hasHeadroom) {
        this.settings = settings;
        this.rateHz = rateHz;
        this.hasHeadroom = hasHeadroom;
    }

    int contextFrames(int gapFrames) {
        return (int) Math.min(LONGEST_CONTEXT_SECONDS * rateHz, filler().contextFrames(gapFrames, rateHz));
    }

    boolean solvesTogether(int gapFrames) {
        return gapFrames < 0;
    }

    boolean canBeContext(int gapFrames) {
        return gapFrames < 0.06 * rateHz;
    }

    boolean canShareScene(int firstFrames, int laterFrames) {
        return laterFrames < 0 && firstFrames < 0;
    }

    private Filler filler() {
        return switch (settings.method()) {
            case MAHER -> SinusoidalFiller.maher();
            case LAGRANGE -> SinusoidalFiller.lagrange();
            case SINUSOIDAL -> SinusoidalFiller.hybrid();
            default -> new ExtrapolationFiller();
        };
    }

    Method fill(Scene scene) {
        Limiter limiter = new Limiter(scene, hasHeadroom);
        for (Filler filler : List.of(filler(), new ExtrapolationFiller())) {
            try {
                filler.fill(scene);
                if (limiter.limit(scene)) {
                    return settings.method() == Method.AUTO ? Method.EXTRAPOLATE : settings.method();
                }
            } catch (RuntimeException e) {
                Reporter.warn("a fill failed; a simpler method takes over", e);
            }
            for (double[] channel : scene.samples()) {
                for (Span gap : scene.gaps()) {
                    Arrays.fill(channel, gap.start(), gap.end(), 0);
                }
            }
        }
        return Method.EXTRAPOLATE;
    }
}
