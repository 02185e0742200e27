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
        RepairResult result = new RepairResult(Method.REPEAT, rateHz, 4.6, 0.5, TestMusic.loop(1, rateHz, 3));

        assertEquals(Method.REPEAT, result.method);
        assertTrue(result.sdrDb() > 40, "SDR " + result.sdrDb());
    }

    @Test
    void audioOutsideTheGap_isUntouched() {
        RepairResult result = new RepairResult(Method.REPEAT, RATE_HZ, 4.6, 0.5, TestMusic.loop(2, RATE_HZ, 3));

        assertArrayEquals(
                Sounds.cut(result.truth[0], result.gap.start(), result.gap.end()),
                Sounds.cut(result.repaired[0], result.gap.start(), result.gap.end()));
    }

    @Test
    void loopThatHasBecomeQuieter_isPastedAtItsNewLevel() {
        double[] loop = TestMusic.loop(3, RATE_HZ, 2);
        for (int i = loop.length / 2; i < loop.length; i++) {
            loop[i] *= 0.6;
        }

        RepairResult result = new RepairResult(Method.REPEAT, RATE_HZ, 2.9, 0.3, loop);

        assertEquals(0, result.levelDb(0, 1), 0.3);
        assertTrue(result.sdrDb() > 40, "SDR " + result.sdrDb());
    }

    @Test
    void speech_isLeftToTheSinusoids() {
        double[] speech = TestMusic.speech(4, RATE_HZ, 30);

        RepairResult result = new RepairResult(Method.REPEAT, RATE_HZ, 6, 0.4, speech);

        assertEquals(Method.SINUSOIDAL, result.method);
        assertArrayEquals(new RepairResult(Method.SINUSOIDAL, RATE_HZ, 6, 0.4, speech).repaired[0], result.repaired[0]);
    }

    @Test
    void channelsInOppositePhase_areRestoredInOppositePhase() {
        double[] loop = TestMusic.loop(5, RATE_HZ, 3);

        RepairResult result = new RepairResult(Method.REPEAT, RATE_HZ, 4.6, 0.5, loop, TestMusic.scaled(loop, -1));

        assertTrue(result.sdrDb() > 40, "SDR " + result.sdrDb());
        assertArrayEquals(TestMusic.scaled(result.repaired[0], -1), result.repaired[1], 1e-9);
    }
}
