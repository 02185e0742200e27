package io.github.gapmend.engine;

import io.github.gapmend.fill.Filler;
import io.github.gapmend.fill.GapContext;
import io.github.gapmend.fill.Span;
import io.github.gapmend.model.Method;
import io.github.gapmend.pcm.PcmRingBuffer;
import java.util.List;

/**
 * One two-sided fill of the frames {@code [from, to)} of the ring, which any thread may compute.
 *
 * @param gaps counted from {@code from}, in all of {@code channels}
 * @param kept for each of the first gaps, its pending gap in each channel. The other gaps serve only as context.
 */
record FillTask(
        PcmRingBuffer ring,
        Filler filler,
        double rateHz,
        long from,
        long to,
        int[] channels,
        int[] intactChannels,
        List<Span> gaps,
        List<PendingGap[]> kept,
        RingHistory history) {

    long firstFilledFrame() {
        return from + gaps.get(0).start();
    }

    long filledEndFrame() {
        return from + gaps.get(kept.size() - 1).end();
    }

    /** Decodes the context, has it filled, and encodes the kept gaps in the ring. */
    Method compute(EarlierFills earlier) {
        earlier.await(from, to);
        history.readAfter(earlier);
        GapContext context = new GapContext(decode(channels), gaps, rateHz, from, decode(intactChannels), history);
        context.clearGaps();
        Method method = filler.fill(context);
        // An earlier fill may still be reading these frames.
        earlier.await(0, Long.MAX_VALUE);
        for (Span gap : gaps.subList(0, kept.size())) {
            for (int i = 0; i < channels.length; i++) {
                ring.encode(channels[i], from + gap.start(), context.samples()[i], gap.start(), gap.frames());
            }
        }
        return method;
    }

    void report(RepairNotifier notifier, Method method) {
        for (PendingGap[] byChannel : kept) {
            for (int i = 0; i < channels.length; i++) {
                notifier.repaired(channels[i], byChannel[i], method);
            }
        }
    }

    private double[][] decode(int[] streamChannels) {
        double[][] samples = new double[streamChannels.length][];
        for (int i = 0; i < samples.length; i++) {
            samples[i] = ring.decode(streamChannels[i], from, to);
        }
        return samples;
    }
}
