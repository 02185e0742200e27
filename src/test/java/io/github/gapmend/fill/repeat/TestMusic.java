package io.github.gapmend.fill.repeat;

import io.github.gapmend.testing.Sounds;
import java.util.Arrays;
import java.util.Random;

/** Synthesised music that repeats exactly, roughly or not at all. */
final class TestMusic {
    static final double STEP_SECONDS = 0.2503;
    static final int STEPS_PER_BAR = 8;

    private TestMusic() {}

    /** Bars that are copies of each other to the sample. */
    static double[] loop(long seed, double rateHz, int bars) {
        int stepFrames = stepFrames(rateHz);
        double[] bar = Sounds.sum(drums(seed, rateHz, 1), melody(rateHz, tune(seed, STEPS_PER_BAR)));
        double[] x = new double[bars * STEPS_PER_BAR * stepFrames];
        Arrays.setAll(x, i -> bar[i % bar.length]);
        return x;
    }

    /** The same pattern in every bar, each hit a new burst of noise above a thump. */
    static double[] drums(long seed, double rateHz, int bars) {
        double[] accents = {1, 0.15, 0.5, 0.3, 0.8, 0.1, 0.4, 0.6};
        int stepFrames = stepFrames(rateHz);
        double[] x = Sounds.noise(1, seed, bars * STEPS_PER_BAR * stepFrames);
        for (int i = 0; i < x.length; i++) {
            int step = i / stepFrames % STEPS_PER_BAR;
            double seconds = i % stepFrames / rateHz;
            double thump = Math.sin(2 * Math.PI * (60 + 25 * step) * seconds);
            x[i] = accents[step] * Math.exp(-seconds / 0.04) * (0.1 * x[i] + 0.25 * thump) + 2e-4 * x[i];
        }
        return x;
    }

    /** Returns random notes, in semitones. */
    static int[] tune(long seed, int notes) {
        return new Random(seed).ints(notes, 0, 24).toArray();
    }

    /** One note a step, in semitones above 220 Hz. */
    static double[] melody(double rateHz, int... semitones) {
        int stepFrames = stepFrames(rateHz);
        double[] x = Sounds.noise(1e-4, 5, semitones.length * stepFrames);
        for (int i = 0; i < x.length; i++) {
            double seconds = i % stepFrames / rateHz;
            double envelope = Math.min(1, Math.min(seconds, stepFrames / rateHz - seconds) / 0.01);
            double phase = 2 * Math.PI * hertzOf(semitones[i / stepFrames]) * seconds;
            x[i] += envelope * (0.12 * Math.sin(phase) + 0.06 * Math.sin(2 * phase) + 0.03 * Math.sin(3 * phase));
        }
        return x;
    }

    /** Syllables of a voice that glides in pitch and vowel, no two alike. */
    static double[] speech(long seed, double rateHz, int syllables) {
        Random random = new Random(seed);
        int stepFrames = stepFrames(rateHz);
        double[] x = Sounds.noise(1e-4, seed, syllables * stepFrames);
        for (int syllable = 0; syllable < syllables; syllable++) {
            double pitchHz = 100 + 60 * random.nextDouble();
            double glide = 0.4 * (random.nextDouble() - 0.5);
            double[] formantsHz = {300 + 500 * random.nextDouble(), 900 + 1400 * random.nextDouble()};
            for (int harmonic = 1; harmonic <= 18; harmonic++) {
                double gain = 0;
                for (double formantHz : formantsHz) {
                    gain += 0.1 / (1 + Math.pow((harmonic * pitchHz - formantHz) / 100, 2));
                }
                for (int i = 0; i < stepFrames; i++) {
                    double part = (double) i / stepFrames;
                    double phase = 2 * Math.PI * harmonic * pitchHz * i / rateHz * (1 + glide * part / 2);
                    x[syllable * stepFrames + i] += gain * 4 * part * (1 - part) * Math.sin(phase);
                }
            }
        }
        return x;
    }

    static double hertzOf(int semitones) {
        return 220 * Math.pow(2, semitones / 12.0);
    }

    static int stepFrames(double rateHz) {
        return (int) (STEP_SECONDS * rateHz);
    }

    static double[] scaled(double[] x, double gain) {
        return Arrays.stream(x).map(sample -> gain * sample).toArray();
    }
}
