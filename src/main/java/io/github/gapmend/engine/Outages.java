package io.github.gapmend.engine;

import io.github.gapmend.detect.Signal;
import io.github.gapmend.dsp.Vectors;
import io.github.gapmend.fill.forward.Continuation;
import io.github.gapmend.model.Evidence;
import io.github.gapmend.model.Method;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Fills losses that cannot be bridged, because they are too long or their far side comes too late. */
final class Outages {
    // The one place where sound frames change: the promise to users is 5 ms at most.
    private static final double MERGE_SECONDS = 0.005;

    private static final class Merge {
        final GuardedContinuation continuation;
        final long start;
        long doneTo;

        Merge(GuardedContinuation continuation, long start) {
            this.continuation = continuation;
            this.start = start;
            doneTo = start;
        }
    }

    private final Tape tape;
    private final Losses losses;
    private final Reporter reporter;
    private final double rateHz;
    private final int contextFrames;
    private final int mergeFrames;
    private final @Nullable Merge[] merges;

    Outages(Signal signal, Tape tape, Losses losses, Reporter reporter) {
        this.tape = tape;
        this.losses = losses;
        this.reporter = reporter;
        rateHz = signal.rateHz();
        contextFrames = Continuation.contextFrames(rateHz);
        mergeFrames = Math.max(1, (int) (MERGE_SECONDS * rateHz));
        merges = new Merge[signal.channels()];
    }

    /** Returns whether some channel is being continued, or merged back. */
    boolean isActive() {
        for (int channel = 0; channel < merges.length; channel++) {
            Loss first = losses.first(channel);
            if (merges[channel] != null || (first != null && first.continuation != null)) {
                return true;
            }
        }
        return false;
    }

    /** Goes on with a loss, and meets its far side if that is in sight. Returns whether the loss is done with. */
    boolean carryOn(int channel, Loss loss, Horizon horizon) {
        long openFrames = loss.end - loss.filledTo;
        if (loss.continuation != null && openFrames < mergeFrames) {
            // Too little of the gap is left to turn in.
            return continueTo(channel, loss, horizon.passableFrame());
        }
        long contextEnd = horizon.contextEnd(loss.end, contextFrames);
        boolean due = horizon.dueFrame() > loss.filledTo;
        // Waiting brings more context and leaves less room to turn; the two are even here.
        boolean farSideSuffices =
                openFrames >= mergeFrames && contextEnd - loss.end >= Math.min(openFrames, contextFrames);
        boolean settled = horizon.isSettledTo(loss.end + Math.min(contextFrames, Long.MAX_VALUE - loss.end));
        long keptForLeadIn = Math.min(loss.end, horizon.settledFrame()) - Continuation.audibleFrames(rateHz);
        if (settled || (due && farSideSuffices)) {
            continueTo(channel, loss, keptForLeadIn);
            meetFarSide(channel, loss, contextEnd);
            return true;
        }
        return continueTo(channel, loss, Math.max(horizon.dueFrame(), keptForLeadIn));
    }

    /** Continues a loss from the past up to {@code frame}. Returns whether that passed its end. */
    boolean continueTo(int channel, Loss loss, long frame) {
        int frames = (int) Math.max(0, Math.min(frame, loss.end) - loss.filledTo);
        if (frames > 0) {
            tape.encode(channel, loss.filledTo, continuationOf(channel, loss).next(frames), 0, frames);
            loss.filledTo += frames;
        }
        if (frame <= loss.end) {
            return false;
        }
        continuationOf(channel, loss).windDown();
        merges[channel] = new Merge(continuationOf(channel, loss), loss.end);
        reporter.repaired(channel, losses.removeFirst(channel), Method.FORWARD);
        return true;
    }

    /** Fades from a finished continuation into the real audio, as far as {@code frame}. */
    void mergeTo(int channel, long frame) {
        Merge merge = merges[channel];
        if (merge == null) {
            return;
        }
        Loss next = losses.first(channel);
        long end = Math.min(merge.start + mergeFrames, next == null ? Long.MAX_VALUE : next.start);
        int frames = (int) (Math.min(frame, end) - merge.doneTo);
        if (frames > 0) {
            double[] real = tape.decode(channel, merge.doneTo, merge.doneTo + frames);
            double[] continued = merge.continuation.next(frames);
            for (int i = 0; i < frames; i++) {
                real[i] +=
                        Vectors.fadeOut((int) (merge.doneTo - merge.start) + i, mergeFrames) * (continued[i] - real[i]);
            }
            tape.encode(channel, merge.doneTo, real, 0, frames);
            merge.doneTo += frames;
        }
        if (merge.doneTo >= end) {
            merges[channel] = null;
        }
    }

    private void meetFarSide(int channel, Loss loss, long contextEnd) {
        List<Loss> inChannel = losses.of(channel);
        long soundEnd = inChannel.size() > 1 ? Math.min(contextEnd, inChannel.get(1).start) : contextEnd;
        int frames = (int) (loss.end - loss.filledTo);
        double[] fill = continuationOf(channel, loss).next(frames);
        if (soundEnd > loss.end) {
            // Only what the continuation gets wrong is traced back, so a short far side cannot spoil what it has right.
            double[] miss = tape.decode(channel, loss.end, soundEnd);
            Vectors.addScaled(miss, -1, continuationOf(channel, loss).next(miss.length), miss.length);
            double[] backward =
                    new GuardedContinuation(Vectors.reversed(miss, 0, miss.length), 0, rateHz, loss.end).next(frames);
            for (int i = 0; i < frames; i++) {
                fill[frames - 1 - i] += Vectors.fadeOut(i, frames) * backward[i];
            }
        }
        tape.encode(channel, loss.filledTo, fill, 0, frames);
        reporter.repaired(
                channel, losses.removeFirst(channel), soundEnd > loss.end ? Method.EXTRAPOLATE : Method.FORWARD);
    }

    private GuardedContinuation continuationOf(int channel, Loss loss) {
        if (loss.continuation == null) {
            long from = Math.max(tape.oldestBefore(loss.start), loss.start - contextFrames);
            double[] past = tape.decode(channel, from, loss.start);
            int lateFrames = loss.evidence == Evidence.MARKER ? 0 : flatFramesAtEnd(past);
            loss.continuation = new GuardedContinuation(past, lateFrames, rateHz, loss.start);
        }
        return loss.continuation;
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
