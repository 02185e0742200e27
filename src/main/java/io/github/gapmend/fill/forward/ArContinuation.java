package io.github.gapmend.fill.forward;

import io.github.gapmend.dsp.Vectors;

/** Carries one channel on from its past alone: holds the sound, keeps it under a ceiling, then lets it fade. */
public final class ArContinuation {
    // A sound held for longer than this is heard as stuck.
    private static final double HELD_SECONDS = 0.2;
    private static final double AUDIBLE_SECONDS = 0.6;
    private static final double CEILING_OVER_PAST = 1.4;

    private final TwoBandExtrapolator prediction;
    private final int heldFrames;
    private final int audibleFrames;
    private final double ceiling;
    private double[] block = new double[0];
    private double[] blockAhead;
    private double limiterGain = 1;
    private int usedFrames;
    private int position;

    /** Starts after {@code past}, at {@code firstFrame} of the stream. */
    public ArContinuation(double[] past, double rateHz, long firstFrame) {
        heldFrames = (int) (HELD_SECONDS * rateHz);
        audibleFrames = audibleFrames(rateHz);
        double peak = Vectors.peak(past, 0, past.length);
        ceiling = Math.min(CEILING_OVER_PAST * peak, Math.max(1, peak));
        prediction = new TwoBandExtrapolator(past, rateHz, firstFrame);
        blockAhead = prediction.nextBlock();
    }

    /** Returns how much of the past a continuation can use. */
    public static int contextFrames(double rateHz) {
        return (int) (TwoBandExtrapolator.CONTEXT_SECONDS * rateHz);
    }

    /** Returns the length after which a continuation has faded to silence. */
    public static int audibleFrames(double rateHz) {
        return (int) (AUDIBLE_SECONDS * rateHz);
    }

    /** Returns the next frames, which are the same however they are divided among calls. */
    public double[] next(int frames) {
        double[] next = new double[frames];
        for (int i = 0; i < frames && position < audibleFrames; i++, position++) {
            if (usedFrames == block.length) {
                takeBlock();
            }
            double gain =
                    position < heldFrames ? 1 : Vectors.fadeOut(position - heldFrames, audibleFrames - heldFrames);
            next[i] = gain * block[usedFrames++];
        }
        return next;
    }

    /** Says that only a few more milliseconds are needed, which are not worth a better model. */
    public void windDown() {
        prediction.fitNoMore();
    }

    /** Clipping would click, so the gain comes down during the block before a peak. */
    private void takeBlock() {
        block = blockAhead;
        blockAhead = prediction.nextBlock();
        usedFrames = 0;
        double peak = Math.max(Vectors.peak(block, 0, block.length), Vectors.peak(blockAhead, 0, blockAhead.length));
        double endGain = limiterGain * peak > ceiling ? ceiling / peak : limiterGain;
        for (int i = 0; i < block.length; i++) {
            double gain = limiterGain + (endGain - limiterGain) * (i + 1) / block.length;
            // Only the first block had none before it to turn down in.
            block[i] = Math.max(-ceiling, Math.min(ceiling, gain * block[i]));
        }
        limiterGain = endGain;
    }
}
