package io.github.gapmend.fill.ar;

import io.github.gapmend.dsp.linear.SkylineCholesky;

/** Solves for the lost frames exactly, which is cheap when few of them lie within one model order of each other. */
final class CholeskySolver implements GapSolver.LinearSolver {
    private final int[] lost;
    private final SkylineCholesky factor;

    /** Takes the lost frames in order. Each loop has a method of its own, which the JIT compiles far sooner. */
    CholeskySolver(NormalEquations equations, int[] lost) {
        this.lost = lost;
        factor = new SkylineCholesky(rows(equations, lost));
    }

    private static double[][] rows(NormalEquations equations, int[] lost) {
        double[][] rows = new double[lost.length][];
        int oldest = 0;
        for (int i = 0; i < lost.length; i++) {
            oldest = oldestInBand(lost, oldest, i, equations.bandwidth());
            rows[i] = row(equations, lost, oldest, i);
        }
        return rows;
    }

    private static double[] row(NormalEquations equations, int[] lost, int oldest, int index) {
        double[] row = new double[index - oldest + 1];
        for (int j = 0; j < row.length; j++) {
            row[j] = equations.at(lost[index], lost[oldest + j]);
        }
        return row;
    }

    /** Returns roughly how many multiplications it takes. */
    static long cost(NormalEquations equations, int[] lost) {
        long cost = 0;
        int oldest = 0;
        for (int i = 0; i < lost.length; i++) {
            oldest = oldestInBand(lost, oldest, i, equations.bandwidth());
            long width = i - oldest + 1L;
            cost += width * (width / 2 + (equations.isOpenAt(lost[i]) ? equations.frames() - lost[i] : 0));
        }
        return cost;
    }

    @Override
    public double[] solve(double[] gradient) {
        double[] packed = new double[lost.length];
        for (int i = 0; i < lost.length; i++) {
            packed[i] = gradient[lost[i] - lost[0]];
        }
        factor.solve(packed);
        for (int i = 0; i < lost.length; i++) {
            gradient[lost[i] - lost[0]] = packed[i];
        }
        return gradient;
    }

    private static int oldestInBand(int[] lost, int from, int index, int bandwidth) {
        int oldest = from;
        while (lost[index] - lost[oldest] > bandwidth) {
            oldest++;
        }
        return oldest;
    }
}
