package io.github.gapmend.dsp.lpc;

/**
 * Forward and backward errors on their way through a lattice filter. They are kept shifted against each other, because
 * the JIT vectorises a loop only if all its arrays share one index.
 */
final class Lattice {
    private final double[] forward;
    private final double[] backward;
    private int length;

    Lattice(int maxStages) {
        forward = new double[maxStages + 1];
        backward = new double[maxStages + 1];
    }

    /** Starts on {@code x[0]} to {@code x[stages]}. */
    void start(double[] x, int stages) {
        length = stages;
        System.arraycopy(x, 1, forward, 0, stages);
        System.arraycopy(x, 0, backward, 0, stages + 1);
    }

    /** Passes one stage, and returns the forward error that no later stage can use. */
    double advance(double reflection) {
        mix(forward, backward, reflection, length);
        double dropped = forward[0];
        System.arraycopy(forward, 1, forward, 0, --length);
        return dropped;
    }

    /** Adds {@code gain} times each array to the other. */
    private static void mix(double[] x, double[] y, double gain, int count) {
        for (int i = 0; i < count; i++) {
            double u = x[i];
            double v = y[i];
            x[i] = u + gain * v;
            y[i] = v + gain * u;
        }
    }
}
