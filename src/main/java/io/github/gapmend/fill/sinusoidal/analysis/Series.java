package io.github.gapmend.fill.sinusoidal.analysis;

import io.github.gapmend.dsp.Vectors;
import java.util.Arrays;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.descriptive.rank.Median;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.apache.commons.math3.util.MathArrays;

/** Arithmetic, statistics and prediction on arrays. One that runs in time has its oldest value first. */
public final class Series {
    private Series() {}

    /** A least-squares line: its value at the newest point, and its rise a step. */
    public record Line(double end, double slope) {
        /** Returns what the line leaves unexplained of the series that it was fitted to. */
        public double[] removedFrom(double[] x) {
            double[] rest = new double[x.length];
            for (int i = 0; i < x.length; i++) {
                rest[i] = x[i] - end - slope * (i - x.length + 1);
            }
            return rest;
        }
    }

    public static double deviation(double[] x) {
        return Math.sqrt(StatUtils.populationVariance(x));
    }

    static double median(double[] x) {
        return new Median().evaluate(x);
    }

    public static double[] clamped(double[] x, double least, double most) {
        double[] clamped = new double[x.length];
        for (int i = 0; i < x.length; i++) {
            clamped[i] = Math.max(least, Math.min(most, x[i]));
        }
        return clamped;
    }

    /** Returns x - y over as many of their newest values as both have. */
    static double[] minusNewest(double[] x, double[] y) {
        return MathArrays.ebeSubtract(newest(x, y.length), newest(y, x.length));
    }

    /** Reads between two elements, on a warped line. */
    public static double interpolate(double[] x, double position) {
        int whole = (int) position;
        return x[whole] + (position - whole) * (x[whole + 1] - x[whole]);
    }

    public static double[] newest(double[] x, int count) {
        return Arrays.copyOfRange(x, Math.max(0, x.length - count), x.length);
    }

    public static double newestMean(double[] x, int count) {
        return StatUtils.mean(newest(x, count));
    }

    public static double[] plus(double[] x, double constant) {
        double[] sum = new double[x.length];
        for (int i = 0; i < x.length; i++) {
            sum[i] = x[i] + constant;
        }
        return sum;
    }

    public static double[] raised(double[] x, double exponent) {
        double[] raised = new double[x.length];
        for (int i = 0; i < x.length; i++) {
            raised[i] = Math.pow(x[i], exponent);
        }
        return raised;
    }

    static double[] differences(double[] x) {
        return minusNewest(x, Arrays.copyOf(x, x.length - 1));
    }

    public static double[] magnitudes(double[] x) {
        double[] magnitudes = new double[x.length];
        for (int i = 0; i < x.length; i++) {
            magnitudes[i] = Math.abs(x[i]);
        }
        return magnitudes;
    }

    public static double[] logarithms(double[] x) {
        double[] logarithms = new double[x.length];
        for (int i = 0; i < x.length; i++) {
            logarithms[i] = Math.log(x[i]);
        }
        return logarithms;
    }

    public static Line line(double[] x) {
        SimpleRegression regression = new SimpleRegression();
        for (int i = 0; i < x.length; i++) {
            regression.addData(i - x.length + 1, x[i]);
        }
        return x.length < 2 ? new Line(x[0], 0) : new Line(regression.getIntercept(), regression.getSlope());
    }

    /** Returns the newest value and the {@code steps} after it, as Burg's method predicts them around a centre. */
    public static double[] predict(double[] x, double centre, int order, int steps) {
        double[] around = plus(x, -centre);
        double[] weights = burg(around, Math.min(order, x.length / 2));
        double[] extended = Arrays.copyOf(around, x.length + steps);
        for (int i = x.length; i < extended.length; i++) {
            extended[i] = Vectors.dot(weights, 0, extended, i - weights.length, weights.length);
        }
        return plus(newest(extended, steps + 1), centre);
    }

    /**
     * Returns the predictor's weights, the oldest value's first. This is the plain lattice: the form for audio works by
     * FFT, and is slower on a track's few dozen values.
     */
    private static double[] burg(double[] x, int order) {
        double[] forward = x.clone();
        double[] backward = x.clone();
        double[] weights = new double[order];
        for (int stage = 1; stage <= order; stage++) {
            int count = x.length - stage;
            double energy = Vectors.energy(forward, stage, x.length) + Vectors.energy(backward, 0, count);
            double reflection = energy > 0 ? 2 * Vectors.dot(forward, stage, backward, 0, count) / energy : 0;
            for (int i = 0; i < count; i++) {
                double error = forward[stage + i];
                forward[stage + i] -= reflection * backward[i];
                backward[i] -= reflection * error;
            }
            double[] previous = weights.clone();
            for (int lag = 1; lag < stage; lag++) {
                weights[order - lag] -= reflection * previous[order - stage + lag];
            }
            weights[order - stage] = reflection;
        }
        return weights;
    }
}
