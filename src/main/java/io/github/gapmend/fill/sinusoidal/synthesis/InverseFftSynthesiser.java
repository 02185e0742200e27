package io.github.gapmend.fill.sinusoidal.synthesis;

import io.github.gapmend.dsp.Fft;
import io.github.gapmend.fill.sinusoidal.predict.TimeGrid;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Adds up one channel's sinusoids by inverse FFT. At each point of the grid a sinusoid is eight bins, the main lobe of
 * a Blackman-Harris window; the window is divided out again, and neighbouring points are crossfaded.
 */
final class InverseFftSynthesiser {
    // Its side lobes, which are left out, lie 92 dB down.
    private static final double[] WINDOW_TERMS = {0.35875, 0.48829, 0.14128, 0.01168};
    private static final int LOBE_BINS = WINDOW_TERMS.length;
    private static final int ENTRIES_PER_BIN = 128;
    private static final double[] LOBE = lobe();
    // Only the middle of the window is used, where dividing by it raises no errors.
    private static final int STEPS_PER_WINDOW = 4;

    private final TimeGrid grid;
    private final List<Sine> sines = new ArrayList<>();

    private record Sine(double[] radiansPerFrame, double[] amplitudes, double[] phases) {}

    InverseFftSynthesiser(TimeGrid grid) {
        this.grid = grid;
    }

    /** Adds a cosine, given at each point by its radians a frame, its amplitude and its phase. */
    void add(double[] radiansPerFrame, double[] amplitudes, double[] phases) {
        sines.add(new Sine(radiansPerFrame, amplitudes, phases));
    }

    /** Returns the sum over the frames of the gap. */
    double[] samples() {
        int longestStep = grid.frame(1) + 1;
        Fft fft = Fft.atLeast(STEPS_PER_WINDOW * longestStep);
        double[] unwindow = unwindow(longestStep, fft.size());
        double[] out = new double[grid.gapFrames() + 2];
        for (int point = 0; point < grid.points(); point++) {
            double[] x = spectrum(point, fft.size());
            fft.inverse(x);
            crossfade(x, unwindow, point, out);
        }
        return Arrays.copyOfRange(out, 1, out.length - 1);
    }

    private double[] spectrum(int point, int size) {
        double[] x = new double[size];
        for (Sine sine : sines) {
            addLobe(x, sine.radiansPerFrame[point], sine.amplitudes[point], sine.phases[point]);
        }
        return x;
    }

    private void crossfade(double[] x, double[] unwindow, int point, double[] out) {
        int centre = grid.frame(point);
        int behind = point == 0 ? 0 : centre - grid.frame(point - 1);
        int ahead = point == grid.steps() ? 0 : grid.frame(point + 1) - centre;
        for (int i = 1; i < behind; i++) {
            out[centre - i] += x[x.length - i] * unwindow[i] * (behind - i) / behind;
        }
        for (int i = 0; i < ahead; i++) {
            out[centre + i] += x[i] * unwindow[i] * (ahead - i) / ahead;
        }
    }

    private static void addLobe(double[] x, double radiansPerFrame, double amplitude, double phase) {
        if (amplitude == 0 || radiansPerFrame <= 0 || radiansPerFrame >= Math.PI) {
            return;
        }
        double position = radiansPerFrame * x.length / (2 * Math.PI);
        double re = amplitude * Math.cos(phase);
        double im = amplitude * Math.sin(phase);
        for (int bin = (int) position - LOBE_BINS + 1; bin <= (int) position + LOBE_BINS; bin++) {
            double entry = Math.abs(bin - position) * ENTRIES_PER_BIN;
            int whole = (int) entry;
            double gain = LOBE[whole] + (entry - whole) * (LOBE[whole + 1] - LOBE[whole]);
            // What passes either end of the spectrum comes back as its conjugate.
            int wrapped = bin & (x.length - 1);
            if (wrapped == 0 || wrapped == x.length / 2) {
                x[wrapped == 0 ? 0 : 1] += 2 * gain * re;
            } else {
                int folded = Math.min(wrapped, x.length - wrapped);
                x[2 * folded] += gain * re;
                x[2 * folded + 1] += folded == wrapped ? gain * im : -gain * im;
            }
        }
    }

    private static double[] unwindow(int frames, int size) {
        double[] gains = new double[frames];
        for (int i = 0; i < frames; i++) {
            double window = 0;
            for (int term = 0; term < WINDOW_TERMS.length; term++) {
                window += WINDOW_TERMS[term] * Math.cos(2 * Math.PI * term * i / size);
            }
            gains[i] = size / 2.0 / window;
        }
        return gains;
    }

    /** The window's transform: a pair of sinc functions for each of its terms. */
    private static double[] lobe() {
        double[] lobe = new double[LOBE_BINS * ENTRIES_PER_BIN + 2];
        for (int entry = 0; entry < lobe.length; entry++) {
            for (int term = 1 - WINDOW_TERMS.length; term < WINDOW_TERMS.length; term++) {
                double x = Math.PI * ((double) entry / ENTRIES_PER_BIN - term);
                lobe[entry] += WINDOW_TERMS[Math.abs(term)] * (term == 0 ? 1 : 0.5) * (x == 0 ? 1 : Math.sin(x) / x);
            }
        }
        return lobe;
    }
}
