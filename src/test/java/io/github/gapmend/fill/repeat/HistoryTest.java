package io.github.gapmend.fill.repeat;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.gapmend.model.Method;
import io.github.gapmend.model.Settings;
import java.time.Duration;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** How far back a stream finds a passage. */
class HistoryTest {
    private static final double RATE_HZ = 11_025;
    private static final int SYLLABLES = 112;
    private static final double PERIOD_SECONDS = SYLLABLES * TestMusic.STEP_SECONDS;
    // Late enough for the history to have wrapped around.
    private static final double GAP_START_SECONDS = PERIOD_SECONDS + 9.2;
    private static final double[] LOOP = loopOf28Seconds();

    @ParameterizedTest
    @CsvSource({"AUTO, 0.1", "AUTO, 1", "REPEAT, 0.1", "REPEAT, 0.02"})
    void loopAlmostAsLongAsTheHistory_isRestored(Method method, double gapSeconds) {
        RepairResult result = new RepairResult(method, RATE_HZ, GAP_START_SECONDS, gapSeconds, LOOP);

        assertEquals(Method.REPEAT, result.method);
        assertTrue(result.sdrDb() > 30, "SDR " + result.sdrDb());
    }

    @Test
    void loopLongerThanTheHistory_isNotFound() {
        Settings.Builder settings = Settings.builder().history(Duration.ofSeconds(25));

        assertNotEquals(Method.REPEAT, new RepairResult(settings, RATE_HZ, GAP_START_SECONDS, 0.4, LOOP).method);
    }

    private static double[] loopOf28Seconds() {
        double[] once = TestMusic.speech(11, RATE_HZ, SYLLABLES);
        double[] loop = new double[(int) ((GAP_START_SECONDS + 3) * RATE_HZ)];
        Arrays.setAll(loop, i -> once[i % once.length]);
        return loop;
    }
}
