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
        Resampler divider = new Resampler(divisor);
        double[] tone = Sounds.sine(1000, 1, 11_025 * divisor, 100 * divisor);
        int origin = Resampler.REACH * divisor;
        double[] low = new double[75];
        divider.down(tone, origin, low, low.length);

        for (int frame = origin; frame < 71 * divisor; frame++) {
            assertEquals(tone[origin + frame], divider.up(low, frame), 0.005);
        }
    }

    @Test
    void toneFarAboveTheLowBand_isRemoved() {
        double[] tone = Sounds.sine(10_000, 1, 44_100, 200);

        for (int centre = 16; centre < 180; centre++) {
            assertEquals(0, new Resampler(4).down(tone, centre), 0.001);
        }
    }
}
