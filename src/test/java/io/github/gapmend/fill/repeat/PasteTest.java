package io.github.gapmend.fill.repeat;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.gapmend.model.Method;
import io.github.gapmend.testing.Sounds;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The method {@code repeat}, through a stream. */
class PasteTest {
    private static final double RATE_HZ = 22_050;

    @ParameterizedTest
    @ValueSource(doubles = {8000, 44_100, 192_000})
    void gapInALoop_isRestoredToTheSample(double rateHz) {
        Outcome outcome = new Outcome(Method.REPEAT, rateHz, 4.6, 0.5, Music.loop(1, rateHz, 3));

        assertEquals(Method.REPEAT, outcome.method);
        assertTrue(outcome.sdrDb() > 40, "SDR " + outcome.sdrDb());
    }

    @Test
    void audioOutsideTheGap_isUntouched() {
        Outcome outcome = new Outcome(Method.REPEAT, RATE_HZ, 4.6, 0.5, Music.loop(2, RATE_HZ, 3));

        assertArrayEquals(
                Sounds.cut(outcome.truth[0], outcome.gap.start(), outcome.gap.end()),
                Sounds.cut(outcome.repaired[0], outcome.gap.start(), outcome.gap.end()));
    }

    @Test
    void loopThatHasBecomeQuieter_isPastedAtItsNewLevel() {
        double[] loop = Music.loop(3, RATE_HZ, 2);
        for (int i = loop.length / 2; i < loop.length; i++) {
            loop[i] *= 0.6;
        }

        Outcome outcome = new Outcome(Method.REPEAT, RATE_HZ, 2.9, 0.3, loop);

        assertEquals(0, outcome.levelDb(0, 1), 0.3);
        assertTrue(outcome.sdrDb() > 40, "SDR " + outcome.sdrDb());
    }

    @Test
    void speech_isLeftToTheSinusoids() {
        double[] speech = Music.speech(4, RATE_HZ, 30);

        Outcome outcome = new Outcome(Method.REPEAT, RATE_HZ, 6, 0.4, speech);

        assertEquals(Method.SINUSOIDAL, outcome.method);
        assertArrayEquals(new Outcome(Method.SINUSOIDAL, RATE_HZ, 6, 0.4, speech).repaired[0], outcome.repaired[0]);
    }

    @Test
    void channelsInOppositePhase_areRestoredInOppositePhase() {
        double[] loop = Music.loop(5, RATE_HZ, 3);

        Outcome outcome = new Outcome(Method.REPEAT, RATE_HZ, 4.6, 0.5, loop, Music.scaled(loop, -1));

        assertTrue(outcome.sdrDb() > 40, "SDR " + outcome.sdrDb());
        assertArrayEquals(Music.scaled(outcome.repaired[0], -1), outcome.repaired[1], 1e-9);
    }
}
