package io.github.gapmend.engine;

import io.github.gapmend.model.Evidence;
import io.github.gapmend.model.Gap;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The gaps within the look-ahead: for each channel, in order, with those that touch merged. */
final class PendingGaps {
    private final List<List<PendingGap>> byChannel = new ArrayList<>();
    private final @Nullable PendingGap[] spares;
    private final FillLog fills;
    private int count;

    PendingGaps(int channels) {
        fills = new FillLog(channels);
        spares = new PendingGap[channels];
        for (int channel = 0; channel < channels; channel++) {
            byChannel.add(new ArrayList<>());
        }
    }

    boolean isEmpty() {
        return count == 0;
    }

    /** Adds the part of a gap from {@code notBefore} on. */
    void add(Gap gap, Evidence evidence, long notBefore) {
        long start = Math.max(gap.startFrame(), notBefore);
        for (int channel = 0; channel < byChannel.size() && start < gap.endFrame(); channel++) {
            if (gap.channels().contains(channel)) {
                add(channel, start, gap.endFrame(), evidence);
            }
        }
    }

    void add(int channel, long start, long end, Evidence evidence) {
        List<PendingGap> gaps = byChannel.get(channel);
        int index = gaps.size();
        while (index > 0 && gaps.get(index - 1).start > start) {
            index--;
        }
        if (index > 0 && gaps.get(index - 1).end >= start) {
            gaps.get(--index).absorb(end, evidence);
        } else {
            PendingGap spare = spares[channel];
            spares[channel] = null;
            gaps.add(index, (spare == null ? new PendingGap() : spare).reset(start, end, evidence));
            count++;
        }
        PendingGap grown = gaps.get(index);
        while (index + 1 < gaps.size() && gaps.get(index + 1).start <= grown.end) {
            PendingGap absorbed = gaps.remove(index + 1);
            grown.absorb(absorbed.end, absorbed.evidence);
            count--;
        }
    }

    /** Returns a channel's gaps, which the caller must not add to or remove from. */
    List<PendingGap> of(int channel) {
        return byChannel.get(channel);
    }

    @Nullable
    PendingGap first(int channel) {
        List<PendingGap> gaps = byChannel.get(channel);
        return gaps.isEmpty() ? null : gaps.get(0);
    }

    PendingGap removeFirst(int channel) {
        count--;
        PendingGap pending = byChannel.get(channel).remove(0);
        fills.add(channel, pending);
        return pending;
    }

    /** Takes back a removed gap that is no longer used, so that the next lost packet need not allocate one. */
    void recycle(int channel, PendingGap removed) {
        spares[channel] = removed;
    }

    /** Returns where the gaps lay that were removed last. */
    FillLog fills() {
        return fills;
    }

    /** Returns the first frame of any channel that is lost and not yet filled. */
    long firstUnfilledFrame() {
        long frame = Long.MAX_VALUE;
        for (int channel = 0; channel < byChannel.size() && count > 0; channel++) {
            PendingGap first = first(channel);
            frame = first == null ? frame : Math.min(frame, first.filledTo);
        }
        return frame;
    }

    /** Returns whether, in each of its channels, most of a gap lies in one that is pending or was just filled. */
    boolean cover(Gap gap) {
        for (int channel : gap.channels().indices(byChannel.size())) {
            boolean covered = holdsMostOf(fills.lastStart(channel), fills.lastEnd(channel), gap);
            for (PendingGap pending : of(channel)) {
                covered |= holdsMostOf(pending.start, pending.end, gap);
            }
            if (!covered) {
                return false;
            }
        }
        return true;
    }

    private static boolean holdsMostOf(long start, long end, Gap gap) {
        return Math.min(end, gap.endFrame()) - Math.max(start, gap.startFrame()) > gap.frames() / 2;
    }

    /** Drops what lies past the end of the stream. */
    void endAt(long frame) {
        for (List<PendingGap> gaps : byChannel) {
            while (!gaps.isEmpty() && gaps.get(gaps.size() - 1).start >= frame) {
                gaps.remove(gaps.size() - 1);
                count--;
            }
            for (PendingGap pending : gaps) {
                pending.end = Math.min(pending.end, frame);
            }
        }
    }
}
