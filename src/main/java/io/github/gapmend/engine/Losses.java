package io.github.gapmend.engine;

import io.github.gapmend.model.Evidence;
import io.github.gapmend.model.Gap;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The losses within the look-ahead: for each channel, in order, with those that touch merged. */
final class Losses {
    private final List<List<Loss>> byChannel = new ArrayList<>();
    private final @Nullable Loss[] lastRemoved;
    private int count;

    Losses(int channels) {
        lastRemoved = new Loss[channels];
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
        List<Loss> losses = byChannel.get(channel);
        int index = losses.size();
        while (index > 0 && losses.get(index - 1).start > start) {
            index--;
        }
        if (index > 0 && losses.get(index - 1).end >= start) {
            losses.get(--index).absorb(end, evidence);
        } else {
            losses.add(index, new Loss(start, end, evidence));
            count++;
        }
        Loss grown = losses.get(index);
        while (index + 1 < losses.size() && losses.get(index + 1).start <= grown.end) {
            Loss swallowed = losses.remove(index + 1);
            grown.absorb(swallowed.end, swallowed.evidence);
            count--;
        }
    }

    /** Returns a channel's losses, which the caller must not add to or remove from. */
    List<Loss> of(int channel) {
        return byChannel.get(channel);
    }

    @Nullable
    Loss first(int channel) {
        List<Loss> losses = byChannel.get(channel);
        return losses.isEmpty() ? null : losses.get(0);
    }

    Loss removeFirst(int channel) {
        count--;
        Loss loss = byChannel.get(channel).remove(0);
        lastRemoved[channel] = loss;
        return loss;
    }

    /** Returns the first frame of any channel that is lost and not yet filled. */
    long firstUnfilledFrame() {
        long frame = Long.MAX_VALUE;
        for (int channel = 0; channel < byChannel.size() && count > 0; channel++) {
            Loss first = first(channel);
            frame = first == null ? frame : Math.min(frame, first.filledTo);
        }
        return frame;
    }

    /** Returns whether, in each of its channels, most of a gap lies in one loss that is pending or was just filled. */
    boolean cover(Gap gap) {
        for (int channel : gap.channels().indices(byChannel.size())) {
            boolean covered = holdsMostOf(lastRemoved[channel], gap);
            for (Loss loss : of(channel)) {
                covered |= holdsMostOf(loss, gap);
            }
            if (!covered) {
                return false;
            }
        }
        return true;
    }

    private static boolean holdsMostOf(@Nullable Loss loss, Gap gap) {
        return loss != null
                && Math.min(loss.end, gap.endFrame()) - Math.max(loss.start, gap.startFrame()) > gap.frames() / 2;
    }

    /** Drops what lies past the end of the stream. */
    void endAt(long frame) {
        for (List<Loss> losses : byChannel) {
            while (!losses.isEmpty() && losses.get(losses.size() - 1).start >= frame) {
                losses.remove(losses.size() - 1);
                count--;
            }
            for (Loss loss : losses) {
                loss.end = Math.min(loss.end, frame);
            }
        }
    }
}
