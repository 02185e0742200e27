package io.github.gapmend.fill.forward;

import static io.github.gapmend.dsp.Resampler.REACH;

import io.github.gapmend.dsp.Resampler;
import io.github.gapmend.dsp.Vectors;
import io.github.gapmend.dsp.lpc.ArModel;
import io.github.gapmend.dsp.lpc.Burg;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * What is likely to follow a past, in two bands. A brief model rings on at the full rate, and its low band is replaced by
 * the mean of two long models. Those run at a fraction of the rate, since a fit costs the square of its order.
 */
final class TwoBandExtrapolator {
    static final double CONTEXT_SECONDS = 0.3;

    /** A model's order, and how much of the past it is fitted to. */
    private record View(double orderSeconds, double pastSeconds) {
        ArModel fit(double[] past, double rateHz) {
            int from = Math.max(0, past.length - (int) (pastSeconds * rateHz));
            return Burg.fit(past, from, past.length, (int) Math.min(HIGHEST_ORDER, orderSeconds * rateHz));
        }
    }

    private static final View BRIEF = new View(0.006, 0.05);
    // One follows a melody, the other resolves a chord.
    private static final View MELODY = new View(0.029, 0.154);
    private static final View CHORD = new View(0.05, CONTEXT_SECONDS);
    // The second adds little to the first packet, so that packet does not pay for its fit.
    private static final double CHORD_FROM_SECONDS = 0.016;
    private static final double CHORD_RISE_SECONDS = 0.003;
    private static final int HIGHEST_ORDER = 1024;
    // Above half of this, few partials stay predictable for longer than the brief model spans.
    private static final double LOW_RATE_HZ = 11_025;
    // The brief model meets the last real frames best, so the long ones take over gradually.
    private static final double TAKEOVER_SECONDS = 0.0006;
    private static final int LOW_FRAMES_PER_BLOCK = 32;

    private final int divisor;
    private final int takeoverFrames;
    private final Resampler divider;
    private final LpcSynthesiser wide;
    private final double[] lowPast;
    private final double lowRateHz;
    private final long lowSeed;
    private final LpcSynthesiser melody;
    private @Nullable LpcSynthesiser chord;
    private double[] correction = new double[0];
    private int correctedLowFrames;
    private int position;
    private boolean mayFit = true;

    TwoBandExtrapolator(double[] past, double rateHz, long seed) {
        divisor = (int) Math.max(1, Math.round(rateHz / LOW_RATE_HZ));
        takeoverFrames = (int) (TAKEOVER_SECONDS * rateHz);
        divider = new Resampler(divisor);
        ArModel brief = BRIEF.fit(past, rateHz);
        wide = new LpcSynthesiser(past, brief, Excitation.hiss(past, brief, rateHz, seed), REACH * divisor);
        lowPast = lowBand(past, brief);
        lowRateHz = rateHz / divisor;
        lowSeed = ~seed;
        melody = lowRinging(MELODY);
    }

    /** Returns the next few milliseconds. */
    double[] nextBlock() {
        double[] block = new double[LOW_FRAMES_PER_BLOCK * divisor];
        correctTo((position + block.length) / divisor + REACH);
        for (int i = 0; i < block.length; i++, position++) {
            double takenOver = 1 - Vectors.fadeOut(position, takeoverFrames);
            block[i] = wide.at(position) + takenOver * divider.up(correction, position);
        }
        return block;
    }

    void fitNoMore() {
        mayFit = false;
    }

    /** The filter reaches a little past the end of the past, where the brief model's guess stands in. */
    private double[] lowBand(double[] past, ArModel brief) {
        int reach = REACH * divisor;
        int tailStart = Math.max(0, past.length - 2 * reach);
        double[] tail = Arrays.copyOfRange(past, tailStart, past.length + reach);
        System.arraycopy(brief.extrapolate(past, past.length, reach), 0, tail, past.length - tailStart, reach);
        double[] low = new double[Math.max(0, (past.length - reach) / divisor)];
        int firstCentre = past.length - low.length * divisor;
        int withinPast = Math.max(0, low.length - REACH);
        divider.down(past, firstCentre, low, withinPast);
        for (int i = withinPast; i < low.length; i++) {
            low[i] = divider.down(tail, firstCentre + i * divisor - tailStart);
        }
        return low;
    }

    /** Works out by how much the long models differ from the low band of the brief one. */
    private void correctTo(int lowFrames) {
        if (correction.length < lowFrames) {
            correction = Arrays.copyOf(correction, 2 * lowFrames);
        }
        wide.ringTo((lowFrames + REACH) * divisor);
        melody.ringTo(lowFrames);
        int chordFrom = (int) (CHORD_FROM_SECONDS * lowRateHz);
        if (mayFit && lowFrames > chordFrom) {
            chord = lowRinging(CHORD);
            mayFit = false;
        }
        if (chord != null) {
            chord.ringTo(lowFrames);
        }
        for (int i = correctedLowFrames; i < lowFrames; i++) {
            correction[i] = melody.at(i) - wide.lowBandAt(i * divisor, divider);
            if (chord != null && i >= chordFrom) {
                double risen = 1 - Vectors.fadeOut(i - chordFrom, (int) (CHORD_RISE_SECONDS * lowRateHz));
                correction[i] += risen * (chord.at(i) - melody.at(i)) / 2;
            }
        }
        correctedLowFrames = lowFrames;
    }

    private LpcSynthesiser lowRinging(View view) {
        ArModel model = view.fit(lowPast, lowRateHz);
        return new LpcSynthesiser(lowPast, model, Excitation.sustain(lowPast, model, lowRateHz, lowSeed), 0);
    }
}
