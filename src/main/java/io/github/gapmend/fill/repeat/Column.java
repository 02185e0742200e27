package io.github.gapmend.fill.repeat;

import io.github.gapmend.dsp.Vectors;

/**
 * One window of a {@link Spectrogram}: the packed spectrum of each channel, and their roots. A root is the square root
 * of a bin's magnitude over all channels, which is nearer to loudness than the magnitude is.
 */
final class Column {
    final float[] roots;
    private final double[][] spectra;

    Column(double[][] spectra, float[] roots) {
        this.spectra = spectra;
        this.roots = roots;
    }

    static Column of(double[][] spectra) {
        float[] roots = powersOf(spectra);
        for (int bin = 0; bin < roots.length; bin++) {
            roots[bin] = (float) Math.sqrt((float) Math.sqrt(roots[bin]));
        }
        return new Column(spectra, roots);
    }

    /** Adds some bins of another column: its roots times one gain, and its spectra times another. */
    void add(Column other, double gain, double spectrumGain, int fromBin, int toBin) {
        for (int bin = fromBin; bin < toBin; bin++) {
            roots[bin] += (float) gain * other.roots[bin];
        }
        for (int channel = 0; channel < spectra.length; channel++) {
            double[] sum = spectra[channel];
            double[] spectrum = other.spectra[channel];
            for (int i = 2 * fromBin; i < 2 * toBin; i++) {
                sum[i] += spectrumGain * spectrum[i];
            }
        }
    }

    /** Returns the correlation of two columns' waveforms within some bins, not normalised. */
    double dot(Column other, int fromBin, int toBin) {
        double sum = 0;
        for (int channel = 0; channel < spectra.length; channel++) {
            sum += Vectors.dot(
                    spectra[channel], 2 * fromBin, other.spectra[channel], 2 * fromBin, 2 * (toBin - fromBin));
        }
        return sum;
    }

    /** Returns the fourth root of the power in some bins, which scales as their roots do. */
    double rootLevel(int fromBin, int toBin) {
        double power = 0;
        for (int bin = fromBin; bin < toBin; bin++) {
            double magnitude = roots[bin] * roots[bin];
            power += magnitude * magnitude;
        }
        return Math.sqrt(Math.sqrt(power));
    }

    void setRootLevel(double level, int fromBin, int toBin) {
        double present = rootLevel(fromBin, toBin);
        float gain = present > 0 ? (float) (level / present) : 0;
        for (int bin = fromBin; bin < toBin; bin++) {
            roots[bin] *= gain;
        }
    }

    /** Scales each bin to the magnitude that its root asks for. All channels get one gain, which keeps the image. */
    void imposeRoots() {
        float[] powers = powersOf(spectra);
        for (int bin = 0; bin < roots.length; bin++) {
            double gain = powers[bin] > 0 ? roots[bin] * roots[bin] / Math.sqrt(powers[bin]) : 0;
            for (double[] spectrum : spectra) {
                spectrum[2 * bin] *= gain;
                spectrum[2 * bin + 1] *= gain;
            }
        }
    }

    private static float[] powersOf(double[][] spectra) {
        float[] powers = new float[spectra[0].length / 2];
        for (double[] spectrum : spectra) {
            for (int bin = 0; bin < powers.length; bin++) {
                double re = spectrum[2 * bin];
                double im = spectrum[2 * bin + 1];
                powers[bin] += (float) (re * re + im * im);
            }
        }
        return powers;
    }
}
