package io.github.gapmend.dsp;

/**
 * Has the numeric loops compiled before they get long arrays. HotSpot interprets a method until it has been called 200
 * times or has looped 60,000 times, and 200 calls on a few samples cost far less. FirstGapBenchmark shows the gain.
 */
final class KernelWarmUp {
    // The interpreter looks at its count of calls once in 128.
    private static final int CALLS = 256;
    // The smallest transform that takes the library's general path.
    private static final int FFT_POINTS = 64;

    private static volatile boolean begun;

    private KernelWarmUp() {}

    static void runOnce() {
        if (begun) {
            return;
        }
        begun = true;
        Fft fft = Fft.atLeast(FFT_POINTS);
        double[] signal = new double[FFT_POINTS];
        double[] x = new double[4];
        for (int call = 0; call < CALLS; call++) {
            fft.forward(signal);
            fft.inverse(signal);
            Fft.multiply(x, x);
            Fft.addProductWithConjugate(x, x, x);
            Vectors.dot(x, 0, x, 0, x.length);
            Vectors.peak(x, 0, x.length);
            Vectors.addScaled(x, 1, x, x.length);
            Vectors.addAt(x, 0, x);
            Vectors.multiply(x, x);
            Vectors.reversed(x, 0, x.length);
        }
    }
}
