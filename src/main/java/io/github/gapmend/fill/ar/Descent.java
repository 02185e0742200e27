package io.github.gapmend.fill.ar;

import io.github.gapmend.dsp.Vectors;
import io.github.gapmend.dsp.linear.ToeplitzInverse;
import io.github.gapmend.fill.Span;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Solves for the lost frames by conjugate gradients. The preconditioner solves each gap as if it were alone, so a gap that
 * is alone needs no steps at all.
 */
final class Descent implements GapSolver.Equations {
    // What is left after this many steps, or 70 dB below the first, is far smaller than the model's own error.
    private static final int MOST_STEPS = 30;
    private static final double SETTLED_SHARE = 1e-7;

    private final List<Span> gaps;
    private final Span span;
    private final ToeplitzInverse[] inverses;
    private final ErrorForm.@Nullable Product coupling;

    Descent(ErrorForm form, List<Span> gaps, Span span, boolean isToeplitz) {
        this.gaps = gaps;
        this.span = span;
        coupling = isToeplitz ? null : form.timesWithin(span);
        inverses = new ToeplitzInverse[gaps.size()];
        Map<Integer, ToeplitzInverse> bySize = new HashMap<>();
        for (int i = 0; i < inverses.length; i++) {
            int frames = gaps.get(i).frames();
            ToeplitzInverse known = bySize.get(frames);
            inverses[i] = known != null ? known : new ToeplitzInverse(form.row(), frames);
            bySize.put(frames, inverses[i]);
        }
    }

    @Override
    public double[] solve(double[] gradient) {
        return coupling == null ? precondition(gradient) : descend(gradient, coupling);
    }

    private double[] descend(double[] residual, ErrorForm.Product product) {
        int frames = span.frames();
        double[] solution = new double[frames];
        double[] direction = precondition(residual);
        double progress = Vectors.dot(residual, 0, direction, 0, frames);
        double settled = SETTLED_SHARE * progress;
        for (int step = 0; step < MOST_STEPS && progress > settled; step++) {
            double[] response = product.of(direction, span.start());
            double curvature = Vectors.dot(direction, 0, response, 0, frames);
            if (!(curvature > 0)) {
                break;
            }
            Vectors.addScaled(solution, progress / curvature, direction, frames);
            Vectors.addScaled(residual, -progress / curvature, response, frames);
            double[] next = precondition(residual);
            double nextProgress = Vectors.dot(residual, 0, next, 0, frames);
            Vectors.addScaled(next, nextProgress / progress, direction, frames);
            direction = next;
            progress = nextProgress;
        }
        return solution;
    }

    /** The result is zero between the gaps, so what the argument holds there never matters. */
    private double[] precondition(double[] residual) {
        double[] solved = new double[span.frames()];
        for (int i = 0; i < inverses.length; i++) {
            inverses[i].multiply(residual, gaps.get(i).start() - span.start(), solved);
        }
        return solved;
    }
}
