package io.github.gapmend.fill.pitch;

import io.github.gapmend.dsp.Vectors;
import io.github.gapmend.dsp.lpc.AllPoleFilter;
import io.github.gapmend.dsp.lpc.Burg;
import io.github.gapmend.fill.History;
import java.util.Arrays;

/** Has a long autoregressive model predict the last frames before a gap, to see whether it can be trusted in the gap. */
final class TrialPrediction {
    // The lowest partials hold most of the energy, and at this rate the fit costs next to nothing.
    private static final double LOW_RATE_HZ = 3000;
    private static final double ORDER_SECONDS = 0.029;
    private static final double FIT_SECONDS = 0.13;
    private static final double TRIAL_SECONDS = 0.02;
    // Errors count down to 30 dB below the signal.
    private static final double ERROR_FLOOR = 1e-3;

    private final int factor;
    private final int order;
    private final double[] samples;
    private final double[][] low;
    private final double[] errors;
    private final Burg burg;
    private final AllPoleFilter filter;

    TrialPrediction(double rateHz) {
        factor = (int) Math.max(1, Math.round(rateHz / LOW_RATE_HZ));
        order = (int) (ORDER_SECONDS * rateHz / factor);
        samples = new double[(int) ((FIT_SECONDS + TRIAL_SECONDS) * rateHz)];
        low = new double[1][samples.length / factor];
        errors = new double[(int) (TRIAL_SECONDS * rateHz / factor)];
        burg = new Burg(order, 1);
        filter = new AllPoleFilter(order);
    }

    /** Returns the signal-to-distortion ratio of the prediction, from 0 to 30 dB. */
    double sdrDb(History history, int channel, int end) {
        int frames = Math.min(end, samples.length);
        int count = frames / factor;
        int known = Math.max(0, count - errors.length);
        history.read(channel, end - frames, samples, 0, frames);
        PitchEstimator.decimate(samples, frames, factor, low[0], count);
        burg.fitShared(low, 0, known, order);
        filter.start(burg.coefficients(), burg.order());
        filter.analyse(low[0], known, errors, 0);
        Arrays.fill(errors, 0);
        filter.synthesise(errors, 0, count - known);
        for (int i = known; i < count; i++) {
            errors[i - known] -= low[0][i];
        }
        double errorShare = Vectors.energy(errors, 0, count - known) / Vectors.energy(low[0], known, count);
        return errorShare < 1 ? -10 * Math.log10(Math.max(ERROR_FLOOR, errorShare)) : 0;
    }
}
