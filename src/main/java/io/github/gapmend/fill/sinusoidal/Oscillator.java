package io.github.gapmend.fill.sinusoidal;

import io.github.gapmend.dsp.Vectors;
import java.util.Objects;

/** Gives partials the phases with which each meets the real audio, in every channel and at both edges. */
final class Oscillator {
    private final Grid grid;
    private final SineBank[] banks;
    private final double[] stepFrames;
    private final double[] shares;
    // A phase error is spread as this arch of frequency, which leaves the frequency at both edges as it was.
    private final double[] arch;
    private final double archRadians;

    Oscillator(Grid grid, int channels) {
        this.grid = grid;
        banks = new SineBank[channels];
        for (int channel = 0; channel < channels; channel++) {
            banks[channel] = new SineBank(grid);
        }
        stepFrames = new double[grid.points()];
        shares = new double[grid.points()];
        arch = new double[grid.points()];
        for (int point = 1; point < arch.length; point++) {
            stepFrames[point] = grid.frame(point) - grid.frame(point - 1);
            shares[point] = grid.share(point);
            arch[point] = shares[point] * (1 - shares[point]);
        }
        archRadians = integral(arch)[grid.steps()];
    }

    void add(Partial partial) {
        Anchor start = Objects.requireNonNull(partial.start() != null ? partial.start() : partial.end());
        Anchor end = partial.end() != null ? partial.end() : start;
        int reference = loudestChannel(start, end);
        double[] speeds = new double[grid.points()];
        Vectors.addScaled(speeds, 2 * Math.PI / grid.rateHz(), partial.frequenciesHz(), speeds.length);
        double travelled = integral(speeds)[grid.steps()];
        if (partial.start() != null && partial.end() != null) {
            double miss = wrapped(end.phases()[reference] - start.phases()[reference] - travelled);
            Vectors.addScaled(speeds, miss / archRadians, arch, arch.length);
        }
        double[] advances = integral(speeds);
        for (int channel = 0; channel < banks.length; channel++) {
            double offset = start.phases()[channel] - start.phases()[reference];
            double turn = wrapped(end.phases()[channel] - end.phases()[reference] - offset);
            double[] phases = line(start.phases()[channel] - (partial.start() == null ? travelled : 0), turn);
            Vectors.addScaled(phases, 1, advances, phases.length);
            double[] gains = line(start.gains()[channel], end.gains()[channel] - start.gains()[channel]);
            banks[channel].add(speeds, Series.products(gains, partial.amplitudes()), phases);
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

    private double[] line(double first, double rise) {
        double[] line = Series.plus(new double[shares.length], first);
        Vectors.addScaled(line, rise, shares, line.length);
        return line;
    }

    /** Returns the radians travelled up to each point. */
    private double[] integral(double[] perFrame) {
        double[] sums = new double[perFrame.length];
        for (int point = 1; point < sums.length; point++) {
            sums[point] = sums[point - 1] + 0.5 * (perFrame[point - 1] + perFrame[point]) * stepFrames[point];
        }
        return sums;
    }
}
