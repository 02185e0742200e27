package io.github.gapmend.fill.ar;

import io.github.gapmend.dsp.Fft;
import io.github.gapmend.dsp.Vectors;
import io.github.gapmend.dsp.lpc.ArModel;
import io.github.gapmend.fill.Span;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The banded symmetric matrix Q for which x'Qx is the squared error of a channel. It is Toeplitz, except near an open end.
 *
 * @param row the first row of Q
 * @param openEnded the model whose errors stop counting at the end of the channel; null if silence follows instead
 * @param frames the length of the channel
 */
record ErrorForm(double[] row, @Nullable ArModel openEnded, int frames) {
    /** Returns how far from the diagonal Q has entries. */
    int reach() {
        return row.length - 1;
    }

    /** Returns whether a row of Q is cut short by the open end. */
    boolean isOpenAt(int frame) {
        return openEnded != null && frame + reach() >= frames;
    }

    /** Returns Q's entry for two frames that are within reach of each other. */
    double at(int frame, int earlierFrame) {
        int lag = frame - earlierFrame;
        if (openEnded == null || frames - frame > reach() - lag) {
            return row[lag];
        }
        return Vectors.dot(openEnded.coefficients(), 0, openEnded.coefficients(), lag, frames - frame);
    }

    /** Prepares to multiply whole channels, for the rows in {@code span}. */
    Product timesChannels(Span span) {
        return new Product(this, span, reach(), span.frames() + 2 * reach());
    }

    /** Prepares to multiply signals that are zero outside {@code span}, for the rows in it. */
    Product timesWithin(Span span) {
        int reach = Math.min(reach(), span.frames() - 1);
        return new Product(this, span, reach, span.frames() + reach);
    }

    /** Multiplication by Q, as a circular convolution that is long enough to be exact over the span. */
    static final class Product {
        private final ErrorForm form;
        private final Span span;
        private final int reach;
        private final Fft fft;
        private final double[] spectrum;

        private Product(ErrorForm form, Span span, int reach, int points) {
            this.form = form;
            this.span = span;
            this.reach = reach;
            fft = Fft.atLeast(points);
            spectrum = new double[fft.size()];
            spectrum[0] = form.row[0];
            for (int lag = 1; lag <= reach; lag++) {
                spectrum[lag] = form.row[lag];
                spectrum[fft.size() - lag] = form.row[lag];
            }
            fft.forward(spectrum);
        }

        /** Returns Qx over the span, for an x that starts at frame {@code origin} and is zero outside its array. */
        double[] of(double[] x, int origin) {
            int from = Math.max(0, span.start() - reach - origin);
            double[] product = fft.spectrumOf(x, from, Math.min(x.length, span.end() + reach - origin));
            Fft.multiply(product, spectrum);
            int offset = span.start() - origin - from;
            product = fft.signalOf(product, offset, offset + span.frames());
            if (form.openEnded != null) {
                removeErrorsPastEnd(form.openEnded, x, origin, product);
            }
            return product;
        }

        private void removeErrorsPastEnd(ArModel model, double[] x, int origin, double[] product) {
            int order = model.order();
            int tailStart = form.frames - order;
            double[] tail = new double[2 * order];
            int from = Math.max(origin, tailStart);
            System.arraycopy(x, from - origin, tail, from - tailStart, origin + x.length - from);
            // Filtering the errors backwards applies the transpose.
            double[] errorsBackwards =
                    Arrays.copyOf(Vectors.reversed(model.errors(tail, order, 2 * order), 0, order), 2 * order);
            double[] pullBackwards = model.errors(errorsBackwards, order, 2 * order);
            for (int frame = Math.max(span.start(), tailStart); frame < span.end(); frame++) {
                product[frame - span.start()] -= pullBackwards[form.frames - 1 - frame];
            }
        }
    }
}
