package io.github.gapmend.fill.sinusoidal;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.gapmend.testing.Sounds;
import java.util.Arrays;

/** The stereo image through the gap. */
class ChannelsTest {
    @AtEveryRate
    void dualMono_staysDualMono(double rateHz) {
        TestGap gap = new TestGap(rateHz, 0.8, 1.2);
        double[] voice = breathyVoice(gap);
        double[][] filled = gap.filled(SinusoidalFiller.bartkowiak(), voice, voice);
        assertArrayEquals(filled[0], filled[1], 1e-12);
        assertEquals(0, gap.excessDb(filled[0], voice), 1);
    }

    @AtEveryRate
    void pannedAndInvertedVoice_staysSo(double rateHz) {
        TestGap gap = new TestGap(rateHz, 0.8, 1.2);
        double[] voice = breathyVoice(gap);
        double[][] filled = gap.filled(SinusoidalFiller.bartkowiak(), voice, scaled(voice, -0.25));
        assertArrayEquals(scaled(filled[0], -0.25), filled[1], 1e-4);
    }

    @AtEveryRate
    void silentChannel_staysSilent(double rateHz) {
        TestGap gap = new TestGap(rateHz, 0.8, 1.2);
        double[] voice = breathyVoice(gap);
        double[][] filled = gap.filled(SinusoidalFiller.bartkowiak(), new double[voice.length], voice);
        assertArrayEquals(new double[voice.length], filled[0], 1e-12);
        assertEquals(0, gap.excessDb(filled[1], voice), 1);
    }

    @AtEveryRate
    void partials_keepTheirDelayBetweenChannels(double rateHz) {
        TestGap gap = new TestGap(rateHz, 0.8, 1.2);
        int delay = gap.frame(0.0005);
        double[] note = new Note(rateHz, 2, 4, t -> 300, t -> 0.3).samples();
        double[][] filled =
                gap.filled(SinusoidalFiller.bartkowiak(), note, Arrays.copyOfRange(note, delay, note.length + delay));
        double[] advanced = Arrays.copyOfRange(filled[0], delay, note.length + delay);
        double sdrDb = Sounds.sdrDb(advanced, filled[1], gap.start(), gap.end());
        assertTrue(sdrDb > 30, sdrDb + " dB");
    }

    @AtEveryRate
    void noise_keepsItsCorrelationBetweenChannels(double rateHz) {
        TestGap gap = new TestGap(rateHz, 1, 1.6);
        double[] left = Sounds.noise(0.1, 1, gap.frame(2.6));
        double[] own = Sounds.noise(0.1, 2, left.length);
        for (double correlation : new double[] {0, 0.8, -0.5}) {
            double[] right =
                    Sounds.sum(scaled(left, correlation), scaled(own, Math.sqrt(1 - correlation * correlation)));
            double[][] filled = gap.filled(SinusoidalFiller.bartkowiak(), left, right);
            double product = 0;
            for (int i = gap.start(); i < gap.end(); i++) {
                product += filled[0][i] * filled[1][i] / (gap.end() - gap.start());
            }
            double scale =
                    Sounds.rms(filled[0], gap.start(), gap.end()) * Sounds.rms(filled[1], gap.start(), gap.end());
            assertEquals(correlation, product / scale, 0.07);
        }
    }

    private static double[] breathyVoice(TestGap gap) {
        double[] note = new Note(gap.rateHz(), 2, 5, Note.vibrato(350, 0.02, 5.5), t -> 0.2).samples();
        return Sounds.sum(note, Sounds.noise(0.01, 9, note.length));
    }

    private static double[] scaled(double[] x, double gain) {
        return Arrays.stream(x).map(sample -> gain * sample).toArray();
    }
}
