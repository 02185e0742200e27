package io.github.gapmend.fill.pitch;

import io.github.gapmend.dsp.lpc.ResidualNoise;
import java.util.Arrays;

/**
 * Continues a voice: its last pitch period and noise, mixed by the voicing of two bands, pass through its vocal tract.
 * Pitch and level move on as they were moving, and level off. It is reused from gap to gap, and allocates nothing.
 */
public final class VoiceSynthesiser {
    // Above this, a voice is breathy sooner.
    private static final double CROSSOVER_HZ = 1200;
    // A measured glide is partly error, and seldom lasts.
    private static final double GLIDE_SHARE = 0.7;
    private static final double GLIDE_SECONDS = 0.03;
    // Pitch falls towards the end of a syllable. Without that, and jitter, a long fill is a buzz.
    private static final double PITCH_FALL_PER_SECOND = 0.8;
    private static final double JITTER = 0.025;
    private static final double LARGEST_PITCH_RATIO = 1.3;
    // The slope of the log amplitude lasts about this long, within these limits.
    private static final double TREND_SECONDS = 0.03;
    private static final double FASTEST_RISE_PER_SECOND = 20;
    private static final double FASTEST_FALL_PER_SECOND = 100;
    // The gain is exp(-(t / this)^2): a syllable is over long before a held note.
    private static final double FADE_SECONDS = 0.2;
    // With both sides known, the crossfade already moves the level: a rise is dropped, and this much of a fall is kept.
    private static final double TWO_SIDED_FALL_SHARE = 0.5;
    private static final double TWO_SIDED_FADE_SECONDS = 0.15;
    // Successive multiples of the golden ratio are spread evenly and never repeat.
    private static final double GOLDEN_RATIO = 0.6180339887498949;

    private final double rateHz;
    private final VoiceModel model;
    private final ResidualNoise noise;
    private final double[] lowBand;
    private int position;
    private double phase;
    private double speed;
    private double glide;
    private double jitterPhase;
    private double gain;
    private double trend;
    private int steeredFrames;
    private double endSpeed;
    private double extraSpeed;
    private double fadeSeconds;

    public VoiceSynthesiser(int channels, double rateHz) {
        this.rateHz = rateHz;
        model = new VoiceModel(channels, rateHz);
        noise = new ResidualNoise(model.residual());
        lowBand = new double[channels];
    }

    public void start(VoiceContext side, long seed) {
        start(side, 0, seed);
    }

    /** Starts with a period near {@code expectedPeriod}, or with any if that is 0. */
    void start(VoiceContext side, double expectedPeriod, long seed) {
        model.fit(side, expectedPeriod);
        noise.start(model.residualEnd() - model.levelFrames(), model.residualEnd(), seed);
        Arrays.fill(lowBand, 0);
        position = 0;
        phase = 0;
        glide = GLIDE_SHARE * model.pitchSlope();
        // The period was measured about one period ago.
        speed = Math.exp(glide * model.periodFrames());
        jitterPhase = 0.5;
        gain = 1;
        trend = Math.max(-FASTEST_FALL_PER_SECOND, Math.min(FASTEST_RISE_PER_SECOND, model.levelSlope() * rateHz));
        steeredFrames = 0;
        fadeSeconds = FADE_SECONDS;
    }

    VoiceModel model() {
        return model;
    }

    /** Prepares to be crossfaded with the voice on the other side of the gap. */
    void meetOtherSide() {
        trend = Math.min(0, TWO_SIDED_FALL_SHARE * trend);
        fadeSeconds = TWO_SIDED_FADE_SECONDS;
    }

    /** Has the pitch move to {@code endPeriod} in {@code frames}, with {@code extraCycles} gained on the way. */
    void steer(int frames, double endPeriod, double extraCycles) {
        steeredFrames = frames;
        // Each period was measured about one period outside the gap.
        double change = model.periodFrames() / endPeriod - 1;
        double outside = (model.periodFrames() + endPeriod) / 2;
        speed = 1 + change * outside / (frames + 2 * outside);
        endSpeed = 2 + change - speed;
        extraSpeed = extraCycles * model.periodFrames() / frames;
    }

    /** Writes the next frames to the start of each channel. */
    public void next(double[][] output, int frames) {
        double smoothing = 1 - Math.exp(-2 * Math.PI * CROSSOVER_HZ / rateHz);
        double lowVoicing = model.voicing();
        double highVoicing = model.highVoicing();
        // Noise among the low harmonics is heard as hoarseness, so it falls faster than they rise.
        double lowNoise = (1 - lowVoicing) * (1 - lowVoicing);
        double highNoise = Math.sqrt(1 - highVoicing * highVoicing);
        for (int i = 0; i < frames; i++, position++) {
            noise.advance();
            for (int channel = 0; channel < output.length; channel++) {
                double periodic = model.periodAt(channel, phase);
                double white = noise.sample(channel);
                double high = highVoicing * periodic + highNoise * white;
                lowBand[channel] += smoothing * (lowVoicing * periodic + lowNoise * white - high - lowBand[channel]);
                output[channel][i] = gain * (high + lowBand[channel]);
            }
            advancePitch();
            advanceLevel();
        }
        for (int channel = 0; channel < output.length; channel++) {
            model.filter(channel).synthesise(output[channel], 0, frames);
        }
    }

    private void advancePitch() {
        if (steeredFrames > 0) {
            // The parabola has a mean of 1, and leaves the pitch at both edges as it is.
            double t = (position + 0.5) / steeredFrames;
            phase += speed + t * (endSpeed - speed) + extraSpeed * 6 * t * (1 - t);
        } else {
            phase += speed * (1 + JITTER * (2 * jitterPhase - 1));
            speed *= 1 + glide - PITCH_FALL_PER_SECOND / rateHz;
            speed = Math.max(1 / LARGEST_PITCH_RATIO, Math.min(LARGEST_PITCH_RATIO, speed));
            glide *= 1 - 1 / (GLIDE_SECONDS * rateHz);
        }
        if (phase >= model.periodFrames()) {
            phase %= model.periodFrames();
            jitterPhase = (jitterPhase + GOLDEN_RATIO) % 1;
        }
    }

    private void advanceLevel() {
        double fadePerSecond = steeredFrames > 0 ? 0 : 2 * position / (rateHz * fadeSeconds * fadeSeconds);
        gain *= 1 + (trend - fadePerSecond) / rateHz;
        trend *= 1 - 1 / (TREND_SECONDS * rateHz);
    }
}
