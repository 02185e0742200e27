package io.github.gapmend.engine;

import io.github.gapmend.fill.Filler;
import io.github.gapmend.fill.Span;
import io.github.gapmend.pcm.PcmRingBuffer;
import io.github.gapmend.pcm.SampleFormat;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Chooses the frames, channels and gaps that a fill from both sides works on. */
final class TwoSidedRepair {
    static final double LONGEST_CONTEXT_SECONDS = 2;
    // With less real audio than this since the last long fill, that fill is the better context.
    private static final double SHORTEST_REAL_CONTEXT_SECONDS = 0.1;
    // Interpolation of this length is close enough to the truth for another fill to build on.
    private static final double LONGEST_TRUSTED_FILL_SECONDS = 0.06;
    // More intact channels than this add cost and next to no evidence.
    private static final int MOST_INTACT_CHANNELS = 4;

    private final SampleFormat format;
    private final PcmRingBuffer ring;
    private final PendingGaps pending;
    private final Filler filler;
    private final FillQueue fills;
    private final long[] lastLongFillEnd;

    TwoSidedRepair(SampleFormat format, PcmRingBuffer ring, PendingGaps pending, Filler filler, FillQueue fills) {
        this.format = format;
        this.ring = ring;
        this.pending = pending;
        this.filler = filler;
        this.fills = fills;
        lastLongFillEnd = new long[format.channels()];
    }

    int contextFrames(int gapFrames) {
        return (int)
                Math.min(LONGEST_CONTEXT_SECONDS * format.rateHz(), filler.contextFrames(gapFrames, format.rateHz()));
    }

    /** Fills a channel's first gap, with the same gap in other channels and the short ones that follow closely. */
    void repair(int channel, PendingGap lost, int wantedFrames, long contextEnd) {
        boolean joint = filler.solvesTogether((int) lost.frames());
        long from = contextStart(channel, lost, wantedFrames, joint);
        long to = endBeforeUnusableGap(channel, lost, contextEnd);
        List<Span> gaps = gapsOf(channel, from, to);
        int[] channels = channelsWith(gaps, from, to);
        int[] intact = channelsWith(List.of(), from, to);
        intact = Arrays.copyOf(intact, Math.min(intact.length, MOST_INTACT_CHANNELS));
        RingHistory history = new RingHistory(ring, pending.fills().copy(channels), format.rateHz());
        history.show(channels, lost.start, from);

        // Later gaps of the context are solved only as context, unless they have most of their own.
        long keptTo = joint ? Math.min(lost.end + wantedFrames / 2, (lost.end + to) / 2) : lost.end;
        List<PendingGap[]> kept = new ArrayList<>();
        for (Span gap : gaps) {
            if (from + gap.end() <= keptTo) {
                kept.add(removeFirst(channels));
            }
        }
        fills.add(new FillTask(ring, filler, format.rateHz(), from, to, channels, intact, gaps, kept, history));
    }

    private PendingGap[] removeFirst(int[] channels) {
        PendingGap[] removed = new PendingGap[channels.length];
        for (int i = 0; i < channels.length; i++) {
            removed[i] = pending.removeFirst(channels[i]);
            if (!canBeContext((int) removed[i].frames())) {
                lastLongFillEnd[channels[i]] = removed[i].end;
            }
        }
        return removed;
    }

    private boolean canBeContext(int gapFrames) {
        return gapFrames <= LONGEST_TRUSTED_FILL_SECONDS * format.rateHz();
    }

    /** Returns whether a context may reach past a later gap; if not, it ends there. */
    private boolean canShareContext(int firstFrames, int laterFrames) {
        return canBeContext(laterFrames) && (filler.solvesTogether(laterFrames) || !filler.solvesTogether(firstFrames));
    }

    private long contextStart(int channel, PendingGap lost, int wantedFrames, boolean joint) {
        long from = Math.max(ring.oldestBefore(lost.start), lost.start - wantedFrames);
        long atLeastFrom = lost.start - Math.round(SHORTEST_REAL_CONTEXT_SECONDS * format.rateHz());
        return joint ? from : Math.max(from, Math.min(lastLongFillEnd[channel], atLeastFrom));
    }

    private long endBeforeUnusableGap(int channel, PendingGap first, long contextEnd) {
        for (PendingGap next : pending.of(channel)) {
            if (next.start > first.start
                    && next.start < contextEnd
                    && (next.end >= contextEnd || !canShareContext((int) first.frames(), (int) next.frames()))) {
                return next.start;
            }
        }
        return contextEnd;
    }

    private List<Span> gapsOf(int channel, long from, long to) {
        List<Span> gaps = new ArrayList<>();
        for (PendingGap lost : pending.of(channel)) {
            if (lost.start < to) {
                gaps.add(new Span((int) Math.max(-1, lost.start - from), (int) (Math.min(lost.end, to + 1) - from)));
            }
        }
        return gaps;
    }

    /** Returns the channels that lost exactly these frames of the context. */
    private int[] channelsWith(List<Span> gaps, long from, long to) {
        int[] channels = new int[format.channels()];
        int count = 0;
        for (int channel = 0; channel < channels.length; channel++) {
            PendingGap first = pending.first(channel);
            if ((first == null || first.continuation == null) && same(gaps, gapsOf(channel, from, to))) {
                channels[count++] = channel;
            }
        }
        return Arrays.copyOf(channels, count);
    }

    // A record's own equals would bootstrap method handles, tens of milliseconds in the first repair of a JVM.
    private static boolean same(List<Span> some, List<Span> others) {
        boolean same = some.size() == others.size();
        for (int i = 0; same && i < some.size(); i++) {
            same = some.get(i).start() == others.get(i).start()
                    && some.get(i).end() == others.get(i).end();
        }
        return same;
    }
}
