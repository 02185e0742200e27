package io.github.gapmend.dsp.linear;

import io.github.gapmend.dsp.Fft;
import io.github.gapmend.dsp.Vectors;
import io.github.gapmend.dsp.lpc.ArModel;
import io.github.gapmend.dsp.lpc.SchurSolver;
import java.util.Arrays;

/**
 * The inverse of a symmetric positive definite Toeplitz matrix, in the form of Gohberg and Semencul: (AA' - BB') / e,
 * where A and B are the triangular Toeplitz matrices of SchurSolver's filter and of its mirror image.
 */
public final class ToeplitzInverse {
    private final int size;
    private final Fft fft;
    private final double[] filterSpectrum;
    private final double[] mirrorSpectrum;
    private final double errorPower;

    /** Inverts the matrix of {@code size} rows whose first row is {@code row}, cut or padded with zeros. */
    public ToeplitzInverse(double[] row, int size) {
        this.size = size;
        ArModel model = SchurSolver.solve(Arrays.copyOf(row, size), size - 1);
        double[] filter = Arrays.copyOf(model.coefficients(), size + 1);
        fft = Fft.atLeast(2 * size);
        filterSpectrum = fft.spectrumOf(filter, 0, size);
        mirrorSpectrum = fft.spectrumOf(Vectors.reversed(filter, 1, size + 1), 0, size);
        errorPower = model.errorPower();
    }

    /** Writes the inverse times {@code x[from, from + size)} to the same place in {@code into}. */
    public void multiply(double[] x, int from, double[] into) {
        double[] spectrum = fft.spectrumOf(x, from, from + size);
        double[] sum = timesTriangleAndTranspose(spectrum.clone(), filterSpectrum);
        Vectors.addScaled(sum, -1, timesTriangleAndTranspose(spectrum, mirrorSpectrum), sum.length);
        fft.inverse(sum);
        for (int i = 0; i < size; i++) {
            into[from + i] = sum[i] / errorPower;
        }
    }

    private double[] timesTriangleAndTranspose(double[] spectrum, double[] triangle) {
        Fft.multiplyByConjugate(spectrum, triangle);
        fft.inverse(spectrum);
        Arrays.fill(spectrum, size, spectrum.length, 0);
        fft.forward(spectrum);
        Fft.multiply(spectrum, triangle);
        return spectrum;
    }
}
