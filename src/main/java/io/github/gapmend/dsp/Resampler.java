package io.github.gapmend.dsp;

/**
 * Lowers or raises a rate by a whole factor, through a sinc filter under a Blackman window. It has no delay, and takes
 * what lies beyond the ends of an array as zeros.
 */
public final class Resampler {
    /** The lobes of the short filter, which needs little of the future. */
    public static final int REACH = 4;
    // A little aliasing does a predictor less harm than an empty band.
    private static final double SHORT_FILTER_CUTOFF = 0.9;

    private final int factor;
    private final int lobes;
    private final double[] taps;
    // The taps for each phase of the higher rate, in a row.
    private final double[] polyphase;

    /** Uses the short filter. */
    public Resampler(int factor) {
        this(factor, REACH, SHORT_FILTER_CUTOFF);
    }

    /**
     * Designs a filter. With a factor of 1 it changes nothing.
     *
     * @param lobes how many low-rate samples it reaches to each side
     * @param cutoff as a share of the low rate's Nyquist frequency
     */
    public Resampler(int factor, int lobes, double cutoff) {
        this.factor = factor;
        this.lobes = lobes;
        int reach = lobes * factor;
        taps = new double[2 * reach + 1];
        double sum = 0;
        for (int i = -reach; i <= reach; i++) {
            double radians = Math.PI * cutoff * i / factor;
            double blackman = 0.42 + 0.5 * Math.cos(Math.PI * i / reach) + 0.08 * Math.cos(2 * Math.PI * i / reach);
            taps[reach + i] = i == 0 ? 1 : factor == 1 ? 0 : blackman * Math.sin(radians) / radians;
            sum += taps[reach + i];
        }
        polyphase = new double[2 * reach];
        for (int i = 0; i < 2 * reach; i++) {
            taps[i] /= sum;
            polyphase[(i % factor + 1) * 2 * lobes - 1 - i / factor] = factor * taps[i];
        }
    }

    /** Returns the low band at {@code x[centre]}. */
    public double down(double[] x, int centre) {
        return convolve(x, centre - lobes * factor, taps, 0, taps.length);
    }

    /** Writes {@code count} low-rate samples, the first of them centred on {@code x[centre]}. */
    public void down(double[] x, int centre, double[] low, int count) {
        for (int i = 0; i < count; i++) {
            int from = centre + (i - lobes) * factor;
            if (i + 3 < count && from >= 0 && from + 3 * factor + taps.length <= x.length) {
                downFour(x, from, low, i);
                i += 3;
            } else {
                low[i] = down(x, centre + i * factor);
            }
        }
    }

    // Four at once share the loads of the taps, and the overhead of a short loop.
    private void downFour(double[] x, int from, double[] low, int at) {
        double s0 = 0;
        double s1 = 0;
        double s2 = 0;
        double s3 = 0;
        for (int tap = 0; tap < taps.length; tap++) {
            s0 += taps[tap] * x[from + tap];
            s1 += taps[tap] * x[from + factor + tap];
            s2 += taps[tap] * x[from + 2 * factor + tap];
            s3 += taps[tap] * x[from + 3 * factor + tap];
        }
        low[at] = s0;
        low[at + 1] = s1;
        low[at + 2] = s2;
        low[at + 3] = s3;
    }

    /** Returns frame {@code frame} of the full-rate signal whose frame 0 is {@code low[0]}. */
    public double up(double[] low, int frame) {
        int first = Math.floorDiv(frame, factor) - lobes + 1;
        return convolve(low, first, polyphase, Math.floorMod(frame, factor) * 2 * lobes, 2 * lobes);
    }

    private static double convolve(double[] x, int first, double[] kernel, int kernelFrom, int count) {
        int from = Math.max(0, first);
        return Vectors.dot(kernel, kernelFrom + from - first, x, from, Math.min(x.length, first + count) - from);
    }
}
