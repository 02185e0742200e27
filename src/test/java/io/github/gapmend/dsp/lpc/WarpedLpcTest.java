package io.github.gapmend.dsp.lpc;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;

class WarpedLpcTest {
    private static final double RATE_HZ = 44_100;

    @Test
    void flatSpectrum_staysFlat() {
        DoubleUnaryOperator fitted = fitted(hz -> 3);
        for (double hz = 0; hz <= RATE_HZ / 2; hz += 50) {
            assertEquals(3, fitted.applyAsDouble(hz), 1e-6, hz + " Hz");
        }
    }

    @Test
    void twoLowResonances_areToldApartAtOrder20() {
        DoubleUnaryOperator density = hz -> 1e-3 + resonance(hz, 300) + resonance(hz, 900);
        DoubleUnaryOperator fitted = fitted(density);
        for (double hz = 0; hz <= RATE_HZ / 2; hz += 20) {
            assertEquals(0, 10 * Math.log10(fitted.applyAsDouble(hz) / density.applyAsDouble(hz)), 1.5, hz + " Hz");
        }
    }

    @Test
    void silence_staysSilent() {
        assertEquals(0, fitted(hz -> 0).applyAsDouble(1000));
    }

    private static DoubleUnaryOperator fitted(DoubleUnaryOperator density) {
        WarpedLpc lpc = new WarpedLpc(RATE_HZ);
        WarpedLpc.Envelope envelope =
                WarpedLpc.fit(Arrays.stream(lpc.pointsHz()).map(density).toArray(), 20);
        return hz -> envelope.densities(lpc.cosines(new double[] {hz}))[0];
    }

    private static double resonance(double hz, double centreHz) {
        return 1 / (1 + Math.pow((hz - centreHz) / 70, 2));
    }
}
