package io.github.gapmend.dsp;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.github.gapmend.testing.Sounds;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ResamplerTest {
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 4, 9})
    void lowTone_comesBackInPhase(int divisor) {
        Resampler resampler = new Resampler(divisor);
        double[] tone = Sounds.sine(1000, 1, 11_025 * divisor, 100 * divisor);
        int origin = Resampler.REACH * divisor;
        double[] low = new double[75];
        resampler.down(tone, origin, low, low.length);

        for (int frame = origin; frame < 71 * divisor; frame++) {
            assertEquals(tone[origin + frame], resampler.up(low, frame), 0.005);
        }
    }

    @Test
    void raisedRate_followsTheToneBetweenItsSamplesAndIsSilentBeyondItsEnds() {
        double[] tone = Sounds.sine(3000, 1, 11_025, 100);
        Resampler resampler = new Resampler(16, 8, 1);
        double[] expected = Sounds.sine(3000, 1, 16 * 11_025, 1600);

        for (int frame = 16 * 8; frame < 16 * 91; frame++) {
            assertEquals(expected[frame], resampler.up(tone, frame), 0.002);
        }
        assertEquals(0, resampler.up(tone, -200));
        assertEquals(0, resampler.up(tone, 2000));
    }

    @Test
    void toneFarAboveTheLowBand_isRemoved() {
        double[] tone = Sounds.sine(10_000, 1, 44_100, 200);

        for (int centre = 16; centre < 180; centre++) {
            assertEquals(0, new Resampler(4).down(tone, centre), 0.001);
        }
    }
}
