package io.github.gapmend.engine;

import io.github.gapmend.fill.CausalFiller;
import io.github.gapmend.fill.Continuation;
import io.github.gapmend.model.Evidence;
import io.github.gapmend.model.Method;
import io.github.gapmend.pcm.PcmRingBuffer;
import io.github.gapmend.pcm.SampleFormat;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Fills gaps from the past, because they are too long or their far side comes too late. Channels that lose the
 * same frames share one continuation, and continuations are reused, so a lost packet allocates nothing.
 */
final class ForwardConcealment {
    // The one place where intact frames change: the promise to users is 5 ms at most.
    private static final double MERGE_SECONDS = 0.005;
    // Waiting brings more of the far side and leaves less of the gap to join it in. This ratio of the two is best.
    private static final double FAR_SIDE_PER_OPEN_FRAME = 0.4;
    private static final int CHUNK_FRAMES = 1024;

    /** A continuation, and the channels of the stream that it serves. */
    private static final class Group {
        final Continuation continuation;
        final int[] channels;
        long startFrame;
        int users;

        Group(Continuation continuation, int channelCount) {
            this.continuation = continuation;
            channels = new int[channelCount];
        }

        int indexOf(int channel) {
            return Arrays.binarySearch(channels, channel);
        }

        /** A continuation is silent long before its frames outgrow an int. */
        int offsetOf(long frame) {
            return (int) Math.min(frame - startFrame, Integer.MAX_VALUE / 2);
        }
    }

    /** What one channel is doing: nothing, continuing a gap, or merging after one. */
    private static final class ChannelState {
        @Nullable
        Group group;

        boolean isMerging;
        long gapEnd;
        long mergedTo;
    }

    private final PcmRingBuffer ring;
    private final PendingGaps pending;
    private final CausalFiller filler;
    private final RepairNotifier notifier;
    private final RingHistory past;
    private final double rateHz;
    private final int contextFrames;
    private final int mergeFrames;
    private final ChannelState[] states;
    private final List<Group> groups = new ArrayList<>();
    private final int[] members;
    private final double[] chunk;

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
        past = new RingHistory(ring, pending.fills(), format.rateHz());
        rateHz = format.rateHz();
        contextFrames = filler.contextFrames(0, rateHz);
        mergeFrames = Math.max(1, (int) (MERGE_SECONDS * rateHz));
        chunk = new double[Math.max(CHUNK_FRAMES, mergeFrames)];
        members = new int[format.channels()];
        states = new ChannelState[format.channels()];
        for (int channel = 0; channel < states.length; channel++) {
            states[channel] = new ChannelState();
        }
    }

    /** Returns whether some channel is being continued, or merged back. */
    boolean isActive() {
        for (ChannelState state : states) {
            if (state.group != null) {
                return true;
            }
        }
        return false;
    }

    /** Goes on with a gap, and joins its far side if that is in sight. Returns whether the gap is finished. */
    boolean continueOrJoin(int channel, PendingGap gap, LookAhead lookAhead) {
        long openFrames = gap.end - gap.filledTo;
        if (gap.continuation != null && openFrames < mergeFrames) {
            // Too little of the gap is left to join in.
            return continueTo(channel, gap, lookAhead.passableFrame());
        }
        long contextEnd = lookAhead.contextEnd(gap.end, contextFrames);
        boolean due = lookAhead.dueFrame() > gap.filledTo;
        boolean farSideSuffices = openFrames >= mergeFrames
                && contextEnd - gap.end >= Math.min(FAR_SIDE_PER_OPEN_FRAME * openFrames, contextFrames);
        boolean settled = lookAhead.isSettledTo(gap.end + Math.min(contextFrames, Long.MAX_VALUE - gap.end));
        long joinFromFrame = Math.min(gap.end, lookAhead.settledFrame()) - filler.audibleFrames(rateHz);
        if (settled || (due && farSideSuffices)) {
            joinFarSide(channel, gap, joinFromFrame, contextEnd);
            return true;
        }
        return continueTo(channel, gap, Math.max(lookAhead.dueFrame(), joinFromFrame));
    }

    /** Continues a gap from the past up to {@code frame}. Returns whether that passed its end. */
    boolean continueTo(int channel, PendingGap gap, long frame) {
        while (gap.filledTo < Math.min(frame, gap.end)) {
            int frames = (int) Math.min(chunk.length, Math.min(frame, gap.end) - gap.filledTo);
            Group group = groupOf(channel, gap);
            group.continuation.read(group.indexOf(channel), group.offsetOf(gap.filledTo), chunk, frames);
            ring.encode(channel, gap.filledTo, chunk, 0, frames);
            gap.filledTo += frames;
        }
        if (frame <= gap.end) {
            return false;
        }
        groupOf(channel, gap);
        ChannelState state = states[channel];
        state.isMerging = true;
        state.gapEnd = gap.end;
        state.mergedTo = gap.end;
        finish(channel, Method.FORWARD);
        return true;
    }

    /** Fades from a finished continuation into the real audio, as far as {@code frame}. */
    void mergeTo(int channel, long frame) {
        ChannelState state = states[channel];
        Group group = state.group;
        PendingGap next = pending.first(channel);
        if (group == null) {
            return;
        }
        if (!state.isMerging) {
            if (next == null || next.continuation != group.continuation) {
                // A late marker has put another gap in front of the continued one.
                release(channel);
            }
            return;
        }
        long end = Math.min(state.gapEnd + mergeFrames, next == null ? Long.MAX_VALUE : next.start);
        int frames = (int) (Math.min(frame, end) - state.mergedTo);
        if (frames > 0) {
            int gapFrames = group.offsetOf(state.gapEnd);
            int from = (int) (state.mergedTo - state.gapEnd);
            ring.decode(channel, state.mergedTo, chunk, 0, frames);
            group.continuation.merge(group.indexOf(channel), gapFrames, mergeFrames, from, chunk, frames);
            ring.encode(channel, state.mergedTo, chunk, 0, frames);
            state.mergedTo += frames;
        }
        if (state.mergedTo >= end) {
            release(channel);
        }
    }

    /** Finishes a gap, and those of its group that have come as far and end with it. */
    private void joinFarSide(int channel, PendingGap gap, long joinFromFrame, long contextEnd) {
        Group group = groupOf(channel, gap);
        int count = 0;
        long intactEnd = contextEnd;
        for (int other : group.channels) {
            List<PendingGap> gaps = pending.of(other);
            boolean isInGap = states[other].group == group && !states[other].isMerging;
            if (isInGap && gaps.get(0).end == gap.end && gaps.get(0).filledTo == gap.filledTo) {
                members[count++] = other;
                intactEnd = gaps.size() > 1 ? Math.min(intactEnd, gaps.get(1).start) : intactEnd;
            }
        }
        int[] indices = new int[count];
        double[][] farSide = new double[count][];
        for (int i = 0; i < count; i++) {
            continueTo(members[i], pending.of(members[i]).get(0), joinFromFrame);
            indices[i] = group.indexOf(members[i]);
            farSide[i] = ring.decode(members[i], gap.end, intactEnd);
        }
        int from = group.offsetOf(gap.filledTo);
        double[][] fill = group.continuation.join(indices, from, from + (int) (gap.end - gap.filledTo), farSide);
        for (int i = 0; i < count; i++) {
            ring.encode(members[i], gap.filledTo, fill[i], 0, fill[i].length);
            finish(members[i], intactEnd > gap.end ? Method.EXTRAPOLATE : Method.FORWARD);
            release(members[i]);
        }
    }

    private void finish(int channel, Method method) {
        PendingGap gap = pending.removeFirst(channel);
        notifier.repaired(channel, gap, method);
        pending.recycle(channel, gap);
    }

    private void release(int channel) {
        Objects.requireNonNull(states[channel].group).users--;
        states[channel].group = null;
        states[channel].isMerging = false;
    }

    /** Returns the group of a channel's first gap, starting one with every channel that has the same gap. */
    private Group groupOf(int channel, PendingGap gap) {
        Group running = states[channel].group;
        if (running != null) {
            return running;
        }
        int count = 0;
        for (int other = 0; other < states.length; other++) {
            PendingGap first = pending.first(other);
            if (states[other].group == null && first != null && first.start == gap.start && first.end == gap.end) {
                members[count++] = other;
            }
        }
        Group group = idleGroup(count);
        group.startFrame = gap.start;
        group.users = count;
        for (int i = 0; i < count; i++) {
            group.channels[i] = members[i];
            states[members[i]].group = group;
            pending.of(members[i]).get(0).continuation = group.continuation;
        }
        group.continuation.start(
                past.show(group.channels, gap.start, gap.start), gap.evidence != Evidence.MARKER, gap.start);
        return group;
    }

    /** Idle groups of other sizes are dropped, which bounds the memory. */
    private Group idleGroup(int channelCount) {
        for (int i = groups.size() - 1; i >= 0; i--) {
            if (groups.get(i).users == 0) {
                if (groups.get(i).channels.length == channelCount) {
                    return groups.get(i);
                }
                groups.remove(i);
            }
        }
        Group group = new Group(filler.newContinuation(channelCount, rateHz), channelCount);
        groups.add(group);
        return group;
    }
}
