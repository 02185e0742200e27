package io.github.gapmend.fill.sinusoidal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.gapmend.testing.Sounds;
import java.util.Arrays;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.transform.DftNormalization;
import org.apache.commons.math3.transform.FastFourierTransformer;
import org.apache.commons.math3.transform.TransformType;

/** What is not a partial: its spectrum and level through the gap. */
class NoiseTest {
    @AtEveryRate
    void colouredNoise_keepsItsSpectrumWithin3DbInEveryOctave(double rateHz) {
        TestGap gap = new TestGap(rateHz, 1.5, 2.3);
        for (double resonanceHz : new double[] {300, 2500}) {
            double[] truth = resonant(Sounds.noise(0.003, 5, gap.frame(3.8)), resonanceHz, rateHz);
            double[] filled = gap.filled(truth);
            for (double lowHz = 125; lowHz < rateHz / 2; lowHz *= 2) {
                assertEquals(bandDb(truth, gap, lowHz), bandDb(filled, gap, lowHz), 3, "from " + lowHz + " Hz");
            }
        }
    }

    @AtEveryRate
    void whiteNoise_keepsItsLevelRightUpToBothEdges(double rateHz) {
        TestGap gap = new TestGap(rateHz, 1, 1.4);
        double[] filled = gap.filled(Sounds.noise(0.1, 3, gap.frame(2.4)));
        for (int from = gap.start(); from < gap.end(); from += gap.frame(0.02)) {
            double levelDb = 20 * Math.log10(Sounds.rms(filled, from, from + gap.frame(0.02)) / 0.1);
            assertEquals(0, levelDb, 2, "at frame " + from);
        }
    }

    @AtEveryRate
    void breathUnderANote_goesOnWithIt(double rateHz) {
        TestGap gap = new TestGap(rateHz, 1, 1.5);
        double[] note = new Note(rateHz, 2.5, 3, t -> 294, t -> 0.3).samples();
        double[] truth = Sounds.sum(note, Sounds.noise(0.005, 4, note.length));
        assertEquals(bandDb(truth, gap, 2000), bandDb(gap.filled(truth), gap, 2000), 1.5);
    }

    @AtEveryRate
    void loudNoteJustAfterAQuietGap_doesNotSpillIntoIt(double rateHz) {
        TestGap gap = new TestGap(rateHz, 1, 1.3);
        double[] hiss = Sounds.noise(0.001, 6, gap.frame(2.3));
        double[] truth = Sounds.sum(hiss, Sounds.cut(Sounds.chord(1, rateHz, hiss.length), 0, gap.frame(1.33)));
        double excessDb = gap.excessDb(gap.filled(truth), truth);
        assertTrue(excessDb < 6, excessDb + " dB");
    }

    private static double[] resonant(double[] white, double frequencyHz, double rateHz) {
        double radius = Math.exp(-Math.PI * 300 / rateHz);
        double feedback = 2 * radius * Math.cos(2 * Math.PI * frequencyHz / rateHz);
        double[] x = white.clone();
        for (int i = 2; i < x.length; i++) {
            x[i] += feedback * x[i - 1] - radius * radius * x[i - 2];
        }
        return x;
    }

    /** Returns the level of the gap in the octave above a frequency. */
    private static double bandDb(double[] x, TestGap gap, double lowHz) {
        int frames = gap.end() - gap.start();
        double[] windowed = new double[2 * Integer.highestOneBit(frames)];
        for (int i = 0; i < frames; i++) {
            windowed[i] = x[gap.start() + i] * Math.sin(Math.PI * i / frames);
        }
        Complex[] bins =
                new FastFourierTransformer(DftNormalization.STANDARD).transform(windowed, TransformType.FORWARD);
        int low = (int) (lowHz / gap.rateHz() * bins.length);
        return 10
                * Math.log10(Arrays.stream(bins, low, Math.min(2 * low, bins.length / 2))
                        .mapToDouble(bin -> bin.abs() * bin.abs())
                        .sum());
    }
}
