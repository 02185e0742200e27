package io.github.gapmend.dsp;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.github.gapmend.testing.Sounds;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.transform.DftNormalization;
import org.apache.commons.math3.transform.FastFourierTransformer;
import org.apache.commons.math3.transform.TransformType;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FftTest {
    @ParameterizedTest
    @ValueSource(ints = {4, 64, 4096, 8192, 32768})
    void spectrum_isThatOfCommonsMath_andInvertsToTheSignal(int size) {
        double[] x = Sounds.noise(1, size, size);
        Complex[] expected = new FastFourierTransformer(DftNormalization.STANDARD).transform(x, TransformType.FORWARD);

        Fft fft = Fft.atLeast(size);
        double[] spectrum = fft.spectrumOf(x, 0, size);

        assertEquals(expected[0].getReal(), spectrum[0], 1e-8);
        assertEquals(expected[size / 2].getReal(), spectrum[1], 1e-8);
        for (int bin = 1; bin < size / 2; bin++) {
            assertEquals(expected[bin].getReal(), spectrum[2 * bin], 1e-8);
            assertEquals(expected[bin].getImaginary(), spectrum[2 * bin + 1], 1e-8);
        }
        assertArrayEquals(x, fft.signalOf(spectrum, 0, size), 1e-12);
    }

    @ParameterizedTest
    @CsvSource({"0,2", "1,0", "5,9", "1000,1", "1000,64", "1000,65", "4097,2048", "7000,4500"})
    void autocorrelation_isTheSumOfProducts(int frames, int maxLag) {
        double[] x = Sounds.noise(1, frames, frames + 6);
        double[] expected = new double[maxLag + 1];
        for (int lag = 0; lag <= maxLag; lag++) {
            for (int i = 3; i + lag < 3 + frames; i++) {
                expected[lag] += x[i] * x[i + lag];
            }
        }

        assertArrayEquals(expected, Fft.autocorrelation(x, 3, 3 + frames, maxLag), 1e-9);
    }
}
