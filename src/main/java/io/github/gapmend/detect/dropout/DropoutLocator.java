package io.github.gapmend.detect.dropout;

import io.github.gapmend.detect.SampleWindow;
import io.github.gapmend.model.Gap;
import io.github.gapmend.pcm.SampleFormat;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/** Finds the dropout that a point marker means. It asks for no evidence of damage, because a marker is believed. */
public final class DropoutLocator {
    /** A label that was set with a mouse may miss a short dropout by this much. */
    private static final double NEAR_SECONDS = 0.02;

    private final Scale scale;
    private final SampleWindow history;
    private final Extent extent;
    private final List<Run> runs = new ArrayList<>();

    private DropoutLocator(SampleFormat signal, double[][] samples) {
        scale = new Scale(signal);
        history = new SampleWindow(samples);
        extent = new Extent(scale, history);
    }

    /**
     * Returns the dropout at or very near a point.
     *
     * @param samples the audio around the point, as [channel][frame]
     * @param firstFrame the position of index 0 in the stream
     * @param point the marker, whose channels are the ones to look at
     */
    public static Optional<Gap> locate(SampleFormat signal, double[][] samples, long firstFrame, Gap point) {
        DropoutLocator locator = new DropoutLocator(signal, samples);
        for (int channel : point.channels().indices(signal.channels())) {
            locator.findRuns(channel);
        }
        return locator.nearestGap(point.startFrame() - firstFrame).map(gap -> {
            int[] shared = Arrays.stream(gap.channels().indices(signal.channels()))
                    .filter(point.channels()::contains)
                    .toArray();
            return new Gap(
                    firstFrame + gap.startFrame(),
                    firstFrame + gap.endFrame(),
                    Extent.toChannels(Arrays.copyOf(shared, signal.channels()), shared.length));
        });
    }

    private void findRuns(int channel) {
        Consumer<Run> keep = run -> {
            Run kept = new Run();
            kept.copy(run);
            kept.end = Math.min(run.end, history.endFrame());
            if (kept.frames() < history.endFrame() - 1) {
                runs.add(kept);
            }
        };
        ConstantRunFinder constant = new ConstantRunFinder(scale, history, channel, keep);
        constant.scan(0, history.endFrame());
        // Under a latency budget, the far end of a long dropout may not have come yet.
        Optional.ofNullable(constant.openRun()).ifPresent(keep);
        new QuietRunFinder(scale, history, channel, new Loudness(scale), keep).scan(history.endFrame());
    }

    private Optional<Gap> nearestGap(long frame) {
        runs.removeIf(run -> distance(run, frame) > scale.frames(NEAR_SECONDS));
        runs.removeIf(run -> !run.isConstant() && !isOwnDropout(run));
        // A smear encloses a run of zeros, and is the whole of the dropout.
        return runs.stream()
                .min(Comparator.<Run>comparingLong(run -> distance(run, frame)).thenComparingLong(run -> -run.frames()))
                .map(run -> extent.gap(run, run.end));
    }

    private boolean isOwnDropout(Run quiet) {
        if (quiet.frames() >= scale.settlingFrames) {
            extent.sharpenEnd(quiet);
        }
        return !extent.isMerelyConstant(quiet);
    }

    private static long distance(Run run, long frame) {
        return Math.max(0, Math.max(run.start - frame, frame - run.end));
    }
}
