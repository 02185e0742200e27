package io.github.gapmend.fill.ar;

import io.github.gapmend.dsp.linear.ToeplitzInverse;
import io.github.gapmend.fill.Span;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.math3.exception.MaxCountExceededException;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.ConjugateGradient;
import org.apache.commons.math3.linear.NonPositiveDefiniteOperatorException;
import org.apache.commons.math3.linear.RealLinearOperator;
import org.apache.commons.math3.linear.RealVector;

/** Solves for the lost frames by conjugate gradients. The preconditioner solves each gap as if it were alone. */
final class ConjugateGradientSolver implements GapSolver.LinearSolver {
    // What is left after this many steps, or at this share of the first residual, is far below the model's own error.
    private static final int MOST_ITERATIONS = 30;
    private static final double TOLERANCE = 1e-4;

    private final List<Span> gaps;
    private final Span span;
    private final ToeplitzInverse[] inverses;
    private final NormalEquations.Product product;

    ConjugateGradientSolver(NormalEquations equations, List<Span> gaps, Span span) {
        this.gaps = gaps;
        this.span = span;
        product = equations.timesWithin(span);
        inverses = new ToeplitzInverse[gaps.size()];
        Map<Integer, ToeplitzInverse> bySize = new HashMap<>();
        for (int i = 0; i < inverses.length; i++) {
            int frames = gaps.get(i).frames();
            ToeplitzInverse known = bySize.get(frames);
            inverses[i] = known != null ? known : new ToeplitzInverse(equations.row(), frames);
            bySize.put(frames, inverses[i]);
        }
    }

    @Override
    public double[] solve(double[] gradient) {
        ArrayRealVector solution = new ArrayRealVector(span.frames());
        try {
            new ConjugateGradient(MOST_ITERATIONS + 1, TOLERANCE, true)
                    .solveInPlace(new Operator(false), new Operator(true), withinGaps(gradient), solution);
            return solution.getDataRef();
        } catch (MaxCountExceededException | NonPositiveDefiniteOperatorException stopped) {
            // Each step so far has lowered the error.
            return solution.getDataRef();
        }
    }

    private RealVector withinGaps(double[] x) {
        for (int i = 1; i < gaps.size(); i++) {
            Arrays.fill(x, gaps.get(i - 1).end() - span.start(), gaps.get(i).start() - span.start(), 0);
        }
        return new ArrayRealVector(x, false);
    }

    /** The matrix of the lost frames, or its block-diagonal inverse. Vectors are zero between the gaps. */
    private final class Operator extends RealLinearOperator {
        private final boolean isPreconditioner;

        Operator(boolean isPreconditioner) {
            this.isPreconditioner = isPreconditioner;
        }

        @Override
        public int getRowDimension() {
            return span.frames();
        }

        @Override
        public int getColumnDimension() {
            return span.frames();
        }

        @Override
        public RealVector operate(RealVector vector) {
            double[] x = vector.toArray();
            for (int i = 0; isPreconditioner && i < inverses.length; i++) {
                inverses[i].multiply(x, gaps.get(i).start() - span.start(), x);
            }
            return withinGaps(isPreconditioner ? x : product.of(x, span.start()));
        }
    }
}
