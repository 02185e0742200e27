package io.github.gapmend.fill.repeat;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.gapmend.dsp.Vectors;
import io.github.gapmend.fill.Scene;
import io.github.gapmend.fill.Span;
import io.github.gapmend.testing.Sounds;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RepetitionTest {
    private static final double RATE_HZ = 22_050;
    private static final double STEP = Music.STEP_SECONDS;

    @ParameterizedTest
    @ValueSource(doubles = {8000, 48_000, 96_000})
    void gapInALoop_isRestoredAndCreditedToRepetition(double rateHz) {
        Dropout dropout = new Dropout(rateHz, 4.6, 0.5, Music.loop(1, rateHz, 3)).extrapolated();

        assertTrue(Repetition.improve(dropout.scene));
        assertTrue(dropout.sdrDb() > 20, "SDR " + dropout.sdrDb());
    }

    @Test
    void drumHitInsideTheGap_comesBackOnTimeThoughNoTwoHitsAreAlike() {
        // The gap runs from half a step before the downbeat of the fifth bar to half a step after it.
        Dropout dropout = new Dropout(RATE_HZ, 31.5 * STEP, STEP, Music.drums(2, RATE_HZ, 5)).extrapolated();
        assertTrue(dropout.levelDb(0.5, 0.7) < -15);

        assertTrue(Repetition.improve(dropout.scene));

        assertEquals(0, dropout.levelDb(0.5, 0.7), 3);
        assertEquals(0, dropout.levelDb(0.2, 0.4), 6);
    }

    @Test
    void loopUnderAToneThatNeverRepeats_isRestoredInItsOwnBands() {
        double[] bass = Music.melody(RATE_HZ, repeated(new int[] {-12, -5, -9, -2, -7, -11, -4, -8}, 4));
        double[] whistle = new double[bass.length];
        Arrays.setAll(whistle, i -> 0.004 * Math.sin(2 * Math.PI * (5000 + 150 * i / RATE_HZ) * i / RATE_HZ));
        Dropout dropout = new Dropout(RATE_HZ, 6.4, 0.4, Sounds.sum(bass, whistle)).extrapolated();

        assertTrue(Repetition.improve(dropout.scene));
        assertTrue(dropout.sdrDb() > 18, "SDR " + dropout.sdrDb());
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.2, 0.4, 0.8})
    void speech_getsNoOtherSyllable(double gapSeconds) {
        double[] speech = Music.speech(3, RATE_HZ, 48);
        for (double startSeconds = 6; startSeconds < 10; startSeconds += 0.7) {
            Dropout dropout = new Dropout(RATE_HZ, startSeconds, gapSeconds, speech).extrapolated();

            assertFalse(Repetition.improve(dropout.scene), "at " + startSeconds);
        }
    }

    @Test
    void phraseThatOnlyBeginsAlike_lendsNoNote() {
        // Note 17 must be no overtone of the notes beside the gap, or their continuation would count as borrowed.
        double[] solo = Music.melody(RATE_HZ, 1, 3, 0, 4, 7, 17, 9, 2, 14, 6, 0, 4, 7, 10, 2, 11, 8, 1);
        Dropout dropout = new Dropout(RATE_HZ, 13 * STEP, STEP, solo).extrapolated();

        assertFalse(Repetition.improve(dropout.scene));
        assertTrue(amplitudeInGap(dropout, Music.hertzOf(17)) < 0.004);
    }

    @Test
    void heldNote_doesNotGetTheOrnamentThatItHadBefore() {
        int step = Music.stepFrames(RATE_HZ);
        double[] solo = Sounds.sum(Sounds.sine(440, 0.12, RATE_HZ, 16 * step), Sounds.noise(1e-4, 4, 16 * step));
        System.arraycopy(Music.melody(RATE_HZ, 17), 0, solo, 4 * step, step);
        Dropout dropout = new Dropout(RATE_HZ, 11.9 * STEP, 1.2 * STEP, solo).extrapolated();

        Repetition.improve(dropout.scene);

        assertTrue(amplitudeInGap(dropout, Music.hertzOf(17)) < 0.004);
        assertEquals(0.12, amplitudeInGap(dropout, 440), 0.01);
    }

    @Test
    void noiseBlendedFromSeveralPassages_keepsItsLevel() {
        double[] noise = Sounds.noise(0.1, 5, (int) (8 * RATE_HZ));
        Dropout dropout = new Dropout(RATE_HZ, 6, 0.8, noise);
        double[] otherNoise = Sounds.noise(0.1, 6, dropout.gap.frames());
        System.arraycopy(otherNoise, 0, dropout.samples(), dropout.gap.start(), otherNoise.length);

        assertTrue(Repetition.improve(dropout.scene));
        assertEquals(0, dropout.levelDb(0, 1), 0.7);
    }

    @Test
    void pannedSource_staysWhereItWas() {
        double[] drums = Music.drums(7, RATE_HZ, 4);
        Dropout dropout = new Dropout(RATE_HZ, 6.1, 0.5, drums, drums, Music.scaled(drums, -0.25)).extrapolated();

        assertTrue(Repetition.improve(dropout.scene));

        assertArrayEquals(dropout.samples(), dropout.scene.samples()[1]);
        assertArrayEquals(Music.scaled(dropout.samples(), -0.25), dropout.scene.samples()[2], 1e-6);
    }

    @Test
    void blend_beginsAndEndsOnTheFill() {
        Dropout dropout = new Dropout(RATE_HZ, 6.02, 0.5, Music.drums(8, RATE_HZ, 4)).extrapolated();
        double[] filled = dropout.samples().clone();

        assertTrue(Repetition.improve(dropout.scene));

        for (int edge : new int[] {dropout.gap.start(), dropout.gap.end() - 1}) {
            assertEquals(filled[edge], dropout.samples()[edge], 1e-4);
        }
    }

    @Test
    void silence_staysSilent() {
        Dropout dropout = new Dropout(RATE_HZ, 2, 0.3, new double[(int) (3 * RATE_HZ)]);

        assertFalse(Repetition.improve(dropout.scene));
        assertFalse(Repetition.paste(dropout.scene));
        assertEquals(0, Vectors.peak(dropout.samples(), 0, dropout.scene.frames()));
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
            Scene scene = new Scene(new double[][] {damaged.clone()}, gap, 8000, 0);

            Repetition.paste(scene);
            Repetition.improve(scene);

            assertArrayEquals(damaged, Sounds.cut(scene.samples()[0], gap.start(), gap.end()));
            assertTrue(Vectors.peak(scene.samples()[0], 0, frames) < 1, "trial " + trial);
        }
    }

    private static int[] repeated(int[] notes, int times) {
        int[] all = new int[notes.length * times];
        Arrays.setAll(all, i -> notes[i % notes.length]);
        return all;
    }

    /** Returns the amplitude of one frequency over the gap, by a windowed Fourier sum. */
    private static double amplitudeInGap(Dropout dropout, double frequencyHz) {
        int frames = dropout.gap.frames();
        double re = 0;
        double im = 0;
        for (int i = 0; i < frames; i++) {
            double sample = dropout.samples()[dropout.gap.start() + i] * (1 - Math.cos(2 * Math.PI * i / frames));
            re += sample * Math.cos(2 * Math.PI * frequencyHz * i / RATE_HZ);
            im += sample * Math.sin(2 * Math.PI * frequencyHz * i / RATE_HZ);
        }
        return 2 * Math.hypot(re, im) / frames;
    }
}
