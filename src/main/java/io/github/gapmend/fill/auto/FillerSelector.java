package io.github.gapmend.fill.auto;

import io.github.gapmend.fill.CausalFiller;
import io.github.gapmend.fill.FillPlan;
import io.github.gapmend.fill.Filler;
import io.github.gapmend.fill.GapContext;
import io.github.gapmend.fill.ar.ExtrapolationFiller;
import io.github.gapmend.fill.ar.JanssenFiller;
import io.github.gapmend.fill.ar.OudreFiller;
import io.github.gapmend.fill.forward.ForwardFiller;
import io.github.gapmend.fill.repeat.RepetitionFiller;
import io.github.gapmend.fill.sinusoidal.SinusoidalFiller;
import io.github.gapmend.model.Method;
import io.github.gapmend.model.Settings;
import io.github.gapmend.pcm.SampleFormat;

/** Maps each {@link Method} to its filler. */
public final class FillerSelector {
    private FillerSelector() {}

    /** Returns the fillers that the settings ask for. They never throw. */
    public static FillPlan select(Settings settings, SampleFormat format) {
        CausalFiller causal = new ForwardFiller();
        Filler chosen = switch (settings.method()) {
            case AUTO -> new SpeechFiller(new AutoFiller(settings, format));
            case JANSSEN -> new JanssenFiller();
            case OUDRE -> new OudreFiller();
            case EXTRAPOLATE -> new SingleGapAdapter(new ExtrapolationFiller());
            case MAHER -> new SingleGapAdapter(SinusoidalFiller.maher());
            case LAGRANGE -> new SingleGapAdapter(SinusoidalFiller.lagrange());
            case SINUSOIDAL -> new SingleGapAdapter(SinusoidalFiller.bartkowiak());
            case REPEAT -> new SingleGapAdapter(new RepetitionFiller(SinusoidalFiller.bartkowiak()));
            case FORWARD -> causal;
        };
        return new FillPlan(
                chosen instanceof CausalFiller ? chosen : new GuardedFiller(chosen, new ExtrapolationFiller(), causal),
                causal);
    }

    /** Returns fillers with which the engine reports the same gaps as with {@link #select}, and leaves them silent. */
    public static FillPlan dryRun(Settings settings, SampleFormat format) {
        FillPlan real = select(settings, format);
        return real.isCausal() ? real : new FillPlan(new DryRun(real.twoSided()), real.causal());
    }

    private static final class DryRun extends FillerDecorator {
        DryRun(Filler real) {
            super(real);
        }

        @Override
        public boolean searchesHistory(int gapFrames) {
            return false;
        }

        @Override
        public Method fill(GapContext context) {
            return Method.AUTO;
        }
    }
}
