package io.github.gapmend.fill.forward;

import io.github.gapmend.dsp.Vectors;
import io.github.gapmend.fill.History;
import io.github.gapmend.fill.Limiter;
import io.github.gapmend.fill.pitch.SpeechDetector;
import io.github.gapmend.fill.pitch.VoiceContext;
import io.github.gapmend.fill.pitch.VoiceSynthesiser;
import java.util.Arrays;

/**
 * What follows a past: long autoregressive models for music and pitch periods for speech, mixed when in doubt, then faded
 * and limited. Frame 0 is the first after that past. It is reused from gap to gap, and allocates nothing.
 */
final class Extrapolation {
    // A sound held for longer than this is heard as stuck.
    private static final double HELD_SECONDS = 0.2;
    private static final double AUDIBLE_SECONDS = 0.6;
    // Also the time in which the limiter lowers its gain.
    private static final double BLOCK_SECONDS = 0.003;

    private final double rateHz;
    private final int blockFrames;
    private final int maxFrames;
    private final double[][] past;
    private final VoiceContext side;
    private final double[][] output;
    private final double[][] voiceBlock;
    private final double[] ceilings;
    private final double[] limiterGains;
    private final SpeechDetector detector;
    private final TwoBandExtrapolator music;
    private final VoiceSynthesiser voice;
    private double speechShare;
    private int madeFrames;

    /** Makes room for a gap of this length; the frames after it are silent. */
    Extrapolation(int channels, double rateHz, int gapFrames) {
        this.rateHz = rateHz;
        blockFrames = (int) Math.ceil(BLOCK_SECONDS * rateHz);
        maxFrames = Math.min(gapFrames, audibleFrames(rateHz));
        past = new double[channels][(int) (TwoBandExtrapolator.CONTEXT_SECONDS * rateHz)];
        side = new VoiceContext(rateHz);
        output = new double[channels][maxFrames + 2 * blockFrames];
        voiceBlock = new double[channels][blockFrames];
        ceilings = new double[channels];
        limiterGains = new double[channels];
        detector = new SpeechDetector(rateHz, 0);
        music = new TwoBandExtrapolator(channels, rateHz, output[0].length);
        voice = new VoiceSynthesiser(channels, rateHz);
    }

    /** Returns the length after which an extrapolation has faded to silence. */
    static int audibleFrames(double rateHz) {
        return (int) (AUDIBLE_SECONDS * rateHz);
    }

    /** Starts after the frame before {@code end}. */
    void start(History history, int end, boolean mayBeSpeech, long seed) {
        int frames = Math.min(end, past[0].length);
        for (int channel = 0; channel < past.length; channel++) {
            history.read(channel, end - frames, past[channel], 0, frames);
            ceilings[channel] = Limiter.ceiling(Vectors.peak(past[channel], 0, frames));
        }
        side.show(past, frames, history.intactFramesBefore(end));
        speechShare = mayBeSpeech ? detector.speechShare(history, end, side) : 0;
        if (speechShare < 1) {
            music.start(past, frames, side.loudestChannel(), seed);
        }
        if (speechShare > 0) {
            voice.start(side, seed);
        }
        Arrays.fill(limiterGains, 1);
        madeFrames = 0;
    }

    /** Makes the frames before {@code end}. The merge after a gap is too short to be worth fitting another model. */
    void extendTo(int end, boolean mayFit) {
        // The limiter needs one block more.
        while (madeFrames - blockFrames < Math.min(end, maxFrames)) {
            makeBlock(mayFit);
            int from = madeFrames - blockFrames;
            for (int channel = 0; channel < output.length && from >= 0; channel++) {
                limiterGains[channel] = Limiter.limitBlock(
                        output[channel], from, blockFrames, limiterGains[channel], ceilings[channel]);
            }
            madeFrames += blockFrames;
        }
    }

    double at(int channel, int frame) {
        return frame < maxFrames ? output[channel][frame] : 0;
    }

    double speechShare() {
        return speechShare;
    }

    double ceiling(int channel) {
        return ceilings[channel];
    }

    /** Returns what these channels have played before frame {@code end}, as the side of the gap that is left. */
    VoiceContext sideBefore(int[] channels, int end) {
        int frames = Math.min((int) (VoiceContext.USED_SECONDS * rateHz), side.frames() + end);
        double[][] samples = new double[channels.length][frames];
        for (int i = 0; i < channels.length; i++) {
            for (int n = 0, frame = end - frames; n < frames; n++, frame++) {
                samples[i][n] = frame < 0 ? past[channels[i]][side.frames() + frame] : at(channels[i], frame);
            }
        }
        return new VoiceContext(rateHz).show(samples, frames, frames);
    }

    private void makeBlock(boolean mayFit) {
        if (speechShare < 1) {
            music.write(output, madeFrames, madeFrames + blockFrames, mayFit);
        }
        if (speechShare > 0) {
            voice.next(voiceBlock, blockFrames);
        }
        int heldFrames = (int) (HELD_SECONDS * rateHz);
        for (int i = 0, frame = madeFrames; i < blockFrames; i++, frame++) {
            double gain =
                    frame < heldFrames ? 1 : Vectors.fadeOut(frame - heldFrames, audibleFrames(rateHz) - heldFrames);
            for (int channel = 0; channel < output.length; channel++) {
                double ofMusic = speechShare < 1 ? (1 - speechShare) * output[channel][frame] : 0;
                output[channel][frame] = gain * (ofMusic + speechShare * voiceBlock[channel][i]);
            }
        }
    }
}
