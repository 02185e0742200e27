package io.github.gapmend.dsp;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;
import org.jtransforms.fft.DoubleFFT_1D;

/**
 * The Fourier transform of real signals whose length is a power of two. A spectrum is packed in place: bin 0, then bin
 * size/2 (both real), then the real and imaginary parts of bins 1 to size/2 - 1. Any thread may use an instance.
 */
public final class Fft {
    // JTransforms starts threads above this size, and its switch for that is global and so belongs to the host.
    private static final int LARGEST_DIRECT = 4096;
    // Smaller transforms cost more in calls than they save.
    private static final int SMALLEST_BLOCK_TRANSFORM = 128;
    private static final AtomicReferenceArray<@Nullable Fft> BY_LOG_SIZE = new AtomicReferenceArray<>(Integer.SIZE);

    private final int size;
    private final @Nullable DoubleFFT_1D direct;
    private final double[] twiddles;

    private Fft(int size) {
        this.size = size;
        direct = size <= LARGEST_DIRECT ? new DoubleFFT_1D(size) : null;
        twiddles = new double[direct == null ? size / 2 : 0];
        for (int i = 0; i < twiddles.length; i += 2) {
            twiddles[i] = StrictMath.cos(Math.PI * i / size);
            twiddles[i + 1] = -StrictMath.sin(Math.PI * i / size);
        }
    }

    /** Returns the smallest transform that holds {@code points}. */
    public static Fft atLeast(int points) {
        int logSize = Integer.SIZE - Integer.numberOfLeadingZeros(Math.max(points, 4) - 1);
        Fft fft = BY_LOG_SIZE.get(logSize);
        if (fft == null) {
            KernelWarmUp.runOnce();
            fft = new Fft(1 << logSize);
            BY_LOG_SIZE.set(logSize, fft);
        }
        return fft;
    }

    public int size() {
        return size;
    }

    /** Returns the spectrum of {@code x[from, to)} padded with zeros. */
    public double[] spectrumOf(double[] x, int from, int to) {
        double[] spectrum = new double[size];
        System.arraycopy(x, from, spectrum, 0, to - from);
        forward(spectrum);
        return spectrum;
    }

    /** Returns {@code [from, to)} of a spectrum's signal. The spectrum is used up. */
    public double[] signalOf(double[] spectrum, int from, int to) {
        inverse(spectrum);
        return Arrays.copyOfRange(spectrum, from, to);
    }

    /** Replaces a signal by its spectrum, X[k] = sum of x[n] exp(-2 pi i k n / size). */
    public void forward(double[] x) {
        transform(x, true);
    }

    /** Undoes {@link #forward}, scale included. */
    public void inverse(double[] x) {
        transform(x, false);
    }

    /** Both directions share a method to make it too long to inline, which saves the JIT seconds. */
    private void transform(double[] x, boolean isForward) {
        if (direct != null) {
            if (isForward) {
                direct.realForward(x);
            } else {
                direct.realInverse(x, true);
            }
            return;
        }
        int half = size / 2;
        double[] even = new double[half];
        double[] odd = new double[half];
        if (isForward) {
            for (int i = 0; i < half; i++) {
                even[i] = x[2 * i];
                odd[i] = x[2 * i + 1];
            }
        } else {
            even[0] = 0.5 * (x[0] + x[1]);
            odd[0] = 0.5 * (x[0] - x[1]);
            even[1] = x[half];
            odd[1] = -x[half + 1];
            for (int i = 2; i < half; i += 2) {
                double re = 0.5 * (x[i] - x[size - i]);
                double im = 0.5 * (x[i + 1] + x[size - i + 1]);
                even[i] = x[i] - re;
                even[i + 1] = x[i + 1] - im;
                odd[i] = re * twiddles[i] + im * twiddles[i + 1];
                odd[i + 1] = im * twiddles[i] - re * twiddles[i + 1];
            }
        }
        atLeast(half).transform(even, isForward);
        atLeast(half).transform(odd, isForward);
        if (isForward) {
            join(even, odd, x);
        } else {
            for (int i = 0; i < half; i++) {
                x[2 * i] = even[i];
                x[2 * i + 1] = odd[i];
            }
        }
    }

    /** Makes the spectrum of a signal from those of its even and its odd samples. */
    private void join(double[] even, double[] odd, double[] x) {
        int half = size / 2;
        x[0] = even[0] + odd[0];
        x[1] = even[0] - odd[0];
        x[half] = even[1];
        x[half + 1] = -odd[1];
        for (int i = 2; i < half; i += 2) {
            double re = odd[i] * twiddles[i] - odd[i + 1] * twiddles[i + 1];
            double im = odd[i] * twiddles[i + 1] + odd[i + 1] * twiddles[i];
            x[i] = even[i] + re;
            x[i + 1] = even[i + 1] + im;
            x[size - i] = even[i] - re;
            x[size - i + 1] = im - even[i + 1];
        }
    }

    /** Multiplies a spectrum by another, which convolves their signals. */
    public static void multiply(double[] spectrum, double[] by) {
        multiply(spectrum, by, 1);
    }

    /** Multiplies a spectrum by the conjugate of another, which correlates their signals. */
    public static void multiplyByConjugate(double[] spectrum, double[] by) {
        multiply(spectrum, by, -1);
    }

    private static void multiply(double[] x, double[] y, double sign) {
        x[0] *= y[0];
        x[1] *= y[1];
        for (int i = 2; i < x.length; i += 2) {
            double yIm = sign * y[i + 1];
            double re = x[i] * y[i] - x[i + 1] * yIm;
            x[i + 1] = x[i] * yIm + x[i + 1] * y[i];
            x[i] = re;
        }
    }

    /** Adds the product of a spectrum and the conjugate of another to a third. */
    public static void addProductWithConjugate(double[] sum, double[] x, double[] conjugated) {
        sum[0] += x[0] * conjugated[0];
        sum[1] += x[1] * conjugated[1];
        for (int i = 2; i < x.length; i += 2) {
            sum[i] += x[i] * conjugated[i] + x[i + 1] * conjugated[i + 1];
            sum[i + 1] += x[i + 1] * conjugated[i] - x[i] * conjugated[i + 1];
        }
    }

    /** Returns r[k] = sum of x[n] x[n + k] over {@code x[from, to)}, for k from 0 to {@code maxLag}. */
    public static double[] autocorrelation(double[] x, int from, int to, int maxLag) {
        // Each block is correlated with itself and the few after it: small transforms stay in the cache.
        Fft fft = atLeast(Math.min(LARGEST_DIRECT, Math.max(2 * maxLag, SMALLEST_BLOCK_TRANSFORM)));
        int blockFrames = fft.size / 2;
        double[][] blocks = new double[(to - from + blockFrames - 1) / blockFrames][];
        for (int i = 0; i < blocks.length; i++) {
            blocks[i] = fft.spectrumOf(x, from + i * blockFrames, Math.min(to, from + (i + 1) * blockFrames));
        }
        double[] correlation = new double[maxLag + 1];
        for (int apart = 0; apart < blocks.length && (apart - 1) * blockFrames < maxLag; apart++) {
            double[] sum = new double[fft.size];
            for (int i = apart; i < blocks.length; i++) {
                addProductWithConjugate(sum, blocks[i], blocks[i - apart]);
            }
            fft.inverse(sum);
            int centre = apart * blockFrames;
            int lastLag = Math.min(maxLag, centre + blockFrames - 1);
            for (int lag = Math.max(0, centre - blockFrames + 1); lag <= lastLag; lag++) {
                correlation[lag] += sum[(lag - centre) & (fft.size - 1)];
            }
        }
        return correlation;
    }
}
