package io.github.gapmend.fill.sinusoidal;

import io.github.gapmend.dsp.Vectors;
import io.github.gapmend.dsp.lpc.Burg;
import java.util.Arrays;

/** Arithmetic, statistics and prediction on arrays. One that runs in time has its oldest value first. */
final class Series {
    private Series() {}

    /** A least-squares line: its value at the newest point, and its rise a step. */
    record Line(double end, double slope) {
        /** Returns what the line leaves unexplained of the series that it was fitted to. */
        double[] removedFrom(double[] x) {
            double[] rest = new double[x.length];
            for (int i = 0; i < x.length; i++) {
                rest[i] = x[i] - end - slope * (i - x.length + 1);
            }
            return rest;
        }
    }

    static double mean(double[] x, int from, int to) {
        double sum = 0;
        for (int i = from; i < to; i++) {
            sum += x[i];
        }
        return sum / (to - from);
    }

    static double mean(double[] x) {
        return mean(x, 0, x.length);
    }

    static double deviation(double[] x) {
        double mean = mean(x);
        double sum = 0;
        for (double value : x) {
            sum += (value - mean) * (value - mean);
        }
        return Math.sqrt(sum / x.length);
    }

    /** Returns the middle value, or the lower of two. */
    static double median(double[] x) {
        double[] sorted = x.clone();
        Arrays.sort(sorted);
        return sorted[(sorted.length - 1) / 2];
    }

    static double least(double[] x) {
        double least = x[0];
        for (double value : x) {
            least = value < least ? value : least;
        }
        return least;
    }

    static double most(double[] x) {
        double most = x[0];
        for (double value : x) {
            most = value > most ? value : most;
        }
        return most;
    }

    static double[] clamped(double[] x, double least, double most) {
        double[] clamped = new double[x.length];
        for (int i = 0; i < x.length; i++) {
            clamped[i] = Math.max(least, Math.min(most, x[i]));
        }
        return clamped;
    }

    /** Returns x - y over as many of their newest values as both have. */
    static double[] minusNewest(double[] x, double[] y) {
        double[] rest = newest(x, y.length);
        Vectors.addScaled(rest, -1, newest(y, rest.length), rest.length);
        return rest;
    }

    /** Reads between two elements, on a straight line. */
    static double between(double[] x, double position) {
        int whole = (int) position;
        return x[whole] + (position - whole) * (x[whole + 1] - x[whole]);
    }

    static double[] newest(double[] x, int count) {
        return Arrays.copyOfRange(x, Math.max(0, x.length - count), x.length);
    }

    static double[] plus(double[] x, double constant) {
        double[] sum = new double[x.length];
        for (int i = 0; i < x.length; i++) {
            sum[i] = x[i] + constant;
        }
        return sum;
    }

    static double[] products(double[] x, double[] y) {
        double[] products = x.clone();
        multiply(products, y);
        return products;
    }

    static void multiply(double[] x, double[] by) {
        for (int i = 0; i < x.length; i++) {
            x[i] *= by[i];
        }
    }

    static double[] raised(double[] x, double exponent) {
        double[] raised = new double[x.length];
        for (int i = 0; i < x.length; i++) {
            raised[i] = Math.pow(x[i], exponent);
        }
        return raised;
    }

    static double[] steps(double[] x) {
        double[] steps = new double[x.length - 1];
        for (int i = 0; i < steps.length; i++) {
            steps[i] = x[i + 1] - x[i];
        }
        return steps;
    }

    static double[] magnitudes(double[] x) {
        double[] magnitudes = new double[x.length];
        for (int i = 0; i < x.length; i++) {
            magnitudes[i] = Math.abs(x[i]);
        }
        return magnitudes;
    }

    static double[] logarithms(double[] x) {
        double[] logarithms = new double[x.length];
        for (int i = 0; i < x.length; i++) {
            logarithms[i] = Math.log(x[i]);
        }
        return logarithms;
    }

    static Line line(double[] x) {
        double middle = (x.length - 1) / 2.0;
        double moment = 0;
        double spread = 0;
        for (int i = 0; i < x.length; i++) {
            moment += (i - middle) * x[i];
            spread += (i - middle) * (i - middle);
        }
        double slope = spread == 0 ? 0 : moment / spread;
        return new Line(mean(x) + slope * middle, slope);
    }

    /** Returns the newest value and the {@code steps} after it, as Burg's method predicts them around a centre. */
    static double[] predict(double[] x, double centre, int order, int steps) {
        double[] around = plus(x, -centre);
        double[] ahead = Burg.fit(around, 0, x.length, order).extrapolate(around, x.length, steps);
        double[] predicted = new double[steps + 1];
        predicted[0] = x[x.length - 1];
        for (int i = 0; i < steps; i++) {
            predicted[i + 1] = centre + ahead[i];
        }
        return predicted;
    }
}
