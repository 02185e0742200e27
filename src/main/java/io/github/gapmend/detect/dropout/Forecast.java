package io.github.gapmend.detect.dropout;

import io.github.gapmend.detect.SampleWindow;
import io.github.gapmend.dsp.Vectors;

/**
 * Where the sound on one side of a run was going, by linear prediction, set against what the run holds. Clean audio
 * asks for one now and then, so it is reused and works in place.
 */
final class Forecast {
    /** Enough poles for the formants of a voice or the strongest partials of a chord. */
    private static final int ORDER = 16;
    /** The error swells at each pulse of a voice, so the samples next to the edge have a say of their own. */
    private static final int NEAR_FRAMES = 12;
    /** The error of prediction answers a break over this many frames. */
    private static final int BREAK_FRAMES = 3;
    /** The edge of a quiet run is known only to within this many cells. */
    private static final int BLUR_CELLS = 2;

    private final Scale scale;
    private final SampleWindow history;
    private final int direction;
    private final double[] forward;
    private final double[] backward;

    /** The mean error of prediction in the sound. */
    double innovation;
    /** The largest error at the edge, over the innovation. */
    double surprise;
    /** The same for the run's first frame alone. */
    double firstSurprise;

    /** Predicts forwards from the sound before a run (direction 1), or backwards from that after it (-1). */
    Forecast(Scale scale, SampleWindow history, int direction) {
        this.scale = scale;
        this.history = history;
        this.direction = direction;
        forward = new double[scale.sideFrames + BLUR_CELLS * scale.cellFrames + BREAK_FRAMES];
        backward = new double[forward.length];
    }

    /** Measures a run, and returns this. */
    Forecast into(Run run) {
        long edge = direction > 0 ? run.start : run.end - 1;
        long available = direction > 0 ? run.start - history.firstFrame() : history.endFrame() - run.end;
        int side = (int) Math.max(0, Math.min(scale.sideFrames, available));
        int blur = run.isConstant() ? 0 : BLUR_CELLS * scale.cellFrames;
        int known = side - blur;
        if (known < NEAR_FRAMES) {
            innovation = 0;
            surprise = 0;
            firstSurprise = 0;
            return this;
        }
        int count = side + blur + BREAK_FRAMES;
        for (int i = 0; i < count; i++) {
            forward[i] = history.at(run.channel, edge + (long) direction * (i - side)) - run.value;
        }
        int order = Math.min(ORDER, known / 8);
        whiten(order, known, count);
        double near = meanError(Math.max(order, known - NEAR_FRAMES), known);
        innovation = Math.max(scale.grain / 2, Math.max(near, meanError(order, known)));
        surprise = Vectors.peak(forward, known, count) / innovation;
        firstSurprise = Math.abs(forward[side]) / innovation;
        return this;
    }

    /** Turns the samples into errors of prediction, by Burg's lattice fitted to the first {@code known} of them. */
    private void whiten(int order, int known, int count) {
        System.arraycopy(forward, 0, backward, 0, count);
        for (int m = 1; m <= order; m++) {
            double energy = Vectors.energy(forward, m, known) + Vectors.energy(backward, 0, known - m);
            double reflection = -2 * Vectors.dot(forward, m, backward, 0, known - m) / (energy + Double.MIN_NORMAL);
            for (int i = m; i < count; i++) {
                double error = forward[i];
                forward[i] += reflection * backward[i - m];
                backward[i - m] += reflection * error;
            }
        }
    }

    private double meanError(int from, int to) {
        double sum = 0;
        for (int i = from; i < to; i++) {
            sum += Math.abs(forward[i]);
        }
        return sum / (to - from);
    }
}
