package io.github.gapmend.fill.repeat;

import io.github.gapmend.dsp.Fft;
import io.github.gapmend.dsp.Vectors;

/** The short-time analysis in which passages are compared and blended: windows of about 46 ms, split into bands. */
final class Spectrogram {
    // Roughly: bass drum and bass, the fundamentals of chords and voices, then octaves up to cymbals.
    private static final double[] BAND_TOPS_HZ = {150, 400, 900, 2000, 4500, 9000};

    static final int BANDS = BAND_TOPS_HZ.length + 1;

    // Rounded up to a power of two: 46 ms at 44.1 kHz, and between 32 and 64 ms at any rate.
    private static final double SHORTEST_WINDOW_SECONDS = 0.0321;

    private final Fft fft;
    private final double[] window;
    private final int[] bandStarts = new int[BANDS + 1];

    Spectrogram(double rateHz) {
        fft = Fft.atLeast((int) (SHORTEST_WINDOW_SECONDS * rateHz));
        window = hann(fft.size());
        for (int band = 1; band < BANDS; band++) {
            bandStarts[band] = (int) Math.min(bins(), Math.round(BAND_TOPS_HZ[band - 1] * fft.size() / rateHz));
        }
        bandStarts[BANDS] = bins();
    }

    static double[] hann(int size) {
        double[] window = new double[size];
        for (int i = 0; i < size / 2; i++) {
            window[size / 2 + i] = Vectors.fadeOut(i, size / 2);
            window[size / 2 - 1 - i] = window[size / 2 + i];
        }
        return window;
    }

    int windowFrames() {
        return window.length;
    }

    /** Returns the number of bins. The first holds both real terms of a packed spectrum. */
    int bins() {
        return window.length / 2;
    }

    /** Returns the first bin of a band, or the number of bins for {@link #BANDS}. */
    int bandStart(int band) {
        return bandStarts[band];
    }

    /** Returns the window of the timeline that begins at a frame. */
    Column columnAt(Timeline timeline, int from) {
        double[][] spectra = new double[timeline.scene().channels()][];
        for (int channel = 0; channel < spectra.length; channel++) {
            spectra[channel] = timeline.read(channel, from, from + window.length);
            taper(spectra[channel]);
            fft.forward(spectra[channel]);
        }
        return Column.of(spectra);
    }

    /** Turns a spectrum back into samples, in place, and adds them to a sum from a frame on. */
    void overlapAdd(double[] spectrum, double[] sum, int at) {
        fft.inverse(spectrum);
        for (int i = 0; i < window.length; i++) {
            sum[at + i] += window[i] * spectrum[i];
        }
    }

    /** Adds the gain of analysis and synthesis together, by which such a sum must be divided. */
    void addRoundTripGain(double[] gains, int at) {
        for (int i = 0; i < window.length; i++) {
            gains[at + i] += window[i] * window[i];
        }
    }

    private void taper(double[] samples) {
        for (int i = 0; i < window.length; i++) {
            samples[i] *= window[i];
        }
    }
}
