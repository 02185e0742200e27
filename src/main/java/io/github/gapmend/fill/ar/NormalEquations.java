package io.github.gapmend.fill.ar;

import io.github.gapmend.dsp.Fft;
import io.github.gapmend.dsp.Vectors;
import io.github.gapmend.dsp.lpc.ArModel;
import io.github.gapmend.fill.Span;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The banded symmetric matrix Q for which x'Qx is a channel's squared prediction error. It is Toeplitz,
 * except near an open end.
 *
 * @param row the first row of Q
 * @param openEnded the model whose errors stop counting at the end of the channel; null if silence follows instead
 * @param frames the length of the channel
 */
record NormalEquations(double[] row, @Nullable ArModel openEnded, int frames) {
    /** Returns how far from the diagonal Q has entries. */
    int bandwidth() {
        return row.length - 1;
    }

    /** Returns whether a row of Q is cut short by the open end. */
    boolean isOpenAt(int frame) {
        return openEnded != null && frame + bandwidth() >= frames;
    }

    /** Returns Q's entry for two frames that are within the band. */
    double at(int frame, int earlierFrame) {
        int lag = frame - earlierFrame;
        if (openEnded == null || frames - frame > bandwidth() - lag) {
            return row[lag];
        }
        return Vectors.dot(openEnded.coefficients(), 0, openEnded.coefficients(), lag, frames - frame);
    }

    /** Prepares to multiply whole channels, for the rows in {@code span}. */
    Product timesChannels(Span span) {
        return new Product(this, span, bandwidth(), span.frames() + 2 * bandwidth());
    }

    /** Prepares to multiply signals that are zero outside {@code span}, for the rows in it. */
    Product timesWithin(Span span) {
        int bandwidth = Math.min(bandwidth(), span.frames() - 1);
        return new Product(this, span, bandwidth, span.frames() + bandwidth);
    }

    /** Multiplication by Q, as a circular convolution that is long enough to be exact over the span. */
    static final class Product {
        private final NormalEquations equations;
        private final Span span;
        private final int bandwidth;
        private final Fft fft;
        private final double[] spectrum;

        private Product(NormalEquations equations, Span span, int bandwidth, int points) {
            this.equations = equations;
            this.span = span;
            this.bandwidth = bandwidth;
            fft = Fft.atLeast(points);
            spectrum = new double[fft.size()];
            spectrum[0] = equations.row[0];
            for (int lag = 1; lag <= bandwidth; lag++) {
                spectrum[lag] = equations.row[lag];
                spectrum[fft.size() - lag] = equations.row[lag];
            }
            fft.forward(spectrum);
        }

        /** Returns Qx over the span, for an x that starts at frame {@code origin} and is zero outside its array. */
        double[] of(double[] x, int origin) {
            int from = Math.max(0, span.start() - bandwidth - origin);
            double[] product = fft.spectrumOf(x, from, Math.min(x.length, span.end() + bandwidth - origin));
            Fft.multiply(product, spectrum);
            int offset = span.start() - origin - from;
            product = fft.signalOf(product, offset, offset + span.frames());
            if (equations.openEnded != null) {
                removeErrorsPastEnd(equations.openEnded, x, origin, product);
            }
            return product;
        }

        private void removeErrorsPastEnd(ArModel model, double[] x, int origin, double[] product) {
            int order = model.order();
            int tailStart = equations.frames - order;
            double[] tail = new double[2 * order];
            int from = Math.max(origin, tailStart);
            System.arraycopy(x, from - origin, tail, from - tailStart, origin + x.length - from);
            // Filtering the errors backwards applies the transpose.
            double[] errorsBackwards =
                    Arrays.copyOf(Vectors.reversed(model.errors(tail, order, 2 * order), 0, order), 2 * order);
            double[] gradientBackwards = model.errors(errorsBackwards, order, 2 * order);
            for (int frame = Math.max(span.start(), tailStart); frame < span.end(); frame++) {
                product[frame - span.start()] -= gradientBackwards[equations.frames - 1 - frame];
            }
        }
    }
}
