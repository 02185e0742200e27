package io.github.gapmend.fill.ar;

import io.github.gapmend.dsp.linear.SkylineCholesky;
import io.github.gapmend.fill.Span;
import java.util.List;

/** Solves for the lost frames exactly, which is cheap when few of them lie within one model order of each other. */
final class CholeskySolver implements GapSolver.LinearSolver {
    private final int[] lost;
    private final SkylineCholesky factor;

    CholeskySolver(NormalEquations equations, List<Span> gaps) {
        lost = lostFrames(gaps);
        double[][] rows = new double[lost.length][];
        int oldest = 0;
        for (int i = 0; i < lost.length; i++) {
            oldest = oldestInBand(lost, oldest, i, equations.bandwidth());
            rows[i] = new double[i - oldest + 1];
            for (int j = oldest; j <= i; j++) {
                rows[i][j - oldest] = equations.at(lost[i], lost[j]);
            }
        }
        factor = new SkylineCholesky(rows);
    }

    /** Returns roughly how many multiplications it takes. */
    static long cost(NormalEquations equations, List<Span> gaps) {
        int[] lost = lostFrames(gaps);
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

    private static int[] lostFrames(List<Span> gaps) {
        int count = 0;
        for (Span gap : gaps) {
            count += gap.frames();
        }
        int[] lost = new int[count];
        int next = 0;
        for (Span gap : gaps) {
            for (int frame = gap.start(); frame < gap.end(); frame++) {
                lost[next++] = frame;
            }
        }
        return lost;
    }
}
