package io.github.gapmend.dsp;

import java.util.Arrays;

/**
 * An autoregressive model, held as its error filter: e[n] = sum of a[k] x[n - k], with a[0] = 1.
 *
 * @param coefficients a[0] to a[order]
 */
public record ArModel(double[] coefficients) {
    public int order() {
        return coefficients.length - 1;
    }

    /** Returns the {@code count} samples that the model expects from {@code x[end]} on, given those before it. */
    public double[] extrapolate(double[] x, int end, int count) {
        int order = order();
        int known = Math.min(order, end);
        double[] line = new double[order + count];
        System.arraycopy(x, end - known, line, order - known, known);
        double[] oldestFirst = Vectors.reversed(coefficients, 1, order + 1);
        for (int i = 0; i < count; i++) {
            line[order + i] = -Vectors.dot(oldestFirst, 0, line, i, order);
        }
        return Arrays.copyOfRange(line, order, line.length);
    }
}
