package io.github.gapmend.engine;

import io.github.gapmend.dsp.Vectors;
import io.github.gapmend.fill.CausalFiller;
import io.github.gapmend.fill.Continuation;
import io.github.gapmend.model.Evidence;
import io.github.gapmend.model.Method;
import io.github.gapmend.pcm.PcmRingBuffer;
import io.github.gapmend.pcm.SampleFormat;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Fills gaps from the past, because they are too long or their far side comes too late. */
final class ForwardConcealment {
    // The one place where intact frames change: the promise to users is 5 ms at most.
    private static final double MERGE_SECONDS = 0.005;

    private static final class Merge {
        final Continuation continuation;
        final long start;
        long doneTo;

        Merge(Continuation continuation, long start) {
            this.continuation = continuation;
            this.start = start;
            doneTo = start;
        }
    }

    private final PcmRingBuffer ring;
    private final PendingGaps pending;
    private final CausalFiller filler;
    private final RepairNotifier notifier;
    private final double rateHz;
    private final int contextFrames;
    private final int mergeFrames;
    private final @Nullable Merge[] merges;

    ForwardConcealment(
            SampleFormat format,
            PcmRingBuffer ring,
            PendingGaps pending,
            CausalFiller filler,
            RepairNotifier notifier) {
        this.filler = filler;
        this.ring = ring;
        this.pending = pending;
        this.notifier = notifier;
        rateHz = format.rateHz();
        contextFrames = filler.contextFrames(0, rateHz);
        mergeFrames = Math.max(1, (int) (MERGE_SECONDS * rateHz));
        merges = new Merge[format.channels()];
    }

    /** Returns whether some channel is being continued, or merged back. */
    boolean isActive() {
        for (int channel = 0; channel < merges.length; channel++) {
            PendingGap first = pending.first(channel);
            if (merges[channel] != null || (first != null && first.continuation != null)) {
                return true;
            }
        }
        return false;
    }

    /** Goes on with a gap, and meets its far side if that is in sight. Returns whether the gap is done with. */
    boolean carryOn(int channel, PendingGap gap, LookAhead lookAhead) {
        long openFrames = gap.end - gap.filledTo;
        if (gap.continuation != null && openFrames < mergeFrames) {
            // Too little of the gap is left to turn in.
            return continueTo(channel, gap, lookAhead.passableFrame());
        }
        long contextEnd = lookAhead.contextEnd(gap.end, contextFrames);
        boolean due = lookAhead.dueFrame() > gap.filledTo;
        // Waiting brings more context and leaves less room to turn; the two are even here.
        boolean farSideSuffices =
                openFrames >= mergeFrames && contextEnd - gap.end >= Math.min(openFrames, contextFrames);
        boolean settled = lookAhead.isSettledTo(gap.end + Math.min(contextFrames, Long.MAX_VALUE - gap.end));
        long keptForLeadIn = Math.min(gap.end, lookAhead.settledFrame()) - filler.audibleFrames(rateHz);
        if (settled || (due && farSideSuffices)) {
            continueTo(channel, gap, keptForLeadIn);
            meetFarSide(channel, gap, contextEnd);
            return true;
        }
        return continueTo(channel, gap, Math.max(lookAhead.dueFrame(), keptForLeadIn));
    }

    /** Continues a gap from the past up to {@code frame}. Returns whether that passed its end. */
    boolean continueTo(int channel, PendingGap gap, long frame) {
        int frames = (int) Math.max(0, Math.min(frame, gap.end) - gap.filledTo);
        if (frames > 0) {
            ring.encode(channel, gap.filledTo, continuationOf(channel, gap).next(frames), 0, frames);
            gap.filledTo += frames;
        }
        if (frame <= gap.end) {
            return false;
        }
        continuationOf(channel, gap).windDown();
        merges[channel] = new Merge(continuationOf(channel, gap), gap.end);
        notifier.repaired(channel, pending.removeFirst(channel), Method.FORWARD);
        return true;
    }

    /** Fades from a finished continuation into the real audio, as far as {@code frame}. */
    void mergeTo(int channel, long frame) {
        Merge merge = merges[channel];
        if (merge == null) {
            return;
        }
        PendingGap next = pending.first(channel);
        long end = Math.min(merge.start + mergeFrames, next == null ? Long.MAX_VALUE : next.start);
        int frames = (int) (Math.min(frame, end) - merge.doneTo);
        if (frames > 0) {
            double[] real = ring.decode(channel, merge.doneTo, merge.doneTo + frames);
            double[] continued = merge.continuation.next(frames);
            for (int i = 0; i < frames; i++) {
                real[i] +=
                        Vectors.fadeOut((int) (merge.doneTo - merge.start) + i, mergeFrames) * (continued[i] - real[i]);
            }
            ring.encode(channel, merge.doneTo, real, 0, frames);
            merge.doneTo += frames;
        }
        if (merge.doneTo >= end) {
            merges[channel] = null;
        }
    }

    private void meetFarSide(int channel, PendingGap gap, long contextEnd) {
        List<PendingGap> inChannel = pending.of(channel);
        long soundEnd = inChannel.size() > 1 ? Math.min(contextEnd, inChannel.get(1).start) : contextEnd;
        int frames = (int) (gap.end - gap.filledTo);
        double[] fill = continuationOf(channel, gap).next(frames);
        if (soundEnd > gap.end) {
            // Only what the continuation gets wrong is traced back, so a short far side cannot spoil what it has right.
            double[] miss = ring.decode(channel, gap.end, soundEnd);
            Vectors.addScaled(miss, -1, continuationOf(channel, gap).next(miss.length), miss.length);
            double[] backward = filler.start(Vectors.reversed(miss, 0, miss.length), 0, rateHz, gap.end)
                    .next(frames);
            for (int i = 0; i < frames; i++) {
                fill[frames - 1 - i] += Vectors.fadeOut(i, frames) * backward[i];
            }
        }
        ring.encode(channel, gap.filledTo, fill, 0, frames);
        notifier.repaired(
                channel, pending.removeFirst(channel), soundEnd > gap.end ? Method.EXTRAPOLATE : Method.FORWARD);
    }

    private Continuation continuationOf(int channel, PendingGap gap) {
        if (gap.continuation == null) {
            long from = Math.max(ring.oldestBefore(gap.start), gap.start - contextFrames);
            double[] past = ring.decode(channel, from, gap.start);
            int lateFrames = gap.evidence == Evidence.MARKER ? 0 : flatFramesAtEnd(past);
            gap.continuation = filler.start(past, lateFrames, rateHz, gap.start);
        }
        return gap.continuation;
    }

    /** With no look-ahead, the start of an unmarked run has been played by the time it is proven. */
    private int flatFramesAtEnd(double[] past) {
        int frames = 1;
        while (frames < Math.min(past.length, mergeFrames) && past[past.length - 1 - frames] == past[past.length - 1]) {
            frames++;
        }
        return frames > 2 ? frames : 0;
    }
}
