package io.github.gapmend.fill.ar;

import io.github.gapmend.dsp.ArModel;
import io.github.gapmend.dsp.Fft;
import io.github.gapmend.dsp.ToeplitzInverse;
import io.github.gapmend.dsp.Vectors;
import io.github.gapmend.fill.Span;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Finds the samples of some gaps that minimise x'Qx, where Q is banded, symmetric and Toeplitz. One gap is solved
 * directly. Several are solved by conjugate gradients, with the direct solution of each as the preconditioner.
 */
final class GapSolver {
    // What is left after this many steps, or 70 dB below the first, is far smaller than the model's own error.
    private static final int MOST_STEPS = 30;
    private static final double SETTLED_SHARE = 1e-7;

    private final double[] form;
    private final List<Span> gaps;
    private final int first;
    private final int span;
    private final @Nullable ArModel openEnded;
    private final int channelFrames;
    private final Map<Integer, ToeplitzInverse> inverses = new HashMap<>();

    private GapSolver(double[] form, List<Span> gaps, @Nullable ArModel openEnded, int channelFrames) {
        this.form = form;
        this.gaps = gaps;
        this.openEnded = openEnded;
        this.channelFrames = channelFrames;
        first = gaps.get(0).start();
        span = gaps.get(gaps.size() - 1).end() - first;
        for (Span gap : gaps) {
            if (!inverses.containsKey(gap.frames())) {
                inverses.put(gap.frames(), new ToeplitzInverse(form, gap.frames()));
            }
        }
    }

    /** Solves for the first row of Q. Whatever it reaches beyond the ends of a channel counts as silence. */
    static void solve(double[][] channels, List<Span> gaps, double[] form) {
        new GapSolver(form, gaps, null, channels[0].length).solve(channels);
    }

    /** Minimises a model's errors up to the end of the channels, assuming nothing of what follows. */
    static void solve(double[][] channels, List<Span> gaps, ArModel model) {
        int frames = channels[0].length;
        boolean reachesEnd = gaps.get(gaps.size() - 1).end() + model.order() > frames;
        if (reachesEnd) {
            // With little or nothing after it, a gap's solution lies close to its extrapolation.
            for (double[] channel : channels) {
                for (Span gap : gaps) {
                    double[] guess = model.extrapolate(channel, gap.start(), gap.frames());
                    System.arraycopy(guess, 0, channel, gap.start(), guess.length);
                }
            }
        }
        new GapSolver(model.errorForm(), gaps, reachesEnd ? model : null, frames).solve(channels);
    }

    private void solve(double[][] channels) {
        int reach = form.length - 1;
        Band around = new Band(reach, span + 2 * reach);
        Band within = gaps.size() == 1 && openEnded == null ? null : new Band(Math.min(reach, span - 1), 0);
        for (double[] channel : channels) {
            double[] gradient = around.times(channel, 0);
            double[] excess = within == null ? precondition(gradient) : descend(gradient, within);
            for (Span gap : gaps) {
                for (int i = gap.start(); i < gap.end(); i++) {
                    channel[i] -= excess[i - first];
                }
            }
        }
    }

    private double[] descend(double[] residual, Band within) {
        double[] solution = new double[span];
        double[] direction = precondition(residual);
        double progress = Vectors.dot(residual, 0, direction, 0, span);
        double settled = SETTLED_SHARE * progress;
        for (int step = 0; step < MOST_STEPS && progress > settled; step++) {
            double[] response = within.times(direction, first);
            double curvature = Vectors.dot(direction, 0, response, 0, span);
            if (!(curvature > 0)) {
                break;
            }
            Vectors.addScaled(solution, progress / curvature, direction, span);
            Vectors.addScaled(residual, -progress / curvature, response, span);
            double[] next = precondition(residual);
            double nextProgress = Vectors.dot(residual, 0, next, 0, span);
            Vectors.addScaled(next, nextProgress / progress, direction, span);
            direction = next;
            progress = nextProgress;
        }
        return solution;
    }

    /** The result is zero between the gaps, so what the argument holds there never matters. */
    private double[] precondition(double[] residual) {
        double[] solved = new double[span];
        for (Span gap : gaps) {
            ToeplitzInverse inverse = inverses.get(gap.frames());
            if (inverse != null) {
                inverse.multiply(residual, gap.start() - first, solved);
            }
        }
        return solved;
    }

    /** Multiplication by Q, as a circular convolution that is long enough to be exact over the span. */
    private final class Band {
        private final int reach;
        private final Fft fft;
        private final double[] spectrum;

        Band(int reach, int points) {
            this.reach = reach;
            fft = Fft.atLeast(Math.max(points, span + reach));
            spectrum = new double[fft.size()];
            spectrum[0] = form[0];
            for (int lag = 1; lag <= reach; lag++) {
                spectrum[lag] = form[lag];
                spectrum[fft.size() - lag] = form[lag];
            }
            fft.forward(spectrum);
        }

        /** Returns Qx over the span, for an x that starts at frame {@code origin} and is zero outside its array. */
        double[] times(double[] x, int origin) {
            int from = Math.max(0, first - reach - origin);
            double[] product = fft.spectrumOf(x, from, Math.min(x.length, first + span + reach - origin));
            Fft.multiply(product, spectrum);
            int offset = first - origin - from;
            product = fft.signalOf(product, offset, offset + span);
            if (openEnded != null) {
                removeErrorsPastEnd(openEnded, x, origin, product);
            }
            return product;
        }
    }

    private void removeErrorsPastEnd(ArModel model, double[] x, int origin, double[] product) {
        int order = model.order();
        int tailStart = channelFrames - order;
        double[] tail = new double[2 * order];
        int from = Math.max(origin, tailStart);
        System.arraycopy(x, from - origin, tail, from - tailStart, origin + x.length - from);
        // Filtering the errors backwards applies the transpose.
        double[] errorsBackwards =
                Arrays.copyOf(Vectors.reversed(model.errors(tail, order, 2 * order), 0, order), 2 * order);
        double[] pullBackwards = model.errors(errorsBackwards, order, 2 * order);
        for (int frame = Math.max(first, tailStart); frame < first + span; frame++) {
            product[frame - first] -= pullBackwards[channelFrames - 1 - frame];
        }
    }
}
