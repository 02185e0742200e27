package io.github.gapmend.engine;

import io.github.gapmend.fill.Filler;
import io.github.gapmend.fill.Past;
import io.github.gapmend.fill.Scene;
import io.github.gapmend.fill.Span;
import io.github.gapmend.fill.Testimony;
import io.github.gapmend.fill.ar.ExtrapolationFiller;
import io.github.gapmend.fill.ar.JanssenFiller;
import io.github.gapmend.fill.ar.OudreFiller;
import io.github.gapmend.fill.repeat.Repetition;
import io.github.gapmend.fill.sinusoidal.SinusoidalFiller;
import io.github.gapmend.model.Method;
import io.github.gapmend.model.Settings;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Chooses the method for a gap, and falls back on a simpler one when it fails. */
final class Fillers {
    static final double LONGEST_CONTEXT_SECONDS = 2;
    // Interpolation of this length is close enough to the truth for another fill to build on.
    private static final double LONGEST_TRUSTED_FILL_SECONDS = 0.06;

    private final Method chosen;
    private final double rateHz;
    private final boolean hasHeadroom;
    private final boolean keepsFills;
    private final long janssenUpToFrames;
    private final LongGaps longGaps;

    Fillers(Settings settings, SampleCodec codec) {
        rateHz = codec.signal().rateHz();
        hasHeadroom = codec.hasHeadroom();
        keepsFills = codec.keepsFills();
        chosen = settings.method();
        janssenUpToFrames = Engine.framesIn(settings.janssenUpTo(), rateHz);
        longGaps = new LongGaps(settings, rateHz);
    }

    int contextFrames(int gapFrames) {
        Method method = methodFor(gapFrames);
        int frames = filler(method).contextFrames(gapFrames, rateHz);
        if (chosen == Method.AUTO && method == Method.SINUSOIDAL) {
            frames = longGaps.contextFrames(gapFrames);
        } else if (method == Method.REPEAT) {
            frames = Math.max(frames, Repetition.contextFrames(gapFrames, rateHz));
        }
        return (int) Math.min(LONGEST_CONTEXT_SECONDS * rateHz, frames);
    }

    /** Returns whether the gaps that follow this one closely get their final fill along with it. */
    boolean solvesTogether(int gapFrames) {
        Method method = methodFor(gapFrames);
        return method == Method.JANSSEN || method == Method.OUDRE;
    }

    boolean canBeContext(int gapFrames) {
        return gapFrames <= LONGEST_TRUSTED_FILL_SECONDS * rateHz;
    }

    /** Returns whether a scene may reach past a later gap; if not, it ends there. */
    boolean canShareScene(int firstFrames, int laterFrames) {
        return canBeContext(laterFrames) && (solvesTogether(laterFrames) || !solvesTogether(firstFrames));
    }

    /** Fills the scene's first gap, and the others if they are solved together. Returns the method that did it. */
    Method fill(Scene scene) {
        if (!keepsFills) {
            return methodFor(scene.gap().frames());
        }
        Limiter limiter = new Limiter(scene, hasHeadroom);
        for (boolean plain : new boolean[] {false, true}) {
            try {
                Method used = plain ? extrapolateEach(scene) : fillWithWitnesses(scene);
                if (limiter.limit(scene)) {
                    return used;
                }
            } catch (RuntimeException | OutOfMemoryError e) {
                Reporter.warn("a fill failed; a simpler method takes over", e);
            }
            scene.clearGaps();
        }
        return Method.EXTRAPOLATE;
    }

    private Method fillWithWitnesses(Scene scene) {
        if (chosen != Method.AUTO || scene.witnesses().length == 0) {
            return fillByLength(scene);
        }
        Testimony testimony = new Testimony(scene);
        Method used = fillByLength(testimony.remainder());
        testimony.restore();
        return used;
    }

    private Method fillByLength(Scene scene) {
        int gapFrames = scene.gap().frames();
        Method method = methodFor(gapFrames);
        if (solvesTogether(gapFrames)) {
            filler(method).fill(scene);
            return method;
        }
        Scene single = withLaterGapsFilled(scene);
        if (chosen == Method.AUTO) {
            return longGaps.fill(single);
        }
        if (method == Method.REPEAT && Repetition.paste(single)) {
            return method;
        }
        filler(method).fill(single);
        return method == Method.REPEAT ? Method.SINUSOIDAL : method;
    }

    private Method methodFor(int gapFrames) {
        if (chosen != Method.AUTO) {
            return chosen;
        }
        return gapFrames <= janssenUpToFrames ? Method.JANSSEN : Method.SINUSOIDAL;
    }

    private static Filler filler(Method method) {
        return switch (method) {
            case JANSSEN -> new JanssenFiller();
            case OUDRE -> new OudreFiller();
            case MAHER -> SinusoidalFiller.maher();
            case LAGRANGE -> SinusoidalFiller.lagrange();
            case SINUSOIDAL, REPEAT -> SinusoidalFiller.hybrid();
            case EXTRAPOLATE, FORWARD, AUTO -> new ExtrapolationFiller();
        };
    }

    /** Interpolates the gaps after the first, so that they can serve as its context. */
    private static Scene withLaterGapsFilled(Scene scene) {
        int offset = scene.gap().end();
        List<Span> later = new ArrayList<>();
        for (Span gap : scene.gaps().subList(1, scene.gaps().size())) {
            later.add(new Span(gap.start() - offset, gap.end() - offset));
        }
        if (!later.isEmpty()) {
            fillPart(scene, new Span(offset, scene.frames()), later, new JanssenFiller());
        }
        return new Scene(
                scene.samples(),
                List.of(scene.gap()),
                scene.rateHz(),
                scene.firstFrame(),
                scene.witnesses(),
                scene.past());
    }

    private static Method extrapolateEach(Scene scene) {
        List<Span> gaps = scene.gaps();
        for (int i = 0; i < gaps.size(); i++) {
            int end = i + 1 < gaps.size() ? gaps.get(i + 1).start() : scene.frames();
            fillPart(scene, new Span(0, end), List.of(gaps.get(i)), new ExtrapolationFiller());
        }
        return Method.EXTRAPOLATE;
    }

    private static void fillPart(Scene scene, Span part, List<Span> gapsInPart, Filler filler) {
        double[][] samples = new double[scene.channels()][];
        for (int channel = 0; channel < samples.length; channel++) {
            samples[channel] = Arrays.copyOfRange(scene.samples()[channel], part.start(), part.end());
        }
        long firstFrame = scene.firstFrame() + part.start();
        filler.fill(new Scene(samples, gapsInPart, scene.rateHz(), firstFrame, new double[0][], Past.NONE));
        for (int channel = 0; channel < samples.length; channel++) {
            System.arraycopy(samples[channel], 0, scene.samples()[channel], part.start(), part.frames());
        }
    }
}
