package io.github.gapmend.fill.forward;

import io.github.gapmend.dsp.Resampler;
import io.github.gapmend.dsp.lpc.AllPoleFilter;
import io.github.gapmend.dsp.lpc.ArModel;
import java.util.Arrays;

/** A model ringing on after a past, driven by noise. Frame 0 is the first after that past. */
final class LpcSynthesiser {
    private final AllPoleFilter filter;
    private final Excitation excitation;
    private final int origin;
    private double[] line;
    private int rungFrames;

    /** Keeps {@code keptFrames} before frame 0. */
    LpcSynthesiser(double[] past, ArModel model, Excitation excitation, int keptFrames) {
        filter = new AllPoleFilter(model, past, past.length);
        this.excitation = excitation;
        origin = keptFrames;
        line = new double[origin];
        int known = Math.min(origin, past.length);
        System.arraycopy(past, past.length - known, line, origin - known, known);
    }

    /** Makes the frames before {@code endFrame} available. */
    void ringTo(int endFrame) {
        if (line.length < origin + endFrame) {
            line = Arrays.copyOf(line, origin + 2 * endFrame);
        }
        double[] response = filter.respond(excitation.next(endFrame - rungFrames));
        System.arraycopy(response, 0, line, origin + rungFrames, response.length);
        rungFrames = endFrame;
    }

    double at(int frame) {
        return line[origin + frame];
    }

    double lowBandAt(int frame, Resampler divider) {
        return divider.down(line, origin + frame);
    }
}
