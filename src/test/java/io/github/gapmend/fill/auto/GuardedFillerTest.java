package io.github.gapmend.fill.auto;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.mockito.Mockito.mock;

import io.github.gapmend.fill.Filler;
import io.github.gapmend.fill.GapContext;
import io.github.gapmend.fill.Span;
import io.github.gapmend.fill.ar.ExtrapolationFiller;
import io.github.gapmend.fill.forward.ForwardFiller;
import io.github.gapmend.model.Method;
import io.github.gapmend.testing.Sounds;
import io.github.gapmend.testing.Warnings;
import java.util.Arrays;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GuardedFillerTest {
    private static final Span GAP = new Span(2000, 2080);
    private static final double[] MUSIC = Sounds.chord(1, 8000, 4000);

    private final Warnings warnings = new Warnings();

    @AfterEach
    void stopListening() {
        warnings.close();
    }

    @Test
    void fillerThatThrows_isReplacedByExtrapolation() {
        assertFilledBy(Method.EXTRAPOLATE, throwing(), new ExtrapolationFiller());
        assertEquals(1, warnings.messages().size());
    }

    @ParameterizedTest
    @ValueSource(doubles = {50, Double.NaN})
    void fillThatRunsAway_isReplacedByExtrapolation(double value) {
        assertFilledBy(Method.EXTRAPOLATE, writing(value), new ExtrapolationFiller());
    }

    @Test
    void twoFailures_leaveAContinuationThatIsReportedAsOne() {
        assertFilledBy(Method.FORWARD, throwing(), writing(50));
    }

    private static void assertFilledBy(Method expected, Filler chosen, Filler simpler) {
        double[] samples = Sounds.cut(MUSIC, GAP.start(), GAP.end());
        Filler guarded = new GuardedFiller(chosen, simpler, new ForwardFiller());

        assertEquals(expected, guarded.fill(new GapContext(new double[][] {samples}, GAP, 8000, 0)));
        assertTrue(Sounds.sdrDb(MUSIC, samples, GAP.start(), GAP.end()) > 20);
    }

    private static Filler throwing() {
        return mock(Filler.class, call -> {
            throw new IllegalStateException();
        });
    }

    private static Filler writing(double value) {
        return mock(Filler.class, call -> {
            Arrays.fill(call.<GapContext>getArgument(0).samples()[0], GAP.start(), GAP.end(), value);
            return Method.JANSSEN;
        });
    }
}
