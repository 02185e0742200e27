package io.github.gapmend.fill.repeat;

import io.github.gapmend.dsp.Stft;
import io.github.gapmend.dsp.Vectors;
import io.github.gapmend.fill.repeat.search.Timeline;
import java.util.Arrays;

/**
 * One window of audio: the packed spectrum of each channel, and each bin's loudness. Loudness here is the square root of
 * the magnitude over all channels.
 */
final class StftFrame {
    final float[] loudness;
    final double[][] spectra;
    private final double[] powers;

    /** Makes a silent frame. */
    StftFrame(int channels, int windowFrames) {
        spectra = new double[channels][windowFrames];
        loudness = new float[windowFrames / 2];
        powers = new double[windowFrames / 2];
    }

    /** Becomes the window of a timeline that begins at a frame. */
    StftFrame analyse(Timeline timeline, int from, Stft stft) {
        for (int channel = 0; channel < spectra.length; channel++) {
            timeline.copy(channel, from, spectra[channel]);
            stft.transform(spectra[channel]);
        }
        measurePowers();
        for (int bin = 0; bin < loudness.length; bin++) {
            loudness[bin] = (float) Math.sqrt((float) Math.sqrt((float) powers[bin]));
        }
        return this;
    }

    private void measurePowers() {
        Arrays.fill(powers, 0);
        Stft.addProducts(spectra, spectra, powers);
    }

    /** Adds some bins of another frame: its loudness times one gain, and its spectra times another. */
    void add(StftFrame other, double gain, double spectrumGain, int fromBin, int toBin) {
        for (int bin = fromBin; bin < toBin; bin++) {
            loudness[bin] += (float) gain * other.loudness[bin];
        }
        for (int channel = 0; channel < spectra.length; channel++) {
            double[] sum = spectra[channel];
            double[] spectrum = other.spectra[channel];
            for (int i = 2 * fromBin; i < 2 * toBin; i++) {
                sum[i] += spectrumGain * spectrum[i];
            }
        }
    }

    /** Returns the correlation of two frames' waveforms within some bins, not normalised. */
    double dot(StftFrame other, int fromBin, int toBin) {
        double sum = 0;
        for (int channel = 0; channel < spectra.length; channel++) {
            sum += Vectors.dot(
                    spectra[channel], 2 * fromBin, other.spectra[channel], 2 * fromBin, 2 * (toBin - fromBin));
        }
        return sum;
    }

    /** Returns the fourth root of the power in some bins, which scales as their loudness does. */
    double bandLoudness(int fromBin, int toBin) {
        double power = 0;
        for (int bin = fromBin; bin < toBin; bin++) {
            double magnitude = loudness[bin] * loudness[bin];
            power += magnitude * magnitude;
        }
        return Math.sqrt(Math.sqrt(power));
    }

    void setBandLoudness(double level, int fromBin, int toBin) {
        double present = bandLoudness(fromBin, toBin);
        float gain = present > 0 ? (float) (level / present) : 0;
        for (int bin = fromBin; bin < toBin; bin++) {
            loudness[bin] *= gain;
        }
    }

    /** Scales each bin to the magnitude that its loudness asks for. All channels get one gain, which keeps the image. */
    void imposeLoudness() {
        measurePowers();
        for (int bin = 0; bin < loudness.length; bin++) {
            double gain = powers[bin] > 0 ? loudness[bin] * loudness[bin] / Math.sqrt(powers[bin]) : 0;
            for (double[] spectrum : spectra) {
                spectrum[2 * bin] *= gain;
                spectrum[2 * bin + 1] *= gain;
            }
        }
    }
}
