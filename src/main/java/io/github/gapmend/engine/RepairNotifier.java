package io.github.gapmend.engine;

import io.github.gapmend.log.Log;
import io.github.gapmend.model.Channels;
import io.github.gapmend.model.Evidence;
import io.github.gapmend.model.Gap;
import io.github.gapmend.model.Marker;
import io.github.gapmend.model.Method;
import io.github.gapmend.model.Repair;
import io.github.gapmend.model.RepairListener;
import io.github.gapmend.model.Suspect;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/** Tells the listener what happened, once for all channels that share a repair, and keeps its faults from playback. */
final class RepairNotifier {
    private record Entry(long start, long end, Evidence evidence, Method method, BitSet channels) {}

    private final RepairListener listener;
    private final int channelCount;
    private final List<Entry> entries = new ArrayList<>();

    RepairNotifier(RepairListener listener, int channelCount) {
        this.listener = listener;
        this.channelCount = channelCount;
    }

    /** Notes a repair, which is told at the next {@link #flush}. */
    void repaired(int channel, PendingGap gap, Method method) {
        if (listener == RepairListener.NONE) {
            // A lost packet then allocates nothing.
            return;
        }
        int index = entries.size();
        while (index > 0 && entries.get(index - 1).start() >= gap.start) {
            Entry entry = entries.get(--index);
            if (entry.start() == gap.start
                    && entry.end() == gap.end
                    && entry.evidence() == gap.evidence
                    && entry.method() == method) {
                entry.channels().set(channel);
                return;
            }
        }
        BitSet channels = new BitSet();
        channels.set(channel);
        entries.add(index, new Entry(gap.start, gap.end, gap.evidence, method, channels));
    }

    void flush() {
        for (int i = 0; i < entries.size(); i++) {
            Entry entry = entries.get(i);
            Channels channels = entry.channels().cardinality() == channelCount
                    ? Channels.ALL
                    : Channels.of(entry.channels().stream().toArray());
            Repair repair = new Repair(new Gap(entry.start(), entry.end(), channels), entry.evidence(), entry.method());
            tell(() -> listener.repaired(repair));
        }
        entries.clear();
    }

    void leftAlone(Suspect suspect) {
        tell(() -> listener.leftAlone(suspect));
    }

    void tooLate(Marker marker) {
        tell(() -> listener.markerTooLate(marker));
    }

    private static void tell(Runnable call) {
        try {
            call.run();
        } catch (Exception e) {
            // Listeners in other JVM languages throw checked exceptions too.
            Log.warn("a repair listener failed", e);
        }
    }
}
