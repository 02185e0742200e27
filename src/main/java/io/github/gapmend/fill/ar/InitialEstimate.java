package io.github.gapmend.fill.ar;

import io.github.gapmend.dsp.Vectors;
import io.github.gapmend.dsp.lpc.ArModel;
import io.github.gapmend.dsp.lpc.Burg;
import io.github.gapmend.fill.Span;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A first fill of some gaps, from a Burg model of nothing but the intact stretches between them. */
final class InitialEstimate {
    // A model needs a few errors for each of its coefficients.
    private static final double ERRORS_PER_COEFFICIENT = 3;
    // An order near the length of the stretches leaves a few neighbouring errors in each, and they are nearly equal.
    private static final double LEAST_PREDICTED_SHARE = 0.4;
    // So many gaps in one context have been going on before it.
    private static final int FEWEST_RECURRING_GAPS = 7;
    // Earlier fills do help, while the order stays short enough for the real stretches to count too.
    private static final double MOST_OVER_REAL_ORDER = 1.5;
    // With too little to fit anything to, all that is known is that audio is mostly smooth.
    private static final ArModel SMOOTH = new ArModel(new double[] {1, -1.6, 0.64}, 0);

    private InitialEstimate() {}

    /** Fills all gaps with a model of the intact frames in {@code fitted}, and returns that model. */
    static ArModel fill(double[][] channels, List<Span> gaps, Span fitted, int highestOrder) {
        List<Span> stretches = intactStretches(gaps, fitted);
        int order = supportedOrder(stretches, highestOrder);
        if (gaps.size() >= FEWEST_RECURRING_GAPS) {
            // The first stretch then holds earlier fills, and a model fitted to its own output diverges.
            List<Span> real = stretches.subList(1, stretches.size());
            order = (int) Math.min(order, MOST_OVER_REAL_ORDER * supportedOrder(real, highestOrder));
        }
        ArModel model = order < SMOOTH.order() ? SMOOTH : fit(channels, stretches, order);
        Span first = gaps.get(0);
        if (first.start() < Math.min(order, channels[0].length - first.end())) {
            solveBackwards(channels, gaps, model);
        } else {
            GapSolver.solve(channels, gaps, model);
        }
        return model;
    }

    private static ArModel fit(double[][] channels, List<Span> stretches, int order) {
        List<double[]> segments = new ArrayList<>();
        for (double[] channel : channels) {
            for (Span stretch : stretches) {
                if (stretch.frames() > order) {
                    segments.add(Arrays.copyOfRange(channel, stretch.start(), stretch.end()));
                }
            }
        }
        return Burg.fit(segments, order);
    }

    private static List<Span> intactStretches(List<Span> gaps, Span fitted) {
        List<Span> stretches = new ArrayList<>();
        int start = fitted.start();
        for (Span gap : gaps) {
            if (gap.start() < fitted.end()) {
                stretches.add(new Span(start, gap.start()));
                start = Math.min(gap.end(), fitted.end());
            }
        }
        stretches.add(new Span(start, fitted.end()));
        return stretches;
    }

    private static int supportedOrder(List<Span> stretches, int highestOrder) {
        int order = highestOrder;
        double fewestErrors = LEAST_PREDICTED_SHARE * errorCount(stretches, 0);
        while (order > 0 && errorCount(stretches, order) < Math.max(fewestErrors, ERRORS_PER_COEFFICIENT * order)) {
            order = order * 7 / 8;
        }
        return order;
    }

    private static int errorCount(List<Span> stretches, int order) {
        int count = 0;
        for (Span stretch : stretches) {
            count += Math.max(0, stretch.frames() - order);
        }
        return count;
    }

    // The solver leaves only the end open, and a model holds in both directions of time.
    private static void solveBackwards(double[][] channels, List<Span> gaps, ArModel model) {
        int frames = channels[0].length;
        List<Span> mirroredGaps = new ArrayList<>();
        for (Span gap : gaps) {
            mirroredGaps.add(0, new Span(frames - gap.end(), frames - gap.start()));
        }
        for (double[] channel : channels) {
            double[] mirrored = Vectors.reversed(channel, 0, frames);
            GapSolver.solve(new double[][] {mirrored}, mirroredGaps, model);
            System.arraycopy(Vectors.reversed(mirrored, 0, frames), 0, channel, 0, frames);
        }
    }
}
