package io.github.gapmend.fill.sinusoidal;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.gapmend.dsp.Vectors;
import io.github.gapmend.fill.Filler;
import io.github.gapmend.testing.Sounds;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** What every method does with awkward contexts. */
class SinusoidalFillerTest {
    private static final List<Filler> METHODS =
            List.of(SinusoidalFiller.maher(), SinusoidalFiller.lagrange(), SinusoidalFiller.bartkowiak());

    @AtEveryRate
    void silenceAndDc_goOnUnchanged(double rateHz) {
        TestGap gap = new TestGap(rateHz, 0.5, 0.8);
        for (double level : new double[] {0, 0.3}) {
            double[] truth = new double[gap.frame(1.3)];
            Arrays.fill(truth, level);
            for (Filler method : METHODS) {
                assertArrayEquals(truth, gap.filled(method, truth)[0], 1e-9);
            }
        }
    }

    @AtEveryRate
    void squareWave_goesOnAsASquareWave(double rateHz) {
        TestGap gap = new TestGap(rateHz, 0.7, 1);
        double[] truth = Arrays.stream(Sounds.sine(220, 1, rateHz, gap.frame(1.7)))
                .map(sample -> Math.copySign(0.5, sample))
                .toArray();
        double sdrDb = Sounds.sdrDb(truth, gap.filled(truth), gap.start(), gap.end());
        assertTrue(sdrDb > 13, sdrDb + " dB");
    }

    @AtEveryRate
    void bassNote_isNotTakenForNoise(double rateHz) {
        TestGap gap = new TestGap(rateHz, 0.8, 1.1);
        double[] truth = new Note(rateHz, 1.9, 8, t -> 41.2, t -> 0.3).samples();
        double sdrDb = Sounds.sdrDb(truth, gap.filled(truth), gap.start(), gap.end());
        assertTrue(sdrDb > 15, sdrDb + " dB");
    }

    @AtEveryRate
    void gapAtEitherEnd_carriesOnTheOneSideAndFades(double rateHz) {
        double[] truth = new Note(rateHz, 1.5, 3, t -> 311, t -> 0.3).samples();
        int near = (int) (0.05 * rateHz);
        for (Filler method : METHODS) {
            TestGap first = new TestGap(rateHz, 0, 0.5);
            double[] opening = first.filled(method, truth)[0];
            assertTrue(Sounds.sdrDb(truth, opening, first.end() - near, first.end()) > 20);
            assertEquals(0, opening[0], 1e-3);
            TestGap last = new TestGap(rateHz, 1, 1.5);
            double[] closing = last.filled(method, truth)[0];
            assertTrue(Sounds.sdrDb(truth, closing, last.start(), last.start() + near) > 20);
            assertEquals(0, closing[truth.length - 1], 1e-3);
        }
    }

    @AtEveryRate
    void noteWithLittleAudioAfterTheGap_keepsItsLevel(double rateHz) {
        TestGap gap = new TestGap(rateHz, 0.8, 1.1);
        for (double afterSeconds : new double[] {0.001, 0.02, 0.05, 0.12}) {
            double[] truth = new Note(rateHz, 1.1 + afterSeconds, 4, t -> 311, t -> 0.3).samples();
            assertEquals(0, gap.excessDb(gap.filled(truth), truth), 1, afterSeconds + " s");
        }
    }

    @Test
    void contextOfAnyShape_getsABoundedRepeatableFillAndIsOtherwiseUnchanged() {
        Random random = new Random(1);
        for (int trial = 0; trial < 300; trial++) {
            double rateHz = new double[] {1000, 8000, 22_050, 48_000, 192_000}[random.nextInt(5)];
            int start = anyLength(random) - 1;
            int end = start + anyLength(random);
            int frames = end + anyLength(random) - 1;
            TestGap gap = new TestGap(rateHz, start / rateHz, end / rateHz);
            double[] truth = trial % 2 == 0 ? Sounds.chord(trial, rateHz, frames) : Sounds.noise(0.1, trial, frames);
            Filler method = METHODS.get(trial % METHODS.size());
            double[] filled = gap.filled(method, truth)[0];
            double[] damaged = Sounds.cut(truth, start, end);
            String context = "trial " + trial + ": " + start + " to " + end + " of " + frames + " at " + rateHz;
            assertArrayEquals(damaged, Sounds.cut(filled, start, end), context);
            assertArrayEquals(filled, gap.filled(method, truth)[0], context);
            assertTrue(Vectors.peak(filled, start, end) <= 4 * Vectors.peak(damaged, 0, frames), context);
        }
    }

    private static int anyLength(Random random) {
        return (int) Math.pow(20_000, random.nextDouble());
    }
}
