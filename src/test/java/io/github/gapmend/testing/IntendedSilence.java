package io.github.gapmend.testing;

import static io.github.gapmend.testing.Synthesis.RATE_HZ;
import static io.github.gapmend.testing.Synthesis.frames;
import static io.github.gapmend.testing.Synthesis.join;
import static io.github.gapmend.testing.Synthesis.shape;
import static io.github.gapmend.testing.Synthesis.silence;

import java.util.Arrays;
import java.util.List;
import java.util.Random;

/** Kinds of audio whose silences and flats are intended. */
public enum IntendedSilence {
    GATED_MUSIC,
    SOFTLY_GATED_MUSIC,
    MUSIC_GATED_FROM_THE_MIDDLE,
    CHOPPED_MUSIC,
    CHIP_TUNE,
    CHIP_TUNE_OF_THREE_VOICES,
    BEEPS,
    DITHERED_BEEPS,
    BEEPS_THROUGH_A_CODEC,
    MORSE,
    TOUCH_TONES,
    SOUND_EFFECTS,
    DRUM_MACHINE,
    NOISE_GATED_SPEECH,
    SPEECH_GATED_IN_PACKETS,
    SYNTHETIC_SPEECH,
    TRACKS_JOINED_BY_SILENCE,
    FADE_IN_EIGHT_BITS,
    CLIPPED_MUSIC,
    CLIPPED_MUSIC_FADING,
    RECTIFIED_MUSIC,
    TONE_THROUGH_A_DEAD_BAND,
    CRUSHED_MUSIC,
    SLOW_SQUARE_WAVE;

    public double[] synthesise(long seed) {
        Random random = new Random(seed * 0x9E3779B97F4A7C15L);
        double[] music = Synthesis.music(seed, 3);
        double stepFrames = RATE_HZ * 15 / random.nextDouble(70, 150);
        return switch (this) {
            case GATED_MUSIC -> shape(music, i -> i / stepFrames % 1 < 0.6 ? 1 : 0);
            case SOFTLY_GATED_MUSIC -> shape(music, i -> limit(40 * Math.sin(2 * Math.PI * i / stepFrames), 0, 1));
            case MUSIC_GATED_FROM_THE_MIDDLE ->
                shape(music, i -> i < 10 * stepFrames || i / stepFrames % 1 < 0.5 ? 1 : 0);
            case CHOPPED_MUSIC -> chopped(music, (int) stepFrames, random);
            case CHIP_TUNE -> chipVoice(pick(random), (int) stepFrames, random);
            case CHIP_TUNE_OF_THREE_VOICES ->
                Sounds.sum(
                        chipVoice(ChipWave.SQUARE, (int) stepFrames, random),
                        Sounds.sum(
                                chipVoice(ChipWave.STEPPED_TRIANGLE, (int) stepFrames, random),
                                chipVoice(ChipWave.PULSE, (int) stepFrames, random)));
            case BEEPS -> beeps(random);
            case DITHERED_BEEPS -> Synthesis.dither(beeps(random), random);
            case BEEPS_THROUGH_A_CODEC -> Synthesis.throughCodec(beeps(random));
            case MORSE -> morse(random);
            case TOUCH_TONES -> join(8, digit -> join(touchTone(random), silence(random.nextDouble(0.04, 0.3))));
            case SOUND_EFFECTS -> join(6, effect -> join(effect(random), silence(random.nextDouble(0.02, 0.6))));
            case DRUM_MACHINE -> join(16, step -> Arrays.copyOf(drum(random), (int) stepFrames));
            case NOISE_GATED_SPEECH -> noiseGate(Synthesis.speech(random, 8, 0.002), frames(0.01), 0.008, 3);
            case SPEECH_GATED_IN_PACKETS -> noiseGate(Synthesis.speech(random, 10, 0.003), frames(0.02), 0.01, 1);
            case SYNTHETIC_SPEECH -> Synthesis.speech(random, 8, 0);
            case TRACKS_JOINED_BY_SILENCE -> join(3, track -> join(track(random), silence(random.nextDouble(0.1, 1))));
            case FADE_IN_EIGHT_BITS -> round(shape(music, i -> Math.pow(2.0 * i / music.length - 1, 2)), 128);
            case CLIPPED_MUSIC -> clip(music, random.nextDouble(0.02, 0.2));
            case CLIPPED_MUSIC_FADING -> shape(clip(music, 0.1), i -> 8 - 6.0 * i / music.length);
            case RECTIFIED_MUSIC ->
                Arrays.stream(music).map(v -> Math.max(0, v)).toArray();
            case TONE_THROUGH_A_DEAD_BAND ->
                Arrays.stream(ChipWave.SINE.tone(random.nextDouble(100, 300), 0, frames(0.5)))
                        .map(v -> Math.abs(v) < 0.08 ? 0 : v)
                        .toArray();
            case CRUSHED_MUSIC ->
                Synthesis.overwrite(music, 0, music.length, i -> Math.rint(16 * music[i / 8 * 8]) / 16);
            case SLOW_SQUARE_WAVE -> ChipWave.SQUARE.tone(random.nextDouble(2, 60), 0, frames(2));
        };
    }

    private static ChipWave pick(Random random) {
        return List.of(ChipWave.values()).get(random.nextInt(ChipWave.values().length));
    }

    private static double[] chopped(double[] music, int stepFrames, Random random) {
        return join(24, step -> {
            int start = random.nextInt(music.length - stepFrames);
            boolean sounds = step == 0 || random.nextInt(3) > 0;
            return sounds ? Arrays.copyOfRange(music, start, start + stepFrames) : new double[stepFrames];
        });
    }

    private static double[] chipVoice(ChipWave wave, int stepFrames, Random random) {
        int noteFrames = (int) (stepFrames * random.nextDouble(0.5, 0.95));
        return join(20, step -> {
            double[] note = wave.tone(110 * Math.pow(2, random.nextInt(24) / 12.0), random.nextDouble(), noteFrames);
            return Arrays.copyOf(random.nextInt(6) > 0 ? note : new double[0], stepFrames);
        });
    }

    private static double[] beeps(Random random) {
        ChipWave wave = random.nextBoolean() ? ChipWave.SINE : ChipWave.SQUARE;
        double frequencyHz = random.nextDouble(300, 2000);
        return join(
                4,
                beep -> join(
                        wave.tone(frequencyHz, random.nextDouble(), frames(random.nextDouble(0.05, 0.5))),
                        silence(random.nextDouble(0.05, 0.5))));
    }

    private static double[] morse(Random random) {
        int dotFrames = frames(1.2 / random.nextDouble(12, 45));
        double[] key = join(20, sign -> {
            double[] down = new double[dotFrames * (random.nextBoolean() ? 1 : 3)];
            Arrays.fill(down, 1);
            return join(down, new double[dotFrames * (random.nextInt(3) > 0 ? 1 : 3)]);
        });
        return shape(ChipWave.SINE.tone(700, 0, key.length), i -> key[i]);
    }

    private static double[] touchTone(Random random) {
        return Sounds.sum(
                ChipWave.SINE.tone(697 + 80 * random.nextInt(4), 0, frames(0.1)),
                ChipWave.SINE.tone(1209 + 134 * random.nextInt(3), 0, frames(0.1)));
    }

    private static double[] effect(Random random) {
        double[] x = pick(random).tone(random.nextDouble(150, 1500), 0, frames(random.nextDouble(0.05, 0.5)));
        double decay = random.nextDouble(0, 6);
        return shape(x, i -> Math.exp(-decay * i / x.length));
    }

    private static double[] drum(Random random) {
        int frames = frames(0.08);
        double[] x = random.nextBoolean() ? Sounds.noise(0.2, 1, frames) : ChipWave.SINE.tone(70, 0, frames);
        return shape(x, i -> Math.exp(-4.0 * i / frames));
    }

    /** Passes each block that is above a threshold, and holds the gate open for so many blocks in all. */
    private static double[] noiseGate(double[] x, int block, double thresholdRms, int holdBlocks) {
        double[] gated = new double[x.length];
        int hold = 0;
        for (int start = 0; start + block <= x.length; start += block) {
            hold = Sounds.rms(x, start, start + block) > thresholdRms ? holdBlocks : hold - 1;
            System.arraycopy(x, start, gated, start, hold > 0 ? block : 0);
        }
        return gated;
    }

    private static double[] track(Random random) {
        double[] x = Synthesis.music(random.nextLong(), 1.5);
        double fadeFrames = frames(random.nextDouble(0.01, 0.5));
        return shape(x, i -> Math.min(1, (x.length - i) / fadeFrames));
    }

    private static double[] clip(double[] x, double ceiling) {
        return Arrays.stream(x).map(v -> limit(v, -ceiling, ceiling)).toArray();
    }

    private static double[] round(double[] x, int steps) {
        return Arrays.stream(x).map(v -> Math.rint(v * steps) / steps).toArray();
    }

    private static double limit(double value, double least, double most) {
        return Math.max(least, Math.min(most, value));
    }
}
