package io.github.gapmend.dsp.lpc;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.gapmend.dsp.Vectors;
import java.util.Random;
import org.apache.commons.math3.complex.Complex;
import org.junit.jupiter.api.Test;

class LineSpectrumTest {
    @Test
    void flatFilter_hasEvenlySpacedLines() {
        double step = Math.PI / 5;
        assertArrayEquals(
                new double[] {step, 2 * step, 3 * step, 4 * step},
                LineSpectrum.of(new ArModel(new double[] {1, 0, 0, 0, 0}, 1)).radians(),
                1e-9);
    }

    @Test
    void anyStableFilter_keepsItsResponse() {
        Random random = new Random(1);
        for (int order = 2; order <= 32; order += 2) {
            double[] a = new double[order + 1];
            a[0] = 1;
            for (int k = 1; k <= order; k++) {
                double reflection = (2 * random.nextDouble() - 1) / Math.sqrt(k);
                Vectors.addScaled(a, reflection, Vectors.reversed(a, 0, k + 1), k + 1);
            }
            LineSpectrum lines = LineSpectrum.of(new ArModel(a, 1));
            for (double radians = 0; radians < Math.PI; radians += 0.1) {
                Complex response = Complex.ZERO;
                for (int k = 0; k <= order; k++) {
                    response = response.add(new Complex(0, -k * radians).exp().multiply(a[k]));
                }
                assertEquals(1, gain(lines, radians) * response.abs() * response.abs(), 1e-4, "order " + order);
            }
        }
    }

    @Test
    void meanOfTwoResonances_resonatesBetweenThem() {
        LineSpectrum mean = LineSpectrum.mean(new LineSpectrum[] {resonator(1), resonator(2)}, new double[] {0.5, 0.5});
        assertTrue(gain(mean, 1.5) > 20 * Math.max(gain(mean, 1), gain(mean, 2)));
    }

    private static LineSpectrum resonator(double radians) {
        return LineSpectrum.of(new ArModel(new double[] {1, -2 * 0.97 * Math.cos(radians), 0.97 * 0.97}, 1));
    }

    private static double gain(LineSpectrum lines, double radians) {
        return lines.powerGains(new double[] {Math.cos(radians)})[0];
    }
}
