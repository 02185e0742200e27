package io.github.gapmend.fill.ar;

import io.github.gapmend.dsp.linear.ToeplitzInverse;
import io.github.gapmend.dsp.lpc.ArModel;
import io.github.gapmend.fill.Span;
import java.util.List;

/** Finds the samples of some gaps that minimise x'Qx, by whichever way is cheapest for their layout. */
final class GapSolver {
    /** Solves the normal equations of the lost frames. Both arrays run from the first lost frame to the last. */
    interface LinearSolver {
        double[] solve(double[] gradient);
    }

    private record ToeplitzSolver(ToeplitzInverse inverse) implements LinearSolver {
        @Override
        public double[] solve(double[] gradient) {
            inverse.multiply(gradient, 0, gradient);
            return gradient;
        }
    }

    // Factorisation wins while it takes fewer multiplications than this for each frame that iteration would transform.
    private static final int ITERATION_COST_PER_FRAME = 400;

    private GapSolver() {}

    /** Solves for the first row of Q. Whatever it reaches beyond the ends of a channel counts as silence. */
    static void solve(double[][] channels, List<Span> gaps, double[] row) {
        solve(channels, gaps, new NormalEquations(row, null, channels[0].length));
    }

    /** Minimises a model's errors up to the end of the channels, assuming nothing of what follows. */
    static void solve(double[][] channels, List<Span> gaps, ArModel model) {
        int frames = channels[0].length;
        Span last = gaps.get(gaps.size() - 1);
        boolean reachesEnd = last.end() + model.order() > frames;
        // With little after it, a gap's solution lies close to its extrapolation. From gap to gap that would run away.
        if (reachesEnd && (gaps.size() == 1 || gaps.get(gaps.size() - 2).end() + model.order() <= last.start())) {
            for (double[] channel : channels) {
                double[] guess = model.extrapolate(channel, last.start(), last.frames());
                System.arraycopy(guess, 0, channel, last.start(), guess.length);
            }
        }
        solve(channels, gaps, new NormalEquations(model.errorForm(), reachesEnd ? model : null, frames));
    }

    private static void solve(double[][] channels, List<Span> gaps, NormalEquations equations) {
        Span span = new Span(gaps.get(0).start(), gaps.get(gaps.size() - 1).end());
        long iterationCost =
                (long) ITERATION_COST_PER_FRAME * channels.length * (span.frames() + equations.bandwidth());
        int[] lost = lostFrames(gaps);
        LinearSolver solver;
        if (gaps.size() == 1 && equations.openEnded() == null) {
            solver = new ToeplitzSolver(new ToeplitzInverse(equations.row(), span.frames()));
        } else if (CholeskySolver.cost(equations, lost) < iterationCost) {
            solver = new CholeskySolver(equations, lost);
        } else {
            solver = new ConjugateGradientSolver(equations, gaps, span);
        }
        NormalEquations.Product gradient = equations.timesChannels(span);
        for (double[] channel : channels) {
            subtract(channel, lost, solver.solve(gradient.of(channel, 0)));
        }
    }

    private static void subtract(double[] channel, int[] lost, double[] excess) {
        for (int frame : lost) {
            channel[frame] -= excess[frame - lost[0]];
        }
    }

    private static int[] lostFrames(List<Span> gaps) {
        int count = 0;
        for (Span gap : gaps) {
            count += gap.frames();
        }
        int[] lost = new int[count];
        int next = 0;
        for (Span gap : gaps) {
            next = list(gap, lost, next);
        }
        return lost;
    }

    private static int list(Span gap, int[] lost, int from) {
        for (int i = 0; i < gap.frames(); i++) {
            lost[from + i] = gap.start() + i;
        }
        return from + gap.frames();
    }
}
