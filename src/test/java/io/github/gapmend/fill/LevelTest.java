package io.github.gapmend.fill;

import static io.github.gapmend.fill.Mending.mend;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.github.gapmend.model.Method;
import io.github.gapmend.testing.Sounds;
import java.io.IOException;
import java.util.Arrays;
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
    @ValueSource(ints = {8000, 44_100, 96_000})
    void continuationOfSteadyNoise_keepsItsLevel(int rateHz) throws IOException {
        double[] noise = Sounds.noise(0.1, 2, rateHz);

        double[] repaired = mend(Method.FORWARD, rateHz, noise, new Span(rateHz / 2, rateHz * 3 / 4));

        assertEquals(0, 20 * Math.log10(Sounds.rms(repaired, rateHz * 55 / 100, rateHz * 70 / 100) / 0.1), 2);
    }

    @Test
    void continuationAfterADrumHit_doesNotTurnItIntoAHiss() throws IOException {
        int rateHz = 44_100;
        int start = rateHz / 2;
        double[] note = Sounds.sine(200, 0.3, rateHz, rateHz);
        double[] hit = Sounds.noise(0.2, 3, rateHz);
        int struck = start - rateHz / 30;
        Arrays.setAll(hit, i -> i < struck ? 0 : hit[i] * Math.exp((struck - i) / (0.015 * rateHz)));

        double[] repaired = mend(Method.FORWARD, rateHz, Sounds.sum(note, hit), new Span(start, start + rateHz / 5));

        double[] steps = new double[rateHz / 10];
        Arrays.setAll(steps, i -> repaired[start + rateHz / 10 + i] - repaired[start + rateHz / 10 + i - 1]);
        // The note alone moves by 0.006 a frame, and the hit's last 20 ms by 0.07.
        assertEquals(0.006, Sounds.rms(steps, 0, steps.length), 0.004);
    }

    @Test
    void continuationOfALoudSwell_isTurnedDownAndNotClipped() throws IOException {
        double[] beating =
                Sounds.sum(Sounds.sine(300, 0.6, RATE_HZ, RATE_HZ), Sounds.sine(301, -0.6, RATE_HZ, RATE_HZ));
        int start = RATE_HZ * 3 / 10;
        Arrays.fill(beating, start, RATE_HZ, 0);

        double[] repaired = mend(Method.FORWARD, RATE_HZ, beating, new Span(start, start + RATE_HZ / 5));

        // A clipped crest would bend more sharply than a sine of full scale at this pitch.
        double sharpest = 0;
        for (int i = start; i < start + RATE_HZ / 5 - 2; i++) {
            sharpest = Math.max(sharpest, Math.abs(repaired[i] - 2 * repaired[i + 1] + repaired[i + 2]));
        }
        assertEquals(Math.pow(2 * Math.PI * 300 / RATE_HZ, 2), sharpest, 0.002);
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
