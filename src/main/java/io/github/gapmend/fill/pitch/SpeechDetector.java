package io.github.gapmend.fill.pitch;

import io.github.gapmend.dsp.Vectors;
import io.github.gapmend.fill.History;
import java.util.Arrays;
import org.apache.commons.math3.stat.descriptive.moment.StandardDeviation;

/**
 * Tells speech from music by the last two seconds of intact audio. In speech the level and the formants move, and the
 * harmonics are clear but do not stay where they are. An instance is a workspace that allocates nothing.
 */
public final class SpeechDetector {
    private static final double SPAN_SECONDS = 2;
    private static final double SEARCH_STEP_SECONDS = 0.002;
    private static final int FEWEST_SPECTRA = 4;
    // Between spectra this far apart, a voice's harmonics have moved.
    private static final int WINDOWS_APART = 2;
    // Levels count down to 40 dB below the loudest, so that digital silence is no more than a pause.
    private static final double LEVEL_FLOOR = 1e-4;
    // Log odds of speech: a constant, then a weight for each feature. They come from logistic regression on 12,000
    // excerpts of speech and music, with music weighted by how well it can be predicted.
    private static final double[] WEIGHTS = {-16.31, 2.0, 29.07, -12.52, -11.27, -6.64, -6.13, -28.48};
    private static final double TRIAL_WEIGHT_PER_DB = -0.15;
    // A held sound has less, and a melody that leaps has more.
    private static final double LOG_ENVELOPE_SPREAD_OF_SPEECH = -0.95;
    // One excerpt of speech in a hundred has more.
    private static final double MOST_HELD_HARMONICS_OF_SPEECH = 0.45;
    // Most music is plain after this many spectra, and the rest are spared.
    private static final int EARLY_SPECTRA = 16;
    private static final double EARLY_MUSIC_LOG_ODDS = -10;
    // Between these log odds the two fills are mixed. A held note that is taken for speech loses most.
    private static final double MUSIC_LOG_ODDS = 0.5;
    private static final double SPEECH_LOG_ODDS = 2.5;
    // One pitch and one vocal tract cannot serve channels that share less of their energy than this.
    private static final double LEAST_COHERENCE = 0.8;
    // Added to the log odds for the share of the past that was lost: heavy loss hides the features, and is mostly in
    // calls.
    private static final double LOSS_WEIGHT = 3;

    private final double rateHz;
    private final double marginLogOdds;
    private final VoiceSpectrum[] latest = new VoiceSpectrum[WINDOWS_APART + 1];
    private final double[] energies = new double[(int) (2 * SPAN_SECONDS / VoiceSpectrum.WINDOW_SECONDS) + 2];
    private final double[] meanEnvelope = new double[VoiceSpectrum.BANDS];
    private final WeightedMean voicing = new WeightedMean();
    private final WeightedMean envelopeStep = new WeightedMean();
    private final WeightedMean harmonicMatch = new WeightedMean();
    private final WeightedMean heldHarmonics = new WeightedMean();
    private final double[] features = new double[WEIGHTS.length];
    private final StandardDeviation levelDeviation = new StandardDeviation(false);
    private final TrialPrediction trial;
    private double lostShare;
    private int count;

    /** A margin above 0 asks for stronger evidence of speech. */
    public SpeechDetector(double rateHz, double marginLogOdds) {
        this.marginLogOdds = marginLogOdds;
        this.rateHz = rateHz;
        trial = new TrialPrediction(rateHz);
        for (int i = 0; i < latest.length; i++) {
            latest[i] = new VoiceSpectrum(rateHz);
        }
    }

    /**
     * Returns how much of a fill should come from the model of a voice, from 0 to 1.
     *
     * @param end where the gap begins in {@code history}
     * @param side the last of that audio
     */
    public double speechShare(History history, int end, VoiceContext side) {
        if (rateHz < VoiceSpectrum.LOWEST_RATE_HZ || side.coherence() < LEAST_COHERENCE) {
            return 0;
        }
        analyse(history, side.loudestChannel(), end);
        if (count < FEWEST_SPECTRA) {
            return 0;
        }
        double logOdds = spectralLogOdds() + LOSS_WEIGHT * lostShare - marginLogOdds;
        if (logOdds > MUSIC_LOG_ODDS) {
            logOdds += TRIAL_WEIGHT_PER_DB * trial.sdrDb(history, side.loudestChannel(), end);
        }
        return Vectors.ramp(logOdds, MUSIC_LOG_ODDS, SPEECH_LOG_ODDS);
    }

    private double spectralLogOdds() {
        double spreadError = Math.log(0.01 + envelopeSpread()) - LOG_ENVELOPE_SPREAD_OF_SPEECH;
        features[0] = 1;
        features[1] = levelSpread();
        features[2] = voicing.value();
        features[3] = harmonicMatch.value();
        features[4] = heldHarmonics.value();
        features[5] = spreadError * spreadError;
        features[6] = Math.log(0.01 + envelopeStep.value());
        features[7] = Math.max(0, heldHarmonics.value() - MOST_HELD_HARMONICS_OF_SPEECH);
        return Vectors.dot(WEIGHTS, 0, features, 0, features.length);
    }

    /** Goes back from {@code end}, and passes over earlier fills. */
    private void analyse(History history, int channel, int end) {
        count = 0;
        voicing.clear();
        envelopeStep.clear();
        harmonicMatch.clear();
        heldHarmonics.clear();
        Arrays.fill(meanEnvelope, 0);
        int oldest = Math.max(0, end - (int) (SPAN_SECONDS * rateHz));
        int windowFrames = (int) (VoiceSpectrum.WINDOW_SECONDS * rateHz);
        double stepShare = SEARCH_STEP_SECONDS * rateHz / (end - oldest);
        lostShare = 0;
        while (end > oldest && count < energies.length) {
            int frames = Math.min(Math.min(windowFrames, end - oldest), history.intactFramesBefore(end));
            if (frames >= windowFrames / 2) {
                latest[count % latest.length].analyse(history, channel, end - frames, frames);
                if (!latest[count % latest.length].isSilent()) {
                    addSpectrum();
                    if (count == EARLY_SPECTRA && spectralLogOdds() < EARLY_MUSIC_LOG_ODDS) {
                        return;
                    }
                }
            }
            lostShare += frames > 0 ? 0 : stepShare;
            end -= frames > 0 ? frames : (int) (SEARCH_STEP_SECONDS * rateHz);
        }
    }

    /** Spectra count by their amplitude, so that the background in a pause says little. */
    private void addSpectrum() {
        VoiceSpectrum spectrum = latest[count % latest.length];
        double weight = spectrum.amplitude();
        voicing.add(weight, spectrum.voicing() * spectrum.speechBandShare());
        Vectors.addScaled(meanEnvelope, weight, spectrum.envelope(), meanEnvelope.length);
        if (count >= 1) {
            VoiceSpectrum next = latest[(count - 1) % latest.length];
            harmonicMatch.add(Math.min(weight, next.amplitude()), spectrum.harmonicMatch(next));
            envelopeStep.add(Math.min(weight, next.amplitude()), spectrum.envelopeDistance(next));
        }
        if (count >= WINDOWS_APART) {
            VoiceSpectrum later = latest[(count - WINDOWS_APART) % latest.length];
            // The cube counts the near-perfect matches that only a held note gives.
            double match = spectrum.harmonicMatch(later);
            heldHarmonics.add(Math.min(weight, later.amplitude()), match * match * match);
        }
        energies[count++] = weight * weight;
    }

    /** Returns the standard deviation of the log energy. */
    private double levelSpread() {
        double floor = LEVEL_FLOOR * Vectors.peak(energies, 0, count);
        levelDeviation.clear();
        for (int i = 0; i < count; i++) {
            levelDeviation.increment(Math.log(energies[i] + floor));
        }
        return levelDeviation.getResult();
    }

    /** Returns the root-mean-square distance of the envelopes, which have length 1, from their mean. */
    private double envelopeSpread() {
        double total = voicing.weights;
        return Math.sqrt(Math.max(0, 1 - Vectors.energy(meanEnvelope, 0, meanEnvelope.length) / (total * total)));
    }

    /** Commons Math has no weighted mean that takes one value at a time. */
    private static final class WeightedMean {
        double weights;
        double sum;

        void clear() {
            weights = 0;
            sum = 0;
        }

        void add(double weight, double value) {
            weights += weight;
            sum += weight * value;
        }

        double value() {
            return sum / weights;
        }
    }
}
