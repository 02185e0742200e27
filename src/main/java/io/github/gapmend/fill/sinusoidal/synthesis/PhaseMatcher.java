package io.github.gapmend.fill.sinusoidal.synthesis;

import io.github.gapmend.dsp.Vectors;
import io.github.gapmend.fill.sinusoidal.analysis.PartialState;
import io.github.gapmend.fill.sinusoidal.analysis.Series;
import io.github.gapmend.fill.sinusoidal.predict.TimeGrid;
import java.util.Objects;
import org.apache.commons.math3.util.MathArrays;
import org.apache.commons.math3.util.MathUtils;

/** Gives partials the phases with which each meets the real audio, in every channel and at both edges. */
public final class PhaseMatcher {
    private final TimeGrid grid;
    private final InverseFftSynthesiser[] synthesisers;
    private final double[] stepFrames;
    private final double[] shares;
    // The shape of the change of frequency that takes up a phase error: a constant, or a cubic phase's bow.
    private final double[] spread;
    private final double spreadRadians;

    public PhaseMatcher(TimeGrid grid, int channels, boolean spreadsEvenly) {
        this.grid = grid;
        synthesisers = new InverseFftSynthesiser[channels];
        for (int channel = 0; channel < channels; channel++) {
            synthesisers[channel] = new InverseFftSynthesiser(grid);
        }
        stepFrames = new double[grid.points()];
        shares = new double[grid.points()];
        spread = new double[grid.points()];
        for (int point = 0; point < spread.length; point++) {
            stepFrames[point] = grid.frame(point) - grid.frame(point - 1);
            shares[point] = grid.share(point);
            spread[point] = spreadsEvenly ? 1 : shares[point] * (1 - shares[point]);
        }
        spreadRadians = integral(spread)[grid.steps()];
    }

    public void add(Partial partial) {
        PartialState start = Objects.requireNonNull(partial.start() != null ? partial.start() : partial.end());
        PartialState end = partial.end() != null ? partial.end() : start;
        int reference = loudestChannel(start, end);
        double[] radiansPerFrame = MathArrays.scale(2 * Math.PI / grid.rateHz(), partial.frequenciesHz());
        double travelled = integral(radiansPerFrame)[grid.steps()];
        if (partial.start() != null && partial.end() != null) {
            double miss = MathUtils.normalizeAngle(end.phases()[reference] - start.phases()[reference] - travelled, 0);
            Vectors.addScaled(radiansPerFrame, miss / spreadRadians, spread, spread.length);
        }
        double[] advances = integral(radiansPerFrame);
        for (int channel = 0; channel < synthesisers.length; channel++) {
            double offset = start.phases()[channel] - start.phases()[reference];
            double turn = MathUtils.normalizeAngle(end.phases()[channel] - end.phases()[reference] - offset, 0);
            double[] phases = line(start.phases()[channel] - (partial.start() == null ? travelled : 0), turn);
            Vectors.addScaled(phases, 1, advances, phases.length);
            double[] gains = line(start.gains()[channel], end.gains()[channel] - start.gains()[channel]);
            synthesisers[channel].add(radiansPerFrame, MathArrays.ebeMultiply(gains, partial.amplitudes()), phases);
        }
    }

    /** Returns the sum of the partials, as [channel][frame of the gap]. */
    public double[][] samples() {
        double[][] samples = new double[synthesisers.length][];
        for (int channel = 0; channel < synthesisers.length; channel++) {
            samples[channel] = synthesisers[channel].samples();
        }
        return samples;
    }

    private static int loudestChannel(PartialState start, PartialState end) {
        int loudest = 0;
        for (int channel = 1; channel < start.gains().length; channel++) {
            if (start.gains()[channel] * end.gains()[channel] > start.gains()[loudest] * end.gains()[loudest]) {
                loudest = channel;
            }
        }
        return loudest;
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
