package io.github.gapmend.fill.ar;

import io.github.gapmend.dsp.Fft;
import io.github.gapmend.dsp.Vectors;
import io.github.gapmend.dsp.lpc.ArModel;
import io.github.gapmend.dsp.lpc.SchurSolver;
import java.util.Arrays;

/** Fits an autoregressive model by the autocorrelation method. */
final class YuleWalker {
    // White noise 110 dB down keeps the equations of a pure tone solvable.
    private static final double NOISE_FLOOR = 1e-11;

    private YuleWalker() {}

    /** Returns one model for all channels, under a window that begins at frame {@code from}. */
    static ArModel fit(double[][] channels, int from, double[] window, int order) {
        double gain = 1 / (channels.length * Vectors.energy(window, 0, window.length));
        double[] correlation = new double[order + 1];
        for (double[] channel : channels) {
            double[] windowed = Arrays.copyOfRange(channel, from, from + window.length);
            Vectors.multiply(windowed, window);
            Vectors.addScaled(correlation, gain, Fft.autocorrelation(windowed, 0, window.length, order), order + 1);
        }
        correlation[0] *= 1 + NOISE_FLOOR;
        return SchurSolver.solve(correlation, order);
    }
}
