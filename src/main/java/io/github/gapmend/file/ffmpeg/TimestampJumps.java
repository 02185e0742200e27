package io.github.gapmend.file.ffmpeg;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;

/**
 * Finds lost audio from the timestamps of a track's packets. A packet's lead is its timestamp minus the frames before it.
 * A loss raises the lead for good, where jitter raises it for a few packets and a drifting clock raises it slowly.
 */
final class TimestampJumps {
    /** How many packets on each side of a jump have to agree. */
    static final int WINDOW_PACKETS = 8;

    // Matroska rounds to 1 ms, on both sides of a jump. The shortest packet in use, of Opus, has 2.5 ms.
    private static final double LEAST_JUMP_SECONDS = 0.0022;

    /** A run of decoded frames, and where its timestamp puts the first. */
    record Packet(long timestampFrame, int frames, byte[] bytes) {}

    private final double toleranceFrames;
    private final Deque<Long> recentLeads = new ArrayDeque<>();
    private long position;
    private int lastFrames;

    /** Takes the resolution of the timestamps, which in AVI and DV is a whole packet. */
    TimestampJumps(double rateHz, double tickSeconds) {
        toleranceFrames = rateHz * Math.max(LEAST_JUMP_SECONDS, 0.75 * tickSeconds);
    }

    /** Returns the frames that were lost before the first of the coming packets, and moves past that packet. */
    long advance(List<Packet> coming) {
        Packet packet = coming.get(0);
        long lost = recentLeads.isEmpty() ? 0 : lostBefore(coming);
        recentLeads.addLast(packet.timestampFrame() - position - lost);
        if (recentLeads.size() > WINDOW_PACKETS) {
            recentLeads.removeFirst();
        }
        position += lost + packet.frames();
        lastFrames = packet.frames();
        return lost;
    }

    /** Returns the lead of the latest packet. */
    long lead() {
        return recentLeads.isEmpty() ? 0 : recentLeads.getLast();
    }

    private long lostBefore(List<Packet> coming) {
        long lowestLead = Long.MAX_VALUE;
        long frame = position;
        for (Packet packet : coming) {
            lowestLead = Math.min(lowestLead, packet.timestampFrame() - frame);
            frame += packet.frames();
        }
        long highestLead = Long.MIN_VALUE;
        long lowestRecentLead = Long.MAX_VALUE;
        for (long lead : recentLeads) {
            highestLead = Math.max(highestLead, lead);
            lowestRecentLead = Math.min(lowestRecentLead, lead);
        }
        long jump = lowestLead - highestLead;
        long jitter = highestLead - lowestRecentLead;
        // After one timestamp that is far too late, ffmpeg repeats it so as not to go back in time.
        boolean outlier = coming.size() > 1
                && coming.get(1).timestampFrame() <= coming.get(0).timestampFrame() + 1;
        if (jump <= Math.max(toleranceFrames, (double) jitter) || outlier) {
            return 0;
        }
        long wholePackets = Math.round(jump / (double) lastFrames) * lastFrames;
        return Math.abs(wholePackets - jump) <= toleranceFrames + jitter && wholePackets > 0 ? wholePackets : jump;
    }
}
