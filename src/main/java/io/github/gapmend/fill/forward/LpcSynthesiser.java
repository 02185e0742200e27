package io.github.gapmend.fill.forward;

import io.github.gapmend.dsp.Resampler;
import io.github.gapmend.dsp.lpc.AllPoleFilter;
import io.github.gapmend.dsp.lpc.Burg;
import java.util.Arrays;

/** One model's extrapolation of all channels, driven by noise. Frame 0 is the first after the past. */
final class LpcSynthesiser {
    /** A model's order, and how much of the past it is fitted to. */
    record Size(double orderSeconds, double pastSeconds) {}

    private static final int HIGHEST_ORDER = 1024;

    private final int order;
    private final int fitFrames;
    private final Burg burg;
    private final AllPoleFilter[] filters;
    private final Excitation excitation;
    private final double[][] output;
    private final int origin;
    private int madeFrames;

    /** A model of the whole band keeps {@code keptFrames} of the past before frame 0; one of the low band keeps none. */
    LpcSynthesiser(int channels, double rateHz, Size size, int keptFrames, int maxFrames) {
        order = (int) Math.min(HIGHEST_ORDER, size.orderSeconds() * rateHz);
        fitFrames = (int) (size.pastSeconds() * rateHz);
        burg = new Burg(order, channels);
        filters = new AllPoleFilter[channels];
        for (int channel = 0; channel < channels; channel++) {
            filters[channel] = new AllPoleFilter(order);
        }
        excitation = new Excitation(channels, rateHz, keptFrames == 0);
        origin = keptFrames;
        output = new double[channels][origin + maxFrames];
    }

    /** Fits the model to the end of the first {@code frames} of a past. */
    void start(double[][] past, int frames, int loudestChannel, long seed) {
        burg.fitShared(past, Math.max(0, frames - fitFrames), frames, order);
        int errorFrames = Math.min(frames - burg.order(), excitation.errors(0).length);
        int known = Math.min(origin, frames);
        for (int channel = 0; channel < filters.length; channel++) {
            filters[channel].start(burg.coefficients(), burg.order());
            filters[channel].analyse(past[channel], frames, excitation.errors(channel), errorFrames);
            Arrays.fill(output[channel], 0, origin, 0);
            System.arraycopy(past[channel], frames - known, output[channel], origin - known, known);
        }
        excitation.start(past[loudestChannel], frames, loudestChannel, errorFrames, burg.errorPower(), seed);
        madeFrames = 0;
    }

    /** Makes the frames before {@code end} available. */
    void extendTo(int end) {
        excitation.write(output, origin + madeFrames, origin + end);
        for (int channel = 0; channel < filters.length; channel++) {
            filters[channel].synthesise(output[channel], origin + madeFrames, origin + end);
        }
        madeFrames = end;
    }

    double at(int channel, int frame) {
        return output[channel][origin + frame];
    }

    double lowBandAt(int channel, int frame, Resampler resampler) {
        return resampler.down(output[channel], origin + frame);
    }
}
