package io.github.gapmend.fill.repeat;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.gapmend.dsp.Vectors;
import io.github.gapmend.fill.GapContext;
import io.github.gapmend.fill.InterpolatedShare;
import io.github.gapmend.fill.Span;
import io.github.gapmend.model.Method;
import io.github.gapmend.testing.Sounds;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class RepetitionTest {
    private static final double RATE_HZ = 22_050;
    private static final double STEP = Music.STEP_SECONDS;

    @ParameterizedTest
    @ValueSource(doubles = {8000, 48_000, 96_000})
    void gapInALoop_isRestoredAndCreditedToRepetition(double rateHz) {
        Outcome outcome = new Outcome(Method.AUTO, rateHz, 4.6, 0.5, Music.loop(1, rateHz, 3));

        assertEquals(Method.REPEAT, outcome.method);
        assertTrue(outcome.sdrDb() > 40, "SDR " + outcome.sdrDb());
    }

    @Test
    void drumHitInsideTheGap_comesBackOnTimeThoughNoTwoHitsAreAlike() {
        // The gap runs from half a step before the downbeat of the fifth bar to half a step after it.
        Outcome outcome = new Outcome(Method.AUTO, RATE_HZ, 31.5 * STEP, STEP, Music.drums(2, RATE_HZ, 5));

        assertEquals(Method.REPEAT, outcome.method);

        assertEquals(0, outcome.levelDb(0.5, 0.7), 3);
        assertEquals(0, outcome.levelDb(0.2, 0.4), 6);
    }

    @Test
    void loopUnderAToneThatNeverRepeats_isRestoredInItsOwnBands() {
        double[] bass = Music.melody(RATE_HZ, repeated(new int[] {-12, -5, -9, -2, -7, -11, -4, -8}, 4));
        double[] whistle = new double[bass.length];
        Arrays.setAll(whistle, i -> 0.004 * Math.sin(2 * Math.PI * (5000 + 150 * i / RATE_HZ) * i / RATE_HZ));
        Outcome outcome = new Outcome(Method.AUTO, RATE_HZ, 6.4, 0.4, Sounds.sum(bass, whistle));

        assertEquals(Method.REPEAT, outcome.method);
        assertTrue(outcome.sdrDb() > 18, "SDR " + outcome.sdrDb());
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.2, 0.4, 0.8})
    void speech_getsNoOtherSyllable(double gapSeconds) {
        double[] speech = Music.speech(3, RATE_HZ, 48);
        for (double startSeconds = 6; startSeconds < 10; startSeconds += 0.7) {
            Outcome outcome = new Outcome(Method.AUTO, RATE_HZ, startSeconds, gapSeconds, speech);

            assertNotEquals(Method.REPEAT, outcome.method, "at " + startSeconds);
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"AUTO", "REPEAT"})
    void phraseThatOnlyBeginsAlike_lendsNoNote(Method method) {
        double[] solo = Music.melody(RATE_HZ, 1, 3, 0, 4, 7, 17, 9, 2, 14, 6, 0, 4, 7, 10, 5, 11, 8, 1);
        Outcome outcome = new Outcome(method, RATE_HZ, 13 * STEP, STEP, solo);

        double[] secondPhrase = solo.clone();
        Arrays.fill(secondPhrase, 0, 8 * Music.stepFrames(RATE_HZ), 0);
        Outcome alone = new Outcome(method, RATE_HZ, 13 * STEP, STEP, secondPhrase);
        assertArrayEquals(alone.fill(), outcome.fill());
    }

    @ParameterizedTest
    @EnumSource(names = {"AUTO", "REPEAT"})
    void heldNote_doesNotGetTheOrnamentThatItHadBefore(Method method) {
        int step = Music.stepFrames(RATE_HZ);
        double[] solo = Sounds.sum(Sounds.sine(440, 0.12, RATE_HZ, 16 * step), Sounds.noise(1e-4, 4, 16 * step));
        System.arraycopy(Music.melody(RATE_HZ, 17), 0, solo, 4 * step, step);
        Outcome outcome = new Outcome(method, RATE_HZ, 11.9 * STEP, 1.2 * STEP, solo);

        assertTrue(outcome.amplitudeAt(Music.hertzOf(17)) < 0.004);
        assertEquals(0.12, outcome.amplitudeAt(440), 0.01);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void steadyChord_keepsItsPhasesThoughEveryPassageIsAlike(int seed) {
        int frames = 2 * 44_100;
        double[] chord = Sounds.sum(Sounds.chord(seed, 44_100, frames), Sounds.noise(0.005, 2, frames));

        Outcome outcome = new Outcome(Method.AUTO, 44_100, 0.5, 0.4, chord);

        assertTrue(outcome.sdrDb() > 12, "SDR " + outcome.sdrDb());
    }

    @Test
    void noiseBlendedFromSeveralPassages_keepsItsLevel() {
        Outcome outcome = new Outcome(Method.AUTO, RATE_HZ, 6, 0.8, Sounds.noise(0.1, 5, (int) (8 * RATE_HZ)));

        assertEquals(Method.REPEAT, outcome.method);
        assertEquals(0, outcome.levelDb(0, 1), 0.7);
    }

    @Test
    void pannedSource_staysWhereItWas() {
        double[] drums = Music.drums(7, RATE_HZ, 4);
        Outcome outcome = new Outcome(Method.AUTO, RATE_HZ, 6.1, 0.5, drums, drums, Music.scaled(drums, -0.25));

        assertEquals(Method.REPEAT, outcome.method);

        assertArrayEquals(outcome.repaired[0], outcome.repaired[1]);
        assertArrayEquals(Music.scaled(outcome.repaired[0], -0.25), outcome.repaired[2], 2e-4);
    }

    @Test
    void blend_beginsAndEndsOnTheFill() {
        double[] drums = Music.drums(8, RATE_HZ, 4);
        double[] filled = new Outcome(Method.SINUSOIDAL, RATE_HZ, 6.02, 0.5, drums).repaired[0];

        Outcome outcome = new Outcome(Method.AUTO, RATE_HZ, 6.02, 0.5, drums);

        assertEquals(Method.REPEAT, outcome.method);
        for (int edge : new int[] {outcome.gap.start(), outcome.gap.end() - 1}) {
            assertEquals(filled[edge], outcome.repaired[0][edge], 1e-4);
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"AUTO", "REPEAT"})
    void silence_staysSilent(Method method) {
        Outcome outcome = new Outcome(method, RATE_HZ, 2, 0.3, new double[(int) (3 * RATE_HZ)]);

        assertEquals(Method.SINUSOIDAL, outcome.method);
        assertArrayEquals(outcome.truth[0], outcome.repaired[0]);
    }

    @Test
    void anyScene_keepsItsContextAndGetsABoundedFill() {
        Random random = new Random(9);
        for (int trial = 0; trial < 150; trial++) {
            int[] lengths = random.ints(3, 0, 1 << random.nextInt(4, 15)).toArray();
            int start = trial % 5 == 0 ? 0 : lengths[0];
            Span gap = new Span(start, start + lengths[1] + 1);
            int frames = gap.end() + (trial % 7 == 0 ? 0 : lengths[2]);
            double[] sound = trial % 2 == 0 ? Sounds.noise(0.05, trial, frames) : Sounds.chord(trial, 8000, frames);
            double[] damaged = Sounds.cut(sound, gap.start(), gap.end());
            GapContext scene = new GapContext(new double[][] {damaged.clone()}, gap, 8000, 0);

            Repetition.paste(scene);
            Repetition.improve(scene, InterpolatedShare.NOTHING);

            assertArrayEquals(damaged, Sounds.cut(scene.samples()[0], gap.start(), gap.end()));
            assertTrue(Vectors.peak(scene.samples()[0], 0, frames) < 1, "trial " + trial);
        }
    }

    private static int[] repeated(int[] notes, int times) {
        int[] all = new int[notes.length * times];
        Arrays.setAll(all, i -> notes[i % notes.length]);
        return all;
    }
}
