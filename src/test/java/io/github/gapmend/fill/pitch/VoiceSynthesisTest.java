package io.github.gapmend.fill.pitch;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.gapmend.fill.Span;
import io.github.gapmend.testing.Sounds;
import io.github.gapmend.testing.Speech;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class VoiceSynthesisTest {
    private static final int RATE_HZ = 16_000;
    private static final int START = 1600;

    @ParameterizedTest
    @CsvSource({"8000, 71", "16000, 123", "44100, 237", "96000, 380"})
    void period_isFoundWithinHalfAPercent(int rateHz, int pitchHz) {
        VoiceModel model = modelOf(Speech.vowel(t -> pitchHz, rateHz, rateHz / 10), rateHz, rateHz / 10);

        assertEquals(pitchHz, rateHz / model.periodFrames(), 0.005 * pitchHz);
        assertEquals(1, model.voicing());
    }

    @Test
    void glideAndDecay_areMeasured_butNotAcrossAnEarlierFill() {
        double[] vowel = Speech.vowel(t -> 150 * Math.exp(2 * t), RATE_HZ, START);
        Arrays.setAll(vowel, i -> vowel[i] * Math.exp(-30.0 * i / RATE_HZ));

        assertEquals(2, RATE_HZ * modelOf(vowel, RATE_HZ, START).pitchSlope(), 0.6);
        assertEquals(-30, RATE_HZ * modelOf(vowel, RATE_HZ, START).levelSlope(), 5);
        assertEquals(0, modelOf(vowel, RATE_HZ, 160).pitchSlope());
    }

    @Test
    void fricative_goesOnAsNoiseOfItsLevel() {
        double[] fill = continued(Sounds.noise(0.05, 1, START), 800);

        assertEquals(0.05, Sounds.rms(fill, 0, 800), 0.015);
        assertEquals(0, modelOf(fill, RATE_HZ, 800).voicing(), 0.4);
    }

    @ParameterizedTest
    @ValueSource(doubles = {-1.5, 0, 1.5})
    void glidingVowel_isInterpolatedInPhase(double glidePerSecond) {
        double[] truth = Speech.vowel(t -> 140 * Math.exp(glidePerSecond * t), RATE_HZ, 4000);
        Span gap = new Span(START, START + 960);
        double[][] x = {Sounds.cut(truth, gap.start(), gap.end())};

        interpolate(x, gap, RATE_HZ);

        double sdrDb = Sounds.sdrDb(truth, x[0], gap.start(), gap.end());
        assertTrue(sdrDb > 8, sdrDb + " dB");
    }

    @Test
    void farSideShorterThanAPeriod_isStillMetInPhase() {
        double[] truth = Speech.vowel(t -> 100, RATE_HZ, START + 420);
        Span gap = new Span(START, START + 320);
        double[][] x = {Sounds.cut(truth, gap.start(), gap.end())};

        interpolate(x, gap, RATE_HZ);

        double sdrDb = Sounds.sdrDb(truth, x[0], gap.start(), gap.end());
        assertTrue(sdrDb > 15, sdrDb + " dB");
    }

    @Test
    void sidesOfAnyLength_giveAFiniteFillAndChangeNothingElse() {
        Random random = new Random(1);
        double[] speech = Speech.syllables(1, 90, RATE_HZ, 4000);
        for (int trial = 0; trial < 600; trial++) {
            int start = random.nextInt(1 << random.nextInt(10));
            Span gap = new Span(start, start + 1 + random.nextInt(1 << random.nextInt(10)));
            int from = random.nextInt(2000);
            double[] truth =
                    Arrays.copyOfRange(speech, from, from + gap.end() + random.nextInt(1 << random.nextInt(10)));
            double[][] x = {Sounds.cut(truth, gap.start(), gap.end())};

            interpolate(x, gap, trial % 2 == 0 ? RATE_HZ : 44_100);

            assertTrue(Sounds.rms(x[0], gap.start(), gap.end()) < 1, "trial " + trial);
            assertArrayEquals(Sounds.cut(truth, gap.start(), gap.end()), Sounds.cut(x[0], gap.start(), gap.end()));
        }
    }

    private static void interpolate(double[][] x, Span gap, double rateHz) {
        VoiceContext before = new VoiceContext(rateHz).show(x, gap.start(), gap.start());
        PitchInterpolator.mixInto(x, gap, 1, before, VoiceContext.after(x, gap.end(), x[0].length, rateHz), 1);
    }

    private static double[] continued(double[] past, int frames) {
        VoiceSynthesiser voice = new VoiceSynthesiser(1, RATE_HZ);
        voice.start(new VoiceContext(RATE_HZ).show(new double[][] {past}, past.length, past.length), 1);
        double[][] fill = new double[1][frames];
        voice.next(fill, frames);
        return fill[0];
    }

    private static VoiceModel modelOf(double[] past, double rateHz, int intactFrames) {
        VoiceModel model = new VoiceModel(1, rateHz);
        model.fit(new VoiceContext(rateHz).show(new double[][] {past}, past.length, intactFrames), 0);
        return model;
    }
}
