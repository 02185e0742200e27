package io.github.gapmend.detect.dropout.edge;

import io.github.gapmend.detect.SampleWindow;
import io.github.gapmend.detect.dropout.run.DetectorParameters;
import io.github.gapmend.detect.dropout.run.Run;
import io.github.gapmend.dsp.Vectors;
import java.util.Arrays;

/**
 * How the sound on one side meets a run. All but the level are ratios of amplitudes.
 *
 * @param level the rms of the 10 ms beside the run
 * @param nearLevel the rms of the millisecond beside the run, over that
 * @param presence how much of the sound is there at the very edge, in value, slope or curvature: near 1 at a cut, and
 *     near 0 at a fade
 * @param edgeError the largest prediction error at the edge, over the mean one
 * @param edgeErrorRank the same over the largest prediction error elsewhere; a square wave's own jumps give 1
 * @param innovationDrop the mean prediction error of the sound, over the mean change just inside the run
 * @param predictionGain the level over the mean prediction error
 * @param flatShare the share of samples that repeat their neighbour
 * @param overshoot how far the sound swings to its weaker side of the run's value; 0 if it is clipped there
 * @param quietChange the mean change in the quietest parts of the sound, over that just inside the run
 */
public record EdgeFeatures(
        Side side,
        double level,
        double nearLevel,
        double presence,
        double edgeError,
        double edgeErrorRank,
        double innovationDrop,
        double predictionGain,
        double flatShare,
        double overshoot,
        double quietChange) {
    /** A fade of a millisecond has hardly begun within this time of its silent end. */
    private static final double RIM_SECONDS = 0.0001;
    /** A slope counts as sound only if it beats that of a fade of this length. */
    private static final double FASTEST_FADE_SECONDS = 0.001;
    /** The error swells at each pulse of a voice, so this many errors next to the edge are a second reference. */
    private static final int NEAR_ERRORS = 12;

    /** A wave that is flat for more than this share of its period makes runs by itself. */
    private static final double QUIET_SHARE = 0.15;

    public static EdgeFeatures before(DetectorParameters parameters, SampleWindow window, Run run) {
        return measure(parameters, window, run, -1);
    }

    public static EdgeFeatures after(DetectorParameters parameters, SampleWindow window, Run run) {
        return measure(parameters, window, run, 1);
    }

    private static EdgeFeatures measure(DetectorParameters parameters, SampleWindow window, Run run, int direction) {
        Side side = new Side(parameters, window, run, direction);
        double[] x = side.x;
        double step = parameters.step;
        // The true sample of a hold equals the run's value, so the wave is taken from the one before.
        int first = side.edge + (run.kind() == Run.Kind.HELD && direction < 0 ? 1 : 0);
        int fadeFrames = parameters.frames(FASTEST_FADE_SECONDS);
        double level = Math.sqrt(power(x, first, parameters.levelFrames, 0)) + step / 2;
        double[] errors = side.errors();
        int count = errors.length - side.sound;
        double meanError = meanMagnitude(errors, side.sound, count) + step / 4;
        double edgeError = Vectors.peak(errors, 0, side.sound);
        int rimFrames = Math.max(3, parameters.frames(RIM_SECONDS)) + side.sound - side.edge;
        double inside = changeInside(window, run, direction, parameters.smearFrames) + step / 4;
        return new EdgeFeatures(
                side,
                level,
                Math.sqrt(power(x, first, fadeFrames, 0)) / level,
                presence(x, first, rimFrames, parameters),
                edgeError / Math.max(meanError, meanMagnitude(errors, side.sound, NEAR_ERRORS)),
                edgeError / (Vectors.peak(errors, side.sound, errors.length) + step),
                meanError / inside,
                level / meanError,
                flatShare(x, first),
                weakerSwing(x, first) / level,
                (quietChange(x, first, (int) Math.min(run.frames(), parameters.smearFrames)) + step / 4) / inside);
    }

    private static double presence(double[] x, int first, int rimFrames, DetectorParameters parameters) {
        double fadeRate = 1.0 / parameters.frames(FASTEST_FADE_SECONDS);
        double noisePower = parameters.step * parameters.step / 4;
        double reference = 0;
        double best = 0;
        for (int order = 0; order <= 2; order++) {
            reference = power(x, first, parameters.levelFrames, order) + reference * fadeRate * fadeRate;
            best = Math.max(best, (power(x, first, rimFrames + order, order) - noisePower) / (reference + noisePower));
            // Each difference doubles the largest amplitude that rounding can have.
            noisePower *= 4;
        }
        return Math.sqrt(best);
    }

    /** Returns the mean square of up to {@code count} samples, or of their first or second differences. */
    private static double power(double[] x, int from, int count, int order) {
        int to = Math.min(x.length, from + count);
        double sum = 0;
        for (int i = from + order; i < to; i++) {
            double d = order == 0 ? x[i] : order == 1 ? x[i] - x[i - 1] : x[i] - 2 * x[i - 1] + x[i - 2];
            sum += d * d;
        }
        return sum / Math.max(1, to - from - order);
    }

    private static double meanMagnitude(double[] x, int from, int count) {
        int to = Math.min(x.length, from + count);
        double sum = 0;
        for (int i = from; i < to; i++) {
            sum += Math.abs(x[i]);
        }
        return sum / (to - from);
    }

    private static double changeInside(SampleWindow window, Run run, int direction, int frames) {
        long count = Math.min(frames, run.frames() / 2);
        long from = direction > 0 ? run.end() - count - count / 2 : run.start() + count / 2;
        double sum = 0;
        for (long frame = from + 1; frame < from + count; frame++) {
            sum += Math.abs(window.at(run.channel(), frame) - window.at(run.channel(), frame - 1));
        }
        return sum / Math.max(1, count - 1);
    }

    private static double quietChange(double[] x, int from, int blockFrames) {
        int size = Math.max(3, blockFrames / 2);
        double[] changes = new double[Math.max(1, (x.length - from - 1) / size)];
        for (int i = from + 1; i < Math.min(x.length, from + 1 + changes.length * size); i++) {
            changes[(i - from - 1) / size] += Math.abs(x[i] - x[i - 1]) / size;
        }
        Arrays.sort(changes);
        return changes[(int) (QUIET_SHARE * changes.length)];
    }

    private static double weakerSwing(double[] x, int from) {
        double highest = x[from];
        double lowest = x[from];
        for (int i = from; i < x.length; i++) {
            highest = Math.max(highest, x[i]);
            lowest = Math.min(lowest, x[i]);
        }
        return Math.min(highest, -lowest);
    }

    private static double flatShare(double[] x, int from) {
        int repeats = 0;
        for (int i = from + 1; i < x.length; i++) {
            repeats += x[i] == x[i - 1] ? 1 : 0;
        }
        return (double) repeats / (x.length - from);
    }
}
