package io.github.gapmend.fill.ar;

import io.github.gapmend.dsp.Fft;
import io.github.gapmend.dsp.Vectors;
import io.github.gapmend.dsp.lpc.ArModel;
import io.github.gapmend.dsp.lpc.SchurSolver;

/** Windows under which a model is fitted by the autocorrelation method. */
enum Taper {
    /** No window at all, as Oudre has it. */
    FLAT,
    /** Wide, for resolving steady partials. */
    SINE,
    /** Narrower, for following change. */
    HANN;

    // White noise 110 dB down keeps the equations of a pure tone solvable.
    private static final double NOISE_FLOOR = 1e-11;

    /** Returns one model for the frames {@code [from, to)} of all channels, as far as they exist. */
    ArModel fit(double[][] channels, int from, int to, int order) {
        int start = Math.max(0, from);
        double[] window = window(Math.min(to, channels[0].length) - start);
        double gain = 1 / (channels.length * Vectors.energy(window, 0, window.length));
        double[] windowed = new double[window.length];
        double[] correlation = new double[order + 1];
        for (double[] channel : channels) {
            System.arraycopy(channel, start, windowed, 0, window.length);
            for (int i = 0; i < window.length; i++) {
                windowed[i] *= window[i];
            }
            Vectors.addScaled(correlation, gain, Fft.autocorrelation(windowed, 0, window.length, order), order + 1);
        }
        correlation[0] *= 1 + NOISE_FLOOR;
        return SchurSolver.solve(correlation, order);
    }

    private double[] window(int frames) {
        double[] window = new double[frames];
        double step = Math.PI / (frames + 1);
        double twiceCosine = 2 * Math.cos(step);
        double previous = 0;
        double sine = Math.sin(step);
        for (int i = 0; i < (frames + 1) / 2; i++) {
            window[i] = this == FLAT ? 1 : this == SINE ? sine : sine * sine;
            window[frames - 1 - i] = window[i];
            double next = twiceCosine * sine - previous;
            previous = sine;
            sine = next;
        }
        return window;
    }
}
