package io.github.gapmend.engine;

import io.github.gapmend.detect.Signal;
import io.github.gapmend.fill.Past;
import io.github.gapmend.fill.Scene;
import io.github.gapmend.fill.Span;
import io.github.gapmend.model.Method;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Fills losses from both sides: lays out the scene around one, has it filled, and puts the result on the tape. */
final class Bridges {
    // With less real audio than this since the last long fill, that fill is the better context.
    private static final double SHORTEST_REAL_CONTEXT_SECONDS = 0.1;
    // More intact channels than this add cost and next to no evidence.
    private static final int MOST_WITNESSES = 4;

    private final Signal signal;
    private final Tape tape;
    private final Losses losses;
    private final Fillers fillers;
    private final Reporter reporter;
    private final long[] lastLongFillEnd;

    Bridges(Signal signal, Tape tape, Losses losses, Fillers fillers, Reporter reporter) {
        this.signal = signal;
        this.tape = tape;
        this.losses = losses;
        this.fillers = fillers;
        this.reporter = reporter;
        lastLongFillEnd = new long[signal.channels()];
    }

    /** Fills a channel's first loss, with the same loss in other channels and the short ones that follow closely. */
    void bridge(int channel, Loss loss, int wantedFrames, long contextEnd) {
        boolean joint = fillers.solvesTogether((int) loss.frames());
        long from = contextStart(channel, loss, wantedFrames, joint);
        long to = endBeforeUnusableLoss(channel, loss, contextEnd);
        List<Span> gaps = gapsOf(channel, from, to);
        int[] lane = channelsWith(gaps, from, to);
        double[][] samples = decode(lane, from, to);
        for (double[] laneChannel : samples) {
            for (Span gap : gaps) {
                Arrays.fill(laneChannel, gap.start(), gap.end(), 0);
            }
        }
        int[] intact = channelsWith(List.of(), from, to);
        double[][] witnesses = decode(Arrays.copyOf(intact, Math.min(intact.length, MOST_WITNESSES)), from, to);
        Past past = new TapePast(tape, lane, tape.oldestBefore(loss.start), from);
        Method method = fillers.fill(new Scene(samples, gaps, signal.rateHz(), from, witnesses, past));

        // Later gaps of the scene were solved only as context, unless they have most of their own.
        long keptTo = joint ? Math.min(loss.end + wantedFrames / 2, (loss.end + to) / 2) : loss.end;
        for (Span gap : gaps) {
            for (int i = 0; i < lane.length && from + gap.end() <= keptTo; i++) {
                tape.encode(lane[i], from + gap.start(), samples[i], gap.start(), gap.frames());
                reporter.repaired(lane[i], losses.removeFirst(lane[i]), method);
                if (!fillers.canBeContext(gap.frames())) {
                    lastLongFillEnd[lane[i]] = from + gap.end();
                }
            }
        }
    }

    private long contextStart(int channel, Loss loss, int wantedFrames, boolean joint) {
        long from = Math.max(tape.oldestBefore(loss.start), loss.start - wantedFrames);
        long atLeastFrom = loss.start - Math.round(SHORTEST_REAL_CONTEXT_SECONDS * signal.rateHz());
        return joint ? from : Math.max(from, Math.min(lastLongFillEnd[channel], atLeastFrom));
    }

    private long endBeforeUnusableLoss(int channel, Loss first, long contextEnd) {
        for (Loss next : losses.of(channel)) {
            if (next.start > first.start
                    && next.start < contextEnd
                    && (next.end >= contextEnd || !fillers.canShareScene((int) first.frames(), (int) next.frames()))) {
                return next.start;
            }
        }
        return contextEnd;
    }

    private List<Span> gapsOf(int channel, long from, long to) {
        List<Span> gaps = new ArrayList<>();
        for (Loss loss : losses.of(channel)) {
            if (loss.start < to) {
                gaps.add(new Span((int) Math.max(-1, loss.start - from), (int) (Math.min(loss.end, to + 1) - from)));
            }
        }
        return gaps;
    }

    /** Returns the channels that lost exactly these frames of the scene. */
    private int[] channelsWith(List<Span> gaps, long from, long to) {
        int[] channels = new int[signal.channels()];
        int count = 0;
        for (int channel = 0; channel < channels.length; channel++) {
            Loss first = losses.first(channel);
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

    private double[][] decode(int[] channels, long from, long to) {
        double[][] samples = new double[channels.length][];
        for (int i = 0; i < channels.length; i++) {
            samples[i] = tape.decode(channels[i], from, to);
        }
        return samples;
    }

    private record TapePast(Tape tape, int[] lane, long oldestFrame, long endFrame) implements Past {
        @Override
        public int frames() {
            return (int) (endFrame - oldestFrame);
        }

        @Override
        public void read(int channel, int from, double[] into, int offset, int count) {
            tape.decode(lane[channel], oldestFrame + from, into, offset, count);
        }
    }
}
