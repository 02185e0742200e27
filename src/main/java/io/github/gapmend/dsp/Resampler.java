package io.github.gapmend.dsp;

/** Takes the low band of a signal to a whole fraction of its rate, and back, through one symmetric low-pass filter. */
public final class Resampler {
    /** How many low-rate samples the filter reaches to each side. It is short, so that it needs little of the future. */
    public static final int REACH = 4;
    // As a share of the low rate's Nyquist frequency. A little aliasing does a predictor less harm than an empty band.
    private static final double CUTOFF = 0.9;

    private final int divisor;
    private final double[] taps;

    public Resampler(int divisor) {
        this.divisor = divisor;
        int reach = REACH * divisor;
        taps = new double[2 * reach + 1];
        double sum = 0;
        for (int i = -reach; i <= reach; i++) {
            double radians = Math.PI * CUTOFF * i / divisor;
            double blackman = 0.42 + 0.5 * Math.cos(Math.PI * i / reach) + 0.08 * Math.cos(2 * Math.PI * i / reach);
            taps[reach + i] = i == 0 ? 1 : divisor == 1 ? 0 : blackman * Math.sin(radians) / radians;
            sum += taps[reach + i];
        }
        for (int i = 0; i < taps.length; i++) {
            taps[i] /= sum;
        }
    }

    /** Returns the low band at {@code x[centre]}, which has {@code REACH * divisor} samples on each side. */
    public double down(double[] x, int centre) {
        return Vectors.dot(taps, 0, x, centre - REACH * divisor, taps.length);
    }

    /** Writes {@code count} low-rate samples, the first of them centred on {@code x[centre]}. */
    public void down(double[] x, int centre, double[] low, int count) {
        int i = 0;
        // Four at once share the loads of the taps, and the overhead of a short loop.
        for (; i < count - 3; i += 4) {
            int from = centre + (i - REACH) * divisor;
            double s0 = 0;
            double s1 = 0;
            double s2 = 0;
            double s3 = 0;
            for (int tap = 0; tap < taps.length; tap++) {
                s0 += taps[tap] * x[from + tap];
                s1 += taps[tap] * x[from + divisor + tap];
                s2 += taps[tap] * x[from + 2 * divisor + tap];
                s3 += taps[tap] * x[from + 3 * divisor + tap];
            }
            low[i] = s0;
            low[i + 1] = s1;
            low[i + 2] = s2;
            low[i + 3] = s3;
        }
        for (; i < count; i++) {
            low[i] = down(x, centre + i * divisor);
        }
    }

    /** Returns frame {@code frame} of the full-rate signal whose frame 0 is {@code low[0]}, with zeros before that. */
    public double up(double[] low, int frame) {
        double sum = 0;
        int index = frame / divisor + REACH;
        for (int tap = frame % divisor; tap < taps.length && index >= 0; tap += divisor) {
            sum += taps[tap] * low[index--];
        }
        return divisor * sum;
    }
}
