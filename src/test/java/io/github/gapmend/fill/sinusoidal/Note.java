package io.github.gapmend.fill.sinusoidal;

import io.github.gapmend.testing.Sounds;
import java.util.function.DoubleUnaryOperator;

/** A harmonic note whose pitch and level are known at every frame, and a receiver tuned to each of its harmonics. */
final class Note {
    private static final double WINDOW_SECONDS = 0.03;

    private final double rateHz;
    private final double[] phases;
    private final double[] samples;

    /** The pitch in hertz and the fundamental's amplitude are functions of seconds; harmonic k has 1/k of it. */
    Note(double rateHz, double seconds, int harmonics, DoubleUnaryOperator pitch, DoubleUnaryOperator amplitude) {
        this.rateHz = rateHz;
        phases = new double[(int) (seconds * rateHz)];
        samples = Sounds.noise(1e-4, 7, phases.length);
        for (int i = 1; i < phases.length; i++) {
            phases[i] = phases[i - 1] + 2 * Math.PI * pitch.applyAsDouble(i / rateHz) / rateHz;
            double level = amplitude.applyAsDouble(i / rateHz);
            for (int k = 1; k <= harmonics; k++) {
                samples[i] += level / k * Math.cos(k * (phases[i] + k));
            }
        }
    }

    static DoubleUnaryOperator vibrato(double pitchHz, double depth, double cyclesASecond) {
        return seconds -> pitchHz * (1 + depth * Math.sin(2 * Math.PI * cyclesASecond * seconds));
    }

    double[] samples() {
        return samples;
    }

    /** Returns the amplitude that a signal has on the course of one of this note's harmonics. */
    double amplitude(double[] x, int harmonic, double seconds) {
        double[] z = receive(x, harmonic, (int) (seconds * rateHz));
        return Math.hypot(z[0], z[1]);
    }

    /** Returns how much louder a signal is than this note on the course of a harmonic. */
    double excessDb(double[] x, int harmonic, double seconds) {
        return 20 * Math.log10(amplitude(x, harmonic, seconds) / amplitude(samples, harmonic, seconds));
    }

    /** Returns how far a signal's partial lies above one of this note's harmonics. */
    double detuningHz(double[] x, int harmonic, double seconds) {
        int lag = (int) (0.002 * rateHz);
        double[] a = receive(x, harmonic, (int) (seconds * rateHz) - lag);
        double[] b = receive(x, harmonic, (int) (seconds * rateHz) + lag);
        return Math.atan2(b[1] * a[0] - b[0] * a[1], b[0] * a[0] + b[1] * a[1]) * rateHz / (4 * Math.PI * lag);
    }

    private double[] receive(double[] x, int harmonic, int centre) {
        int half = (int) (WINDOW_SECONDS * rateHz / 2);
        double[] z = new double[2];
        for (int i = -half; i <= half; i++) {
            double weighted = x[centre + i] * (1 + Math.cos(Math.PI * i / half)) / half;
            z[0] += weighted * Math.cos(harmonic * phases[centre + i]);
            z[1] -= weighted * Math.sin(harmonic * phases[centre + i]);
        }
        return z;
    }
}
