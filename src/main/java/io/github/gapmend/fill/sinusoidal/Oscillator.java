package io.github.gapmend.fill.sinusoidal;

import java.util.Objects;

/** Gives partials the phases with which each meets the real audio, in every channel and at both edges. */
final class Oscillator {
    private final Grid grid;
    private final SineBank[] banks;

    Oscillator(Grid grid, int channels) {
        this.grid = grid;
        banks = new SineBank[channels];
        for (int channel = 0; channel < channels; channel++) {
            banks[channel] = new SineBank(grid);
        }
    }

    void add(Partial partial) {
        Anchor start = Objects.requireNonNull(partial.start() != null ? partial.start() : partial.end());
        Anchor end = partial.end() != null ? partial.end() : start;
        int reference = loudestChannel(start, end);
        double[] speeds = new double[grid.points()];
        for (int point = 0; point < speeds.length; point++) {
            speeds[point] = 2 * Math.PI * partial.frequenciesHz()[point] / grid.rateHz();
        }
        double phase = start.phases()[reference];
        if (partial.start() == null) {
            phase -= integral(speeds);
        } else if (partial.end() != null) {
            bend(speeds, wrapped(end.phases()[reference] - phase - integral(speeds)));
        }
        for (int channel = 0; channel < banks.length; channel++) {
            double offset = start.phases()[channel] - start.phases()[reference];
            double turn = wrapped(end.phases()[channel] - end.phases()[reference] - offset);
            double[] amplitudes = new double[speeds.length];
            double[] phases = new double[speeds.length];
            phases[0] = phase + offset;
            for (int point = 0; point < speeds.length; point++) {
                double t = grid.share(point);
                amplitudes[point] =
                        partial.amplitudes()[point] * ((1 - t) * start.gains()[channel] + t * end.gains()[channel]);
                if (point > 0) {
                    phases[point] = phases[point - 1] + advance(speeds, point - 1) + turn / grid.steps();
                }
            }
            banks[channel].add(speeds, amplitudes, phases);
        }
    }

    /** Returns the sum of the partials, as [channel][frame of the gap]. */
    double[][] samples() {
        double[][] samples = new double[banks.length][];
        for (int channel = 0; channel < banks.length; channel++) {
            samples[channel] = banks[channel].samples();
        }
        return samples;
    }

    private static int loudestChannel(Anchor start, Anchor end) {
        int loudest = 0;
        for (int channel = 1; channel < start.gains().length; channel++) {
            if (start.gains()[channel] * end.gains()[channel] > start.gains()[loudest] * end.gains()[loudest]) {
                loudest = channel;
            }
        }
        return loudest;
    }

    private static double wrapped(double radians) {
        return radians - 2 * Math.PI * Math.rint(radians / (2 * Math.PI));
    }

    private double advance(double[] perFrame, int step) {
        return 0.5 * (perFrame[step] + perFrame[step + 1]) * (grid.frame(step + 1) - grid.frame(step));
    }

    private double integral(double[] perFrame) {
        double sum = 0;
        for (int step = 0; step < grid.steps(); step++) {
            sum += advance(perFrame, step);
        }
        return sum;
    }

    /** Spreads a phase error as an arch of frequency, which leaves the frequency at both edges as it was. */
    private void bend(double[] speeds, double radians) {
        double[] arch = new double[speeds.length];
        for (int point = 0; point < arch.length; point++) {
            arch[point] = grid.share(point) * (1 - grid.share(point));
        }
        double height = radians / integral(arch);
        for (int point = 0; point < arch.length; point++) {
            speeds[point] += height * arch[point];
        }
    }
}
