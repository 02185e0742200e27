package io.github.gapmend.dsp.lpc;

import io.github.gapmend.dsp.Fft;
import io.github.gapmend.dsp.Vectors;
import java.util.Arrays;

/**
 * An autoregressive model, held as its error filter: e[n] = sum of a[k] x[n - k], with a[0] = 1.
 *
 * @param coefficients a[0] to a[order]
 * @param errorPower the mean square of e in the audio that the model was fitted to
 */
public record ArModel(double[] coefficients, double errorPower) {
    public int order() {
        return coefficients.length - 1;
    }

    /** Returns the {@code count} samples that the model expects from {@code x[end]} on, given those before it. */
    public double[] extrapolate(double[] x, int end, int count) {
        int order = order();
        if (order >= AllPoleFilter.LOWEST_ORDER && count >= order) {
            return new AllPoleFilter(this, x, end).respond(new double[count]);
        }
        int known = Math.min(order, end);
        double[] line = new double[order + count];
        System.arraycopy(x, end - known, line, order - known, known);
        double[] oldestFirst = Vectors.reversed(coefficients, 1, order + 1);
        for (int i = 0; i < count; i++) {
            line[order + i] = -Vectors.dot(oldestFirst, 0, line, i, order);
        }
        return Arrays.copyOfRange(line, order, line.length);
    }

    /** Returns e over {@code [from, to)}, taking the samples before {@code x[0]} as zeros. */
    public double[] errors(double[] x, int from, int to) {
        int lead = Math.min(order(), from);
        Fft fft = Fft.atLeast(to - from + order() + 1);
        double[] filtered = fft.spectrumOf(x, from - lead, to);
        Fft.multiply(filtered, fft.spectrumOf(coefficients, 0, coefficients.length));
        return fft.signalOf(filtered, lead, lead + to - from);
    }

    /** Returns the first row of the symmetric Toeplitz matrix Q for which x'Qx is the sum of the squared errors. */
    public double[] errorForm() {
        return Fft.autocorrelation(coefficients, 0, coefficients.length, order());
    }
}
