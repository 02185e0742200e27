package io.github.gapmend.dsp;

/** Small operations on sample arrays. */
public final class Vectors {
    private Vectors() {}

    /** Returns the sum of x[xFrom + i] y[yFrom + i]. Several sums run at once because the JIT will not reorder one. */
    public static double dot(double[] x, int xFrom, double[] y, int yFrom, int count) {
        double s0 = 0;
        double s1 = 0;
        double s2 = 0;
        double s3 = 0;
        int i = 0;
        for (; i < count - 3; i += 4) {
            s0 += x[xFrom + i] * y[yFrom + i];
            s1 += x[xFrom + i + 1] * y[yFrom + i + 1];
            s2 += x[xFrom + i + 2] * y[yFrom + i + 2];
            s3 += x[xFrom + i + 3] * y[yFrom + i + 3];
        }
        for (; i < count; i++) {
            s0 += x[xFrom + i] * y[yFrom + i];
        }
        return (s0 + s1) + (s2 + s3);
    }

    /** Returns the sum of squares of {@code x[from, to)}. */
    public static double energy(double[] x, int from, int to) {
        return dot(x, from, x, from, to - from);
    }

    /** Returns the largest magnitude in {@code x[from, to)}, or NaN if it holds one. */
    public static double peak(double[] x, int from, int to) {
        // Magnitudes sort as their bits do, NaN last, and the maximum of integers is far cheaper.
        long peakBits = 0;
        for (int i = from; i < to; i++) {
            peakBits = Math.max(peakBits, Double.doubleToRawLongBits(x[i]) & Long.MAX_VALUE);
        }
        return Double.longBitsToDouble(peakBits);
    }

    /** Adds gain times x to y over the first {@code count} elements. One index for both lets the JIT vectorise it. */
    public static void addScaled(double[] y, double gain, double[] x, int count) {
        for (int i = 0; i < count; i++) {
            y[i] += gain * x[i];
        }
    }

    /** Adds all of x to y, from {@code y[at]} on. */
    public static void addAt(double[] y, int at, double[] x) {
        for (int i = 0; i < x.length; i++) {
            y[at + i] += x[i];
        }
    }

    /** Multiplies x in place, element by element. */
    public static void multiply(double[] x, double[] by) {
        for (int i = 0; i < x.length; i++) {
            x[i] *= by[i];
        }
    }

    /** Returns {@code x[from, to)} backwards. */
    public static double[] reversed(double[] x, int from, int to) {
        double[] reversed = new double[to - from];
        for (int i = 0; i < reversed.length; i++) {
            reversed[i] = x[to - 1 - i];
        }
        return reversed;
    }

    /** Returns the gain of frame {@code index} in a raised-cosine fade from 1 to 0 over {@code count} frames. */
    public static double fadeOut(int index, int count) {
        return index >= count ? 0 : 0.5 + 0.5 * Math.cos(Math.PI * (index + 0.5) / count);
    }

    /** Returns 0 at {@code from} and 1 at {@code to}, on a straight line between them and level beyond. */
    public static double ramp(double x, double from, double to) {
        return Math.max(0, Math.min(1, (x - from) / (to - from)));
    }
}
