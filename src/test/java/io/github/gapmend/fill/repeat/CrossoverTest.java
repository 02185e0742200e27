package io.github.gapmend.fill.repeat;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.gapmend.dsp.Vectors;
import io.github.gapmend.fill.GapContext;
import io.github.gapmend.fill.Span;
import io.github.gapmend.fill.ar.LowBandInterpolator;
import io.github.gapmend.fill.auto.SpectralBlend;
import io.github.gapmend.model.Method;
import io.github.gapmend.model.Settings;
import io.github.gapmend.testing.Sounds;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Gaps between the two crossovers, where {@code auto} blends interpolation into the sinusoids. */
class CrossoverTest {
    private static final double RATE_HZ = 44_100;
    private static final int FRAMES = 44_100;
    private static final Span GAP = new Span(20_001, 24_411);

    @ParameterizedTest
    @ValueSource(doubles = {8000, 44_100, 96_000})
    void chord_losesLittleAtTheFirstCrossover(double rateHz) {
        int frames = (int) rateHz;
        double[] chord = Sounds.sum(Sounds.chord(1, rateHz, frames), Sounds.noise(0.005, 2, frames));

        double belowDb = new RepairResult(Method.AUTO, rateHz, 0.5, 0.049, chord).sdrDb();
        double aboveDb = new RepairResult(Method.AUTO, rateHz, 0.5, 0.051, chord).sdrDb();

        assertTrue(belowDb > 15 && aboveDb > belowDb - 4, belowDb + " dB falls to " + aboveDb);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.05, 0.055, 0.1, 0.15, 0.19, 0.21})
    void noise_keepsItsLevel(double gapSeconds) {
        RepairResult result = new RepairResult(Method.AUTO, RATE_HZ, 0.7, gapSeconds, Sounds.noise(0.1, 3, 2 * FRAMES));

        assertEquals(0, result.levelDb(0.25, 0.75), 1.5);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.05, 0.051})
    void drumHit_comesBackOnBothSidesOfTheFirstCrossover(double gapSeconds) {
        double[] loop = TestMusic.loop(1, RATE_HZ, 3);
        double hitSeconds = 2 * TestMusic.STEPS_PER_BAR * TestMusic.STEP_SECONDS;

        RepairResult result = new RepairResult(Method.AUTO, RATE_HZ, hitSeconds - 0.01, gapSeconds, loop);
        RepairResult interpolated = new RepairResult(Method.JANSSEN, RATE_HZ, hitSeconds - 0.01, gapSeconds, loop);

        assertTrue(result.sdrDb() > interpolated.sdrDb() + 6, result.sdrDb() + " against " + interpolated.sdrDb());
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.00003, 0.0002, 0.004})
    void tinyGap_isBlendedWhenTheCrossoverIsZero(double gapSeconds) {
        Settings.Builder settings = Settings.builder().janssenUpTo(Duration.ZERO);

        RepairResult result =
                new RepairResult(settings, RATE_HZ, 0.5003, gapSeconds, Sounds.sine(440, 0.3, RATE_HZ, FRAMES));

        assertTrue(result.sdrDb() > 30, "SDR " + result.sdrDb());
    }

    @Test
    void blend_takesWhatTheInterpolationKeptAndLeavesTheRest() {
        double[] low = Sounds.sine(500, 0.2, RATE_HZ, FRAMES);
        double[] high = Sounds.sine(9000, 0.1, RATE_HZ, FRAMES);
        double[] truth = Sounds.sum(low, high);
        double[] wrongBass = truth.clone();
        double[] noTreble = truth.clone();
        for (int i = GAP.start(); i < GAP.end(); i++) {
            wrongBass[i] = high[i] + Math.cos(Math.PI * 2 * (i - GAP.start()) / GAP.frames()) * low[i];
            noTreble[i] = low[i];
        }
        GapContext context = new GapContext(new double[][] {wrongBass}, GAP, RATE_HZ, 0);

        double interpolated =
                SpectralBlend.mix(context, new double[][] {noTreble}, 1).share();

        assertEquals(0.2 * 0.2 / (0.2 * 0.2 + 0.1 * 0.1), interpolated, 0.05);
        double sdrDb = Sounds.sdrDb(truth, wrongBass, GAP.start(), GAP.end());
        assertTrue(sdrDb > 18, "SDR " + sdrDb);
    }

    @Test
    void lowBand_restoresTheBassInPhaseAndDropsTheTreble() {
        double[] low = Sounds.sum(Sounds.sine(500, 0.2, RATE_HZ, FRAMES), Sounds.noise(1e-4, 4, FRAMES));
        double[] both = Sounds.sum(low, Sounds.sine(15_000, 0.1, RATE_HZ, FRAMES));
        double[] given = both.clone();
        for (int i = GAP.start() + 100; i < GAP.end() - 100; i++) {
            given[i] = 0;
        }

        double[] result = LowBandInterpolator.interpolate(new GapContext(new double[][] {given}, GAP, RATE_HZ, 0))[0];

        assertArrayEquals(Sounds.cut(both, GAP.start(), GAP.end()), Sounds.cut(result, GAP.start(), GAP.end()));
        Vectors.addScaled(result, -1, low, FRAMES);
        assertEquals(0, Vectors.peak(result, GAP.start(), GAP.end()), 0.004);
    }
}
