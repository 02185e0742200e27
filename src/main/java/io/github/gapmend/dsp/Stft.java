package io.github.gapmend.dsp;

/** The short-time Fourier transform under a Hann window. Spectra are packed as by {@link Fft}. */
public final class Stft {
    private final Fft fft;
    private final double[] window;

    /** Uses the shortest window of a power of two that holds so many frames. */
    public Stft(int leastWindowFrames) {
        fft = Fft.atLeast(leastWindowFrames);
        window = Window.hann(fft.size());
    }

    public int windowFrames() {
        return window.length;
    }

    /** Returns the spectrum of the window that begins at an index, with zeros beyond the ends of the array. */
    public double[] spectrum(double[] samples, int from) {
        double[] spectrum = new double[window.length];
        int first = Math.max(0, -from);
        int count = Math.min(window.length, samples.length - from) - first;
        if (count > 0) {
            System.arraycopy(samples, from + first, spectrum, first, count);
            transform(spectrum);
        }
        return spectrum;
    }

    /** Replaces a window's samples by their spectrum. */
    public void transform(double[] frame) {
        Vectors.multiply(frame, window);
        fft.forward(frame);
    }

    /** Returns the {@link #spectrum} of each channel. */
    public double[][] spectra(double[][] channels, int from) {
        double[][] spectra = new double[channels.length][];
        for (int channel = 0; channel < spectra.length; channel++) {
            spectra[channel] = spectrum(channels[channel], from);
        }
        return spectra;
    }

    /** Returns the real part of x times the conjugate of y by bin, summed over the channels: the power if x is y. */
    public static double[] products(double[][] x, double[][] y) {
        return addProducts(x, y, new double[x[0].length / 2]);
    }

    /** Adds the {@link #products} to an array, and returns it. */
    public static double[] addProducts(double[][] x, double[][] y, double[] products) {
        for (int channel = 0; channel < x.length; channel++) {
            double[] a = x[channel];
            double[] b = y[channel];
            for (int bin = 0; bin < products.length; bin++) {
                products[bin] += a[2 * bin] * b[2 * bin] + a[2 * bin + 1] * b[2 * bin + 1];
            }
        }
        return products;
    }

    /** Returns the {@link #products} summed over each bin and its neighbours. */
    public static double[] smoothedProducts(double[][] x, double[][] y) {
        double[] products = products(x, y);
        double below = 0;
        for (int bin = 0; bin < products.length; bin++) {
            double own = products[bin];
            products[bin] = below + own + (bin + 1 < products.length ? products[bin + 1] : 0);
            below = own;
        }
        return products;
    }

    /** Adds a spectrum's signal, under a synthesis window, to {@code sum} from an index on. The spectrum is used up. */
    public static void overlapAdd(double[] spectrum, double[] synthesisWindow, double[] sum, int from) {
        Fft.atLeast(spectrum.length).inverse(spectrum);
        int end = Math.min(spectrum.length, sum.length - from);
        for (int i = Math.max(0, -from); i < end; i++) {
            sum[from + i] += synthesisWindow[i] * spectrum[i];
        }
    }
}
