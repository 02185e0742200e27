package io.github.gapmend.fill.sinusoidal.noise;

import io.github.gapmend.fill.sinusoidal.analysis.Spectrum;
import java.util.SplittableRandom;

/** The correlation between the channels' noise, band by band, and white noise that has it. */
final class ChannelCoherence {
    // Wide enough for a steady estimate, and narrow enough for the phase of a delay between microphones.
    private static final int BAND_BINS = 8;
    // A channel that the earlier ones explain to within this share gets no noise of its own.
    private static final double EXPLAINED = 1e-9;
    // A table of this many random phases spares the sines, and is still white.
    private static final int PHASE_BITS = 8;
    private static final double[] PHASORS = phasors();

    private final int channels;
    // Lower triangles, as [band][row * channels + column]: first the covariance, then its Cholesky factor.
    private final double[][] real;
    private final double[][] imaginary;

    ChannelCoherence(int channels, int bins) {
        this.channels = channels;
        real = new double[(bins + BAND_BINS - 1) / BAND_BINS][channels * channels];
        imaginary = new double[real.length][channels * channels];
    }

    /** Adds a spectrum with a weight for each bin; direction is -1 if its time ran backwards. */
    void add(Spectrum spectrum, double[] weights, int direction) {
        for (int row = 0; row < channels; row++) {
            for (int column = 0; column <= row; column++) {
                for (int bin = 0; bin < weights.length; bin++) {
                    double aRe = spectrum.real(row, bin);
                    double aIm = spectrum.imaginary(row, bin);
                    double bRe = spectrum.real(column, bin);
                    double bIm = spectrum.imaginary(column, bin);
                    real[bin / BAND_BINS][row * channels + column] += weights[bin] * (aRe * bRe + aIm * bIm);
                    imaginary[bin / BAND_BINS][row * channels + column] +=
                            direction * weights[bin] * (aIm * bRe - aRe * bIm);
                }
            }
        }
    }

    /** Call this once, after the last {@link #add}. */
    void factorise() {
        for (int band = 0; band < real.length; band++) {
            factorise(real[band], imaginary[band]);
        }
    }

    /** Replaces C by L with L L* = C, then scales each row to unit power. Equal channels get equal rows, exactly.
     * Commons Math factors no complex matrix. */
    private void factorise(double[] re, double[] im) {
        double[] pivots = new double[channels];
        for (int row = 0; row < channels; row++) {
            int r = row * channels;
            double power = re[r + row];
            for (int column = 0; column <= row; column++) {
                int c = column * channels;
                double sumRe = re[r + column];
                double sumIm = im[r + column];
                for (int k = 0; k < column; k++) {
                    sumRe -= re[r + k] * re[c + k] + im[r + k] * im[c + k];
                    sumIm -= im[r + k] * re[c + k] - re[r + k] * im[c + k];
                }
                if (column == row && sumRe > EXPLAINED * power) {
                    pivots[row] = 1 / Math.sqrt(sumRe);
                }
                re[r + column] = sumRe * pivots[column];
                im[r + column] = sumIm * pivots[column];
            }
        }
        for (int r = 0; r < re.length; r += channels) {
            double power = 0;
            for (int k = r; k < r + channels; k++) {
                power += re[k] * re[k] + im[k] * im[k];
            }
            for (int k = r; k < r + channels && power > 0; k++) {
                re[k] /= Math.sqrt(power);
                im[k] /= Math.sqrt(power);
            }
            re[r] = power > 0 ? re[r] : 1;
        }
    }

    /** Returns a packed spectrum for each channel, of unit mean power a bin. */
    double[][] draw(int bins, SplittableRandom random) {
        double[][] spectra = new double[channels][2 * bins];
        for (int column = 0; column < channels; column++) {
            for (int bin = 1; bin < bins; bin++) {
                int phase = 2 * (random.nextInt() >>> (Integer.SIZE - PHASE_BITS));
                double re = PHASORS[phase];
                double im = PHASORS[phase + 1];
                for (int row = column; row < channels; row++) {
                    double gainRe = real[bin / BAND_BINS][row * channels + column];
                    double gainIm = imaginary[bin / BAND_BINS][row * channels + column];
                    spectra[row][2 * bin] += gainRe * re - gainIm * im;
                    spectra[row][2 * bin + 1] += gainRe * im + gainIm * re;
                }
            }
        }
        return spectra;
    }

    private static double[] phasors() {
        double[] phasors = new double[2 << PHASE_BITS];
        for (int i = 0; i < phasors.length; i += 2) {
            phasors[i] = StrictMath.cos(2 * Math.PI * i / phasors.length);
            phasors[i + 1] = StrictMath.sin(2 * Math.PI * i / phasors.length);
        }
        return phasors;
    }
}
