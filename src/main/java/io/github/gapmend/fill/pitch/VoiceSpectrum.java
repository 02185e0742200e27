package io.github.gapmend.fill.pitch;

import io.github.gapmend.dsp.Fft;
import io.github.gapmend.dsp.Vectors;
import io.github.gapmend.fill.History;
import java.util.Arrays;

/** One short-time spectrum of the telephone band, split into its envelope and its harmonics. */
final class VoiceSpectrum {
    // Resolves the harmonics of a low voice.
    static final double WINDOW_SECONDS = 0.032;
    static final double LOWEST_RATE_HZ = 6000;
    static final int BANDS = 8;

    private static final int SIZE = 256;
    private static final double[] BAND_STARTS_HZ = {0, 80, 200, 400, 700, 1100, 1700, 2600};
    // 80 to 1100 Hz, which hold most of the energy of a vowel.
    private static final int FIRST_SPEECH_BAND = 1;
    private static final int LAST_SPEECH_BAND = 4;
    // Harmonics are what a moving average over twice this many bins leaves of the log spectrum, up to about 2 kHz.
    private static final int SMOOTHING_BINS = 3;
    private static final int HARMONIC_BINS = 64;
    private static final double SPECTRUM_FLOOR = 1e-5;
    private static final double SILENT_ENERGY = 1e-20;

    private final Fft fft = Fft.atLeast(SIZE);
    private final int factor;
    private final double lowRateHz;
    private final double[] samples;
    private final double[] window = new double[SIZE];
    private final double[] spectrum = new double[SIZE];
    private final double[] powers = new double[SIZE / 2];
    private final double[] envelope = new double[BANDS];
    private final double[] harmonics = new double[HARMONIC_BINS];
    private double energy;
    private double speechBandShare;
    private double voicing;

    VoiceSpectrum(double rateHz) {
        factor = PitchEstimator.decimationFactor(rateHz);
        lowRateHz = rateHz / factor;
        samples = new double[(int) (WINDOW_SECONDS * rateHz)];
        for (int i = 0; i < SIZE / 2; i++) {
            window[SIZE / 2 + i] = Vectors.fadeOut(i, SIZE / 2);
            window[SIZE / 2 - 1 - i] = window[SIZE / 2 + i];
        }
    }

    /** Analyses frames that span at most a window. */
    void analyse(History history, int channel, int from, int frames) {
        history.read(channel, from, samples, 0, frames);
        int count = Math.min(SIZE, frames / factor);
        double mean = PitchEstimator.decimate(samples, frames, factor, spectrum, count) / count;
        for (int i = 0; i < count; i++) {
            spectrum[i] = (spectrum[i] - mean) * window[(2 * i + 1) * SIZE / (2 * count)];
        }
        Arrays.fill(spectrum, count, SIZE, 0);
        fft.forward(spectrum);
        spectrum[1] = 0;
        energy = 0;
        for (int bin = 0; bin < powers.length; bin++) {
            powers[bin] = Vectors.energy(spectrum, 2 * bin, 2 * bin + 2) / count + SILENT_ENERGY;
            energy += powers[bin];
        }
        findEnvelope();
        findHarmonics();
    }

    /** Silence comes before music as well as between words, so it is evidence of neither. */
    boolean isSilent() {
        return energy < SIZE * SILENT_ENERGY;
    }

    double amplitude() {
        return Math.sqrt(energy);
    }

    double speechBandShare() {
        return speechBandShare;
    }

    /** Returns the cepstral peak at the periods of a voice, which is 1 for an even comb of harmonics. */
    double voicing() {
        return voicing;
    }

    /** Returns the compressed level of each band, as a vector of length 1. */
    double[] envelope() {
        return envelope;
    }

    double envelopeDistance(VoiceSpectrum other) {
        return Math.sqrt(Math.max(0, 2 - 2 * Vectors.dot(envelope, 0, other.envelope, 0, BANDS)));
    }

    /** Returns the correlation of two spectra without their envelopes. */
    double harmonicMatch(VoiceSpectrum other) {
        return Vectors.dot(harmonics, 0, other.harmonics, 0, HARMONIC_BINS);
    }

    private void findEnvelope() {
        speechBandShare = 0;
        for (int band = 0, bin = 0; band < BANDS; band++) {
            double endBin = band + 1 < BANDS ? BAND_STARTS_HZ[band + 1] * SIZE / lowRateHz : powers.length;
            double share = 0;
            while (bin < endBin) {
                share += powers[bin++] / energy;
            }
            speechBandShare += band >= FIRST_SPEECH_BAND && band <= LAST_SPEECH_BAND ? share : 0;
            envelope[band] = Math.sqrt(Math.sqrt(share));
        }
        normalise(envelope);
    }

    private void findHarmonics() {
        for (int bin = 0; bin < HARMONIC_BINS + 2 * SMOOTHING_BINS; bin++) {
            powers[bin] = Math.log(powers[bin] / energy + SPECTRUM_FLOOR);
        }
        for (int i = 0; i < HARMONIC_BINS; i++) {
            double sum = 0;
            for (int bin = i; bin <= i + 2 * SMOOTHING_BINS; bin++) {
                sum += powers[bin];
            }
            harmonics[i] = powers[i + SMOOTHING_BINS] - sum / (2 * SMOOTHING_BINS + 1);
        }
        normalise(harmonics);
        Arrays.fill(spectrum, 0);
        for (int i = 0; i < HARMONIC_BINS; i++) {
            spectrum[2 * (i + SMOOTHING_BINS)] = harmonics[i];
        }
        fft.inverse(spectrum);
        double peak = 0;
        int longest = Math.min(SIZE / 2, (int) (PitchEstimator.LONGEST_PERIOD_SECONDS * lowRateHz));
        for (int lag = (int) (PitchEstimator.SHORTEST_PERIOD_SECONDS * lowRateHz); lag <= longest; lag++) {
            peak = Math.max(peak, spectrum[lag]);
        }
        voicing = peak * SIZE / Math.sqrt(2 * HARMONIC_BINS);
    }

    private static void normalise(double[] vector) {
        double scale = 1 / Math.sqrt(Vectors.energy(vector, 0, vector.length) + SILENT_ENERGY);
        for (int i = 0; i < vector.length; i++) {
            vector[i] *= scale;
        }
    }
}
