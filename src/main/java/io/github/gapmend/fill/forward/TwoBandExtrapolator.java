package io.github.gapmend.fill.forward;

import static io.github.gapmend.dsp.Resampler.REACH;

import io.github.gapmend.dsp.Resampler;
import io.github.gapmend.dsp.Vectors;
import io.github.gapmend.fill.forward.LpcSynthesiser.Size;

/**
 * Autoregressive extrapolation in two bands. A short model runs at the full rate, and its low band is replaced by the
 * mean of two long models. Those run at a fraction of the rate, since a fit costs the square of its order.
 */
final class TwoBandExtrapolator {
    static final double CONTEXT_SECONDS = 0.3;

    // At 44.1 kHz, this model and the next just fit a transform of 2048 points.
    private static final Size FULL_BAND_MODEL = new Size(0.006, 0.04);
    // The medium model follows a changing note, and the long one resolves the partials of a chord.
    private static final Size MEDIUM_MODEL = new Size(0.029, 0.154);
    private static final Size LONG_MODEL = new Size(0.045, CONTEXT_SECONDS);
    // The long model adds little to the first packet, so that packet does not pay for its fit.
    private static final double LONG_MODEL_FROM_SECONDS = 0.016;
    private static final double LONG_MODEL_RISE_SECONDS = 0.002;
    // Above half of this, few partials stay predictable for longer than the short model spans.
    private static final double LOW_RATE_HZ = 11_025;
    // The full-rate model meets the last real frames best, so the long ones take over gradually.
    private static final double TAKEOVER_SECONDS = 0.0003;

    private final double rateHz;
    private final int factor;
    private final Resampler resampler;
    private final LpcSynthesiser fullBandModel;
    private final LpcSynthesiser mediumModel;
    private final LpcSynthesiser longModel;
    private final double[][] lowPast;
    private final double[][] correction;
    private int lowPastFrames;
    private int loudestChannel;
    private long seed;
    private boolean hasLongModel;
    private int longModelFrom;
    private int correctedFrames;

    TwoBandExtrapolator(int channels, double rateHz, int maxFrames) {
        this.rateHz = rateHz;
        factor = (int) Math.max(1, Math.round(rateHz / LOW_RATE_HZ));
        resampler = new Resampler(factor);
        int maxLowFrames = maxFrames / factor + REACH + 1;
        fullBandModel = new LpcSynthesiser(
                channels, rateHz, FULL_BAND_MODEL, 2 * REACH * factor, (maxLowFrames + REACH) * factor);
        mediumModel = new LpcSynthesiser(channels, rateHz / factor, MEDIUM_MODEL, 0, maxLowFrames);
        longModel = new LpcSynthesiser(channels, rateHz / factor, LONG_MODEL, 0, maxLowFrames);
        lowPast = new double[channels][(int) (CONTEXT_SECONDS * rateHz) / factor];
        correction = new double[channels][maxLowFrames];
    }

    /** Starts after the first {@code frames} of a past, which span at most the context. */
    void start(double[][] past, int frames, int loudestChannel, long seed) {
        this.loudestChannel = loudestChannel;
        this.seed = seed;
        fullBandModel.start(past, frames, loudestChannel, seed);
        // The low-pass filter reaches a little into the gap, where the full-rate extrapolation stands in.
        fullBandModel.extendTo(REACH * factor);
        lowPastFrames = Math.max(0, frames / factor - REACH);
        int withinPast = Math.max(0, lowPastFrames - REACH);
        for (int channel = 0; channel < past.length; channel++) {
            resampler.down(past[channel], frames - lowPastFrames * factor, lowPast[channel], withinPast);
            for (int i = withinPast; i < lowPastFrames; i++) {
                lowPast[channel][i] = fullBandModel.lowBandAt(channel, (i - lowPastFrames) * factor, resampler);
            }
        }
        mediumModel.start(lowPast, lowPastFrames, loudestChannel, ~seed);
        hasLongModel = false;
        correctedFrames = 0;
    }

    /** Writes the frames {@code [from, to)}; each call goes on from the last. */
    void write(double[][] output, int from, int to, boolean mayFit) {
        if (mayFit && !hasLongModel && to > LONG_MODEL_FROM_SECONDS * rateHz) {
            longModel.start(lowPast, lowPastFrames, loudestChannel, ~seed);
            hasLongModel = true;
            longModelFrom = correctedFrames;
        }
        correctTo(to / factor + REACH + 1);
        int takeoverFrames = (int) (TAKEOVER_SECONDS * rateHz);
        for (int channel = 0; channel < output.length; channel++) {
            for (int i = from; i < to; i++) {
                double share = 1 - Vectors.fadeOut(i, takeoverFrames);
                output[channel][i] = fullBandModel.at(channel, i) + share * resampler.up(correction[channel], i);
            }
        }
    }

    /** Works out by how much the mean of the long models differs from the low band of the short one. */
    private void correctTo(int lowFrames) {
        fullBandModel.extendTo((lowFrames + REACH) * factor);
        mediumModel.extendTo(lowFrames);
        if (hasLongModel) {
            longModel.extendTo(lowFrames);
        }
        int riseFrames = (int) (LONG_MODEL_RISE_SECONDS * rateHz / factor);
        for (int i = correctedFrames; i < lowFrames; i++) {
            double longShare = hasLongModel ? (1 - Vectors.fadeOut(i - longModelFrom, riseFrames)) / 2 : 0;
            for (int channel = 0; channel < correction.length; channel++) {
                double low = mediumModel.at(channel, i);
                low += hasLongModel ? longShare * (longModel.at(channel, i) - low) : 0;
                correction[channel][i] = low - fullBandModel.lowBandAt(channel, i * factor, resampler);
            }
        }
        correctedFrames = lowFrames;
    }
}
