package io.github.gapmend.detect.block;

import io.github.gapmend.detect.discontinuity.Cut;
import io.github.gapmend.detect.discontinuity.Discontinuity;
import io.github.gapmend.detect.discontinuity.DiscontinuityFinder;
import io.github.gapmend.detect.discontinuity.Excerpt;
import io.github.gapmend.detect.discontinuity.LocalModel;
import io.github.gapmend.dsp.Vectors;
import java.util.BitSet;
import java.util.Optional;

/**
 * Explains a discontinuity as the first of two cuts with audio from elsewhere between them.
 *
 * @param end the index of the second cut
 */
record ForeignBlock(int end, Cut entry, Cut exit) {
    // The error of a cut may take this many frames to peak, and starts at no less than this share of its peak.
    private static final int RISE_FRAMES = 6;
    private static final double RISE_SHARE = 0.02;

    /** Returns the block up to the most prominent jump that follows, if there is room for one. */
    static Optional<ForeignBlock> fit(Discontinuity found) {
        Excerpt audio = found.audio();
        int at = found.at();
        int hop = audio.sideFrames() / 2;
        int last = Math.min(at + audio.framesIn(DiscontinuityFinder.LONGEST_DAMAGE_SECONDS), audio.length() - 2 * hop);
        double bestProminence = 0;
        int end = at;
        for (int from = at + Cut.FEWEST_SIDE_FRAMES; from < last; from += hop) {
            int fitFrom = Math.max(at, from - hop);
            int fitTo = from + 2 * hop;
            int first = fitFrom + LocalModel.ORDER;
            double[] errors = LocalModel.meanOfChannels(new LocalModel(audio, fitFrom, fitTo)
                    .squaredErrors(first, fitTo, LocalModel.FORWARD, first, fitTo));
            int top = from - first;
            for (int i = top; i < Math.min(last, from + hop) - first; i++) {
                top = errors[i] > errors[top] ? i : top;
            }
            double peakBefore = Vectors.peak(errors, 0, top - RISE_FRAMES);
            double prominence =
                    errors[top] / Math.max(peakBefore, Vectors.peak(errors, top + LocalModel.ORDER, errors.length));
            if (prominence > bestProminence) {
                bestProminence = prominence;
                int rise = top - RISE_FRAMES;
                while (rise < top && errors[rise] < Math.max(RISE_SHARE * errors[top], 2 * peakBefore)) {
                    rise++;
                }
                end = first + rise;
            }
        }
        return end == at
                ? Optional.empty()
                : Optional.of(new ForeignBlock(
                        end, Cut.measure(audio, 0, at, end), Cut.measure(audio, at, end, audio.length())));
    }

    BitSet channels() {
        BitSet channels = new BitSet();
        channels.or(entry.channels());
        channels.or(exit.channels());
        return channels;
    }
}
