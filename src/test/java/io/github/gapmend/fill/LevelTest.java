package io.github.gapmend.fill;

import static io.github.gapmend.fill.Mending.mend;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.github.gapmend.model.Method;
import io.github.gapmend.testing.Sounds;
import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LevelTest {
    private static final int RATE_HZ = 16_000;
    private static final int FRAMES_PER_MS = RATE_HZ / 1000;
    private static final double[] BREATHY_CHORD =
            Sounds.sum(Sounds.chord(1, RATE_HZ, 2 * RATE_HZ), Sounds.noise(0.1, 1, 2 * RATE_HZ));

    @Test
    void continuation_holdsItsLevelThrough200Milliseconds_thenFadesToSilence() throws IOException {
        int start = 8000;

        double[] repaired = mend(Method.FORWARD, RATE_HZ, BREATHY_CHORD, new Span(start, start + RATE_HZ));

        for (int ms = 0; ms < 200; ms += 50) {
            assertEquals(0, levelDb(repaired, start + ms * FRAMES_PER_MS, 50 * FRAMES_PER_MS), 2, ms + " ms in");
        }
        assertEquals(-6, levelDb(repaired, start + 375 * FRAMES_PER_MS, 50 * FRAMES_PER_MS), 2);
        assertEquals(0, Sounds.rms(repaired, start + 600 * FRAMES_PER_MS, start + RATE_HZ));
    }

    @ParameterizedTest
    @ValueSource(ints = {80, 100, 130, 160, 200, 250})
    void auto_keepsTheLevelAcrossItsCrossovers(int gapMs) throws IOException {
        int frames = gapMs * FRAMES_PER_MS;

        double[] repaired = mend(Method.AUTO, RATE_HZ, BREATHY_CHORD, new Span(14_000, 14_000 + frames));

        assertEquals(0, levelDb(repaired, 14_000 + frames / 4, frames / 2), 1.5);
    }

    private static double levelDb(double[] repaired, int start, int frames) {
        return 20
                * Math.log10(
                        Sounds.rms(repaired, start, start + frames) / Sounds.rms(BREATHY_CHORD, start, start + frames));
    }
}
