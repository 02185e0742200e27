package io.github.gapmend.dsp;

import java.util.Arrays;

/** Fits an autoregressive model by Burg's method. */
public final class Burg {
    private Burg() {}

    /** Returns the model of {@code x[from, to)}; the order is cut to half of the number of samples. */
    public static ArModel fit(double[] x, int from, int to, int order) {
        int n = to - from;
        int p = Math.min(order, n / 2);
        double[] f = Arrays.copyOfRange(x, from, to);
        double[] b = f.clone();
        double[] a = new double[p + 1];
        a[0] = 1;
        double floor = 1e-12 * Vectors.energy(x, from, to) + 1e-300;
        for (int k = 1; k <= p; k++) {
            System.arraycopy(f, 1, f, 0, n - k);
            double r = -2
                    * Vectors.dot(f, 0, b, 0, n - k)
                    / (Vectors.energy(f, 0, n - k) + Vectors.energy(b, 0, n - k) + floor);
            for (int i = 0; i < n - k; i++) {
                double u = f[i];
                f[i] = u + r * b[i];
                b[i] += r * u;
            }
            Vectors.addScaled(a, r, Vectors.reversed(a, 0, k + 1), k + 1);
        }
        return new ArModel(a);
    }
}
