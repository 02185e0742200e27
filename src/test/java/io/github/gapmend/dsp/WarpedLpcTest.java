package io.github.gapmend.dsp;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import org.junit.jupiter.api.Test;

class WarpedLpcTest {
    private static final int BINS = 1024;
    private static final double RATE_HZ = 44_100;

    private final WarpedLpc lpc = new WarpedLpc(BINS, RATE_HZ);

    @Test
    void flatSpectrum_staysFlat() {
        double[] powers = new double[BINS];
        Arrays.fill(powers, 3);
        assertArrayEquals(powers, lpc.powers(lpc.fit(powers, 20)), 0.02);
    }

    @Test
    void twoLowResonances_areToldApartAtOrder20() {
        double[] powers = new double[BINS];
        Arrays.setAll(powers, bin -> 1e-3 + resonance(bin, 300) + resonance(bin, 900));
        double[] fitted = lpc.powers(lpc.fit(powers, 20));
        for (int bin = 0; bin < BINS; bin++) {
            assertEquals(0, 10 * Math.log10(fitted[bin] / powers[bin]), 1.5, "bin " + bin);
        }
    }

    @Test
    void silence_staysSilent() {
        assertArrayEquals(new double[BINS], lpc.powers(lpc.fit(new double[BINS], 20)));
    }

    private static double resonance(int bin, double centreHz) {
        return 1 / (1 + Math.pow((0.5 * RATE_HZ * bin / BINS - centreHz) / 70, 2));
    }
}
