package io.github.gapmend.dsp;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;

class VectorsTest {
    @Test
    void peak_isTheLargestMagnitude_andNoticesNaN() {
        double[] x = {-0.0, 0.25, -3, 1e-320, Double.NEGATIVE_INFINITY, Double.NaN, 7};

        assertEquals(0.0, Vectors.peak(x, 0, 1));
        assertEquals(3, Vectors.peak(x, 0, 4));
        assertEquals(Double.POSITIVE_INFINITY, Vectors.peak(x, 0, 5));
        assertEquals(Double.NaN, Vectors.peak(x, 0, x.length));
    }
}
