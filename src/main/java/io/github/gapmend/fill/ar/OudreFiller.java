package io.github.gapmend.fill.ar;

import io.github.gapmend.fill.Filler;
import io.github.gapmend.fill.GapContext;
import io.github.gapmend.fill.Span;
import io.github.gapmend.model.Method;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Janssen's method with the recipe of Oudre 2018. The longest gap of the context stands in for the longest of the file. */
public final class OudreFiller implements Filler {
    private static final int ITERATIONS = 2;
    private static final int ORDERS_PER_HOP = 2;
    private static final int HOPS_PER_WINDOW = 4;
    // The recipe is meant for clicks; this keeps its windows finite on longer gaps.
    private static final int HIGHEST_ORDER = 8192;
    // Far enough to see how long the gaps around here are.
    private static final double SHORTEST_CONTEXT_SECONDS = 0.5;

    @Override
    public int contextFrames(int gapFrames, double rateHz) {
        return (int) Math.max(SHORTEST_CONTEXT_SECONDS * rateHz, HOPS_PER_WINDOW * ORDERS_PER_HOP * order(gapFrames));
    }

    @Override
    public boolean solvesTogether(int gapFrames) {
        return true;
    }

    @Override
    public Method fill(GapContext context) {
        int longestFrames = 0;
        for (Span gap : context.gaps()) {
            longestFrames = Math.max(longestFrames, gap.frames());
        }
        for (double[] channel : context.samples()) {
            fill(channel, context.gaps(), order(longestFrames));
        }
        return Method.OUDRE;
    }

    private static int order(int gapFrames) {
        return (int) Math.min(HIGHEST_ORDER, 3L * gapFrames + 2);
    }

    private static void fill(double[] channel, List<Span> gaps, int order) {
        int hop = ORDERS_PER_HOP * order;
        int size = HOPS_PER_WINDOW * hop;
        double[] sums = new double[channel.length];
        double[] weights = new double[channel.length];
        for (int start = hop - size; start < channel.length; start += hop) {
            List<Span> inside = gapsInside(gaps, start, order, size - order);
            if (inside.isEmpty()) {
                continue;
            }
            double[] window = new double[size];
            int from = Math.max(0, start);
            System.arraycopy(channel, from, window, from - start, Math.min(channel.length, start + size) - from);
            interpolate(new double[][] {window}, inside, order);
            for (Span gap : inside) {
                for (int i = gap.start(); i < gap.end(); i++) {
                    double hamming = 0.54 - 0.46 * Math.cos(2 * Math.PI * i / size);
                    sums[start + i] += hamming * window[i];
                    weights[start + i] += hamming;
                }
            }
        }
        for (Span gap : gaps) {
            for (int i = gap.start(); i < gap.end(); i++) {
                channel[i] = sums[i] / weights[i];
            }
        }
    }

    private static void interpolate(double[][] window, List<Span> gaps, int order) {
        double[] rectangular = new double[window[0].length];
        Arrays.fill(rectangular, 1);
        for (int iteration = 0; iteration < ITERATIONS; iteration++) {
            GapSolver.solve(
                    window, gaps, YuleWalker.fit(window, 0, rectangular, order).errorForm());
        }
    }

    /** Returns the parts of the gaps that lie in {@code [from, to)} of a window, counted from its start. */
    private static List<Span> gapsInside(List<Span> gaps, int windowStart, int from, int to) {
        List<Span> inside = new ArrayList<>();
        for (Span gap : gaps) {
            Span part = new Span(Math.max(from, gap.start() - windowStart), Math.min(to, gap.end() - windowStart));
            if (part.frames() > 0) {
                inside.add(part);
            }
        }
        return inside;
    }
}
