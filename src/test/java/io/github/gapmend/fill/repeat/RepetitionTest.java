package io.github.gapmend.fill.repeat;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.gapmend.dsp.Vectors;
import io.github.gapmend.fill.Filler;
import io.github.gapmend.fill.GapContext;
import io.github.gapmend.fill.History;
import io.github.gapmend.fill.InterpolatedShare;
import io.github.gapmend.fill.Span;
import io.github.gapmend.fill.auto.FillerSelector;
import io.github.gapmend.model.Method;
import io.github.gapmend.model.Settings;
import io.github.gapmend.pcm.SampleFormat;
import io.github.gapmend.testing.Sounds;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class RepetitionTest {
    private static final double RATE_HZ = 22_050;
    private static final double STEP = TestMusic.STEP_SECONDS;

    @ParameterizedTest
    @ValueSource(doubles = {8000, 48_000, 96_000})
    void gapInALoop_isRestoredAndCreditedToRepetition(double rateHz) {
        RepairResult result = new RepairResult(Method.AUTO, rateHz, 4.6, 0.5, TestMusic.loop(1, rateHz, 3));

        assertEquals(Method.REPEAT, result.method);
        assertTrue(result.sdrDb() > 40, "SDR " + result.sdrDb());
    }

    @Test
    void drumHitInsideTheGap_comesBackOnTimeThoughNoTwoHitsAreAlike() {
        // The gap runs from half a step before the downbeat of the fifth bar to half a step after it.
        RepairResult result = new RepairResult(Method.AUTO, RATE_HZ, 31.5 * STEP, STEP, TestMusic.drums(2, RATE_HZ, 5));

        assertEquals(Method.REPEAT, result.method);

        assertEquals(0, result.levelDb(0.5, 0.7), 3);
        assertEquals(0, result.levelDb(0.2, 0.4), 6);
    }

    @Test
    void loopUnderAToneThatNeverRepeats_isRestoredInItsOwnBands() {
        double[] bass = TestMusic.melody(RATE_HZ, repeated(new int[] {-12, -5, -9, -2, -7, -11, -4, -8}, 4));
        double[] whistle = new double[bass.length];
        Arrays.setAll(whistle, i -> 0.004 * Math.sin(2 * Math.PI * (5000 + 150 * i / RATE_HZ) * i / RATE_HZ));
        RepairResult result = new RepairResult(Method.AUTO, RATE_HZ, 6.4, 0.4, Sounds.sum(bass, whistle));

        assertEquals(Method.REPEAT, result.method);
        assertTrue(result.sdrDb() > 18, "SDR " + result.sdrDb());
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.2, 0.4, 0.8})
    void speech_getsNoOtherSyllable(double gapSeconds) {
        double[] speech = TestMusic.speech(3, RATE_HZ, 48);
        for (double startSeconds = 6; startSeconds < 10; startSeconds += 0.7) {
            RepairResult result = new RepairResult(Method.AUTO, RATE_HZ, startSeconds, gapSeconds, speech);

            assertNotEquals(Method.REPEAT, result.method, "at " + startSeconds);
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"AUTO", "REPEAT"})
    void phraseThatOnlyBeginsAlike_lendsNoNote(Method method) {
        double[] solo = TestMusic.melody(RATE_HZ, 1, 3, 0, 4, 7, 17, 9, 2, 14, 6, 0, 4, 7, 10, 5, 11, 8, 1);
        RepairResult result = new RepairResult(method, RATE_HZ, 13 * STEP, STEP, solo);

        double[] secondPhrase = solo.clone();
        Arrays.fill(secondPhrase, 0, 8 * TestMusic.stepFrames(RATE_HZ), 0);
        RepairResult alone = new RepairResult(method, RATE_HZ, 13 * STEP, STEP, secondPhrase);
        double otherEndingHz = TestMusic.hertzOf(17);
        assertEquals(alone.amplitudeAt(otherEndingHz), result.amplitudeAt(otherEndingHz), 0.001);
    }

    @Test
    void dropoutInOneChannel_isRestoredFromItsOwnHistory() {
        double[] loop = TestMusic.loop(1, RATE_HZ, 3);
        int from = (int) (4 * RATE_HZ);
        Span gap = new Span((int) (0.6 * RATE_HZ), (int) RATE_HZ);
        double[] truth = Arrays.copyOfRange(loop, from, from + (int) (1.6 * RATE_HZ));
        double[][] lost = {Sounds.cut(truth, gap.start(), gap.end())};
        double[][] unrelated = {Sounds.noise(0.1, 6, truth.length)};
        Filler auto = FillerSelector.select(Settings.defaults(), new SampleFormat(RATE_HZ, 2, 0, 0))
                .twoSided();

        Method used = auto.fill(
                new GapContext(lost, List.of(gap), RATE_HZ, from, unrelated, History.of(new double[][] {loop}, from)));

        assertEquals(Method.REPEAT, used);
        double sdrDb = Sounds.sdrDb(truth, lost[0], gap.start(), gap.end());
        assertTrue(sdrDb > 30, "SDR " + sdrDb);
    }

    @ParameterizedTest
    @EnumSource(names = {"AUTO", "REPEAT"})
    void heldNote_doesNotGetTheOrnamentThatItHadBefore(Method method) {
        int step = TestMusic.stepFrames(RATE_HZ);
        double[] solo = Sounds.sum(Sounds.sine(440, 0.12, RATE_HZ, 16 * step), Sounds.noise(1e-4, 4, 16 * step));
        System.arraycopy(TestMusic.melody(RATE_HZ, 17), 0, solo, 4 * step, step);
        RepairResult result = new RepairResult(method, RATE_HZ, 11.9 * STEP, 1.2 * STEP, solo);

        assertTrue(result.amplitudeAt(TestMusic.hertzOf(17)) < 0.004);
        assertEquals(0.12, result.amplitudeAt(440), 0.01);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void steadyChord_keepsItsPhasesThoughEveryPassageIsAlike(int seed) {
        int frames = 2 * 44_100;
        double[] chord = Sounds.sum(Sounds.chord(seed, 44_100, frames), Sounds.noise(0.005, 2, frames));

        RepairResult result = new RepairResult(Method.AUTO, 44_100, 0.5, 0.4, chord);

        assertTrue(result.sdrDb() > 12, "SDR " + result.sdrDb());
    }

    @Test
    void noiseBlendedFromSeveralPassages_keepsItsLevel() {
        RepairResult result = new RepairResult(Method.AUTO, RATE_HZ, 6, 0.8, Sounds.noise(0.1, 5, (int) (8 * RATE_HZ)));

        assertEquals(Method.REPEAT, result.method);
        assertEquals(0, result.levelDb(0, 1), 0.7);
    }

    @Test
    void pannedSource_staysWhereItWas() {
        double[] drums = TestMusic.drums(7, RATE_HZ, 4);
        RepairResult result =
                new RepairResult(Method.AUTO, RATE_HZ, 6.1, 0.5, drums, drums, TestMusic.scaled(drums, -0.25));

        assertEquals(Method.REPEAT, result.method);

        assertArrayEquals(result.repaired[0], result.repaired[1]);
        assertArrayEquals(TestMusic.scaled(result.repaired[0], -0.25), result.repaired[2], 2e-4);
    }

    @Test
    void blend_beginsAndEndsOnTheFill() {
        double[] drums = TestMusic.drums(8, RATE_HZ, 4);
        double[] filled = new RepairResult(Method.SINUSOIDAL, RATE_HZ, 6.02, 0.5, drums).repaired[0];

        RepairResult result = new RepairResult(Method.AUTO, RATE_HZ, 6.02, 0.5, drums);

        assertEquals(Method.REPEAT, result.method);
        for (int edge : new int[] {result.gap.start(), result.gap.end() - 1}) {
            assertEquals(filled[edge], result.repaired[0][edge], 1e-4);
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"AUTO", "REPEAT"})
    void silence_staysSilent(Method method) {
        RepairResult result = new RepairResult(method, RATE_HZ, 2, 0.3, new double[(int) (3 * RATE_HZ)]);

        assertEquals(Method.SINUSOIDAL, result.method);
        assertArrayEquals(result.truth[0], result.repaired[0]);
    }

    @Test
    void anyContext_keepsItsContextAndGetsABoundedFill() {
        Random random = new Random(9);
        for (int trial = 0; trial < 150; trial++) {
            int[] lengths = random.ints(3, 0, 1 << random.nextInt(4, 15)).toArray();
            int start = trial % 5 == 0 ? 0 : lengths[0];
            Span gap = new Span(start, start + lengths[1] + 1);
            int frames = gap.end() + (trial % 7 == 0 ? 0 : lengths[2]);
            double[] sound = trial % 2 == 0 ? Sounds.noise(0.05, trial, frames) : Sounds.chord(trial, 8000, frames);
            double[] damaged = Sounds.cut(sound, gap.start(), gap.end());
            GapContext context = new GapContext(new double[][] {damaged.clone()}, gap, 8000, 0);

            Repetition.paste(context);
            Repetition.blend(context, InterpolatedShare.NOTHING);

            assertArrayEquals(damaged, Sounds.cut(context.samples()[0], gap.start(), gap.end()));
            assertTrue(Vectors.peak(context.samples()[0], 0, frames) < 1, "trial " + trial);
        }
    }

    private static int[] repeated(int[] notes, int times) {
        int[] all = new int[notes.length * times];
        Arrays.setAll(all, i -> notes[i % notes.length]);
        return all;
    }
}
