package io.github.gapmend.detect;

import io.github.gapmend.dsp.ArModel;
import io.github.gapmend.dsp.Burg;
import io.github.gapmend.dsp.Vectors;

/**
 * Where the sound on one side of a run was going, by linear prediction, set against what the run holds.
 *
 * @param innovation the mean error of prediction in the sound
 * @param surprise the largest error at the edge, over the innovation
 * @param firstSurprise the same for the run's first frame alone
 */
record Forecast(double innovation, double surprise, double firstSurprise) {
    /** Enough poles for the formants of a voice or the strongest partials of a chord. */
    private static final int ORDER = 16;
    /** The error swells at each pulse of a voice, so the samples next to the edge have a say of their own. */
    private static final int NEAR_FRAMES = 12;
    /** The error of prediction answers a break over this many frames. */
    private static final int BREAK_FRAMES = 3;

    /** Predicts into a run, forwards from the sound before it (direction 1) or backwards from that after it (-1). */
    static Forecast into(Run run, int direction, History history, Scale scale) {
        long edge = direction > 0 ? run.start : run.end - 1;
        long available = direction > 0 ? run.start - history.firstFrame() : history.endFrame() - run.end;
        int side = (int) Math.max(0, Math.min(scale.sideFrames, available));
        int blur = run.isConstant() ? 0 : scale.cellFrames;
        int known = side - blur;
        if (known < NEAR_FRAMES) {
            return new Forecast(0, 0, 0);
        }
        double[] x = new double[side + blur + BREAK_FRAMES];
        for (int i = 0; i < x.length; i++) {
            x[i] = history.at(run.channel, edge + (long) direction * (i - side)) - run.value;
        }
        ArModel model = Burg.fit(x, 0, known, Math.min(ORDER, known / 8));
        double[] error = errorMagnitudes(model, x);
        double near = mean(error, Math.max(model.order(), known - NEAR_FRAMES), known);
        double innovation = Math.max(scale.grain / 2, Math.max(near, mean(error, model.order(), known)));
        return new Forecast(innovation, Vectors.peak(error, known, x.length) / innovation, error[side] / innovation);
    }

    private static double[] errorMagnitudes(ArModel model, double[] x) {
        int order = model.order();
        double[] oldestFirst = Vectors.reversed(model.coefficients(), 0, order + 1);
        double[] error = new double[x.length];
        for (int i = order; i < x.length; i++) {
            error[i] = Math.abs(Vectors.dot(oldestFirst, 0, x, i - order, order + 1));
        }
        return error;
    }

    private static double mean(double[] x, int from, int to) {
        double sum = 0;
        for (int i = from; i < to; i++) {
            sum += x[i];
        }
        return sum / (to - from);
    }
}
