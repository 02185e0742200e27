package io.github.gapmend.detect.dropout;

import io.github.gapmend.detect.SampleWindow;
import io.github.gapmend.detect.dropout.run.DetectorParameters;
import io.github.gapmend.detect.dropout.run.DipFinder;
import io.github.gapmend.detect.dropout.run.FlatRunFinder;
import io.github.gapmend.detect.dropout.run.GapBounds;
import io.github.gapmend.detect.dropout.run.LevelHistory;
import io.github.gapmend.detect.dropout.run.Run;
import io.github.gapmend.detect.dropout.run.RunFinder;
import io.github.gapmend.detect.dropout.run.RunListener;
import io.github.gapmend.model.Channels;
import io.github.gapmend.model.Gap;
import io.github.gapmend.pcm.SampleFormat;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Finds the dropout that a point marker means. It scores nothing, because a marker is believed. */
public final class DropoutLocator implements RunListener {
    /** A label that was set with a mouse may miss a short dropout by this much. */
    private static final double NEAR_SECONDS = 0.02;

    private final GapBounds bounds;
    private final long pointFrame;
    private @Nullable Run open;
    private @Nullable Gap openGap;
    private @Nullable Gap nearest;
    private long nearestDistance;

    private DropoutLocator(DetectorParameters parameters, SampleWindow window, long pointFrame) {
        bounds = new GapBounds(parameters, window);
        this.pointFrame = pointFrame;
        nearestDistance = parameters.frames(NEAR_SECONDS);
    }

    /**
     * Returns the dropout at or very near a point.
     *
     * @param samples the audio around the point, as [channel][frame]
     * @param firstFrame the position of index 0 in the stream
     * @param point the marker, whose channels are the ones to look at
     */
    public static Optional<Gap> locate(SampleFormat format, double[][] samples, long firstFrame, Gap point) {
        DetectorParameters parameters = new DetectorParameters(format);
        SampleWindow window = new SampleWindow(samples);
        DropoutLocator locator = new DropoutLocator(parameters, window, point.startFrame() - firstFrame);
        for (int channel : point.channels().indices(format.channels())) {
            for (RunFinder finder : List.of(
                    new FlatRunFinder(parameters, window, channel, false, locator),
                    new FlatRunFinder(parameters, window, channel, true, locator),
                    new DipFinder(parameters, window, channel, new LevelHistory(parameters), locator))) {
                finder.scan();
                // Under a latency budget, the far end of a long dropout may not have come yet.
                if (locator.open != null && locator.open.isConstant()) {
                    locator.closed(locator.open.endingAt(window.endFrame()));
                }
                locator.open = null;
            }
        }
        return Optional.ofNullable(locator.nearest).map(gap -> {
            int[] shared = Arrays.stream(gap.channels().indices(format.channels()))
                    .filter(point.channels()::contains)
                    .toArray();
            Channels channels = GapBounds.toChannels(Arrays.copyOf(shared, format.channels()), shared.length);
            return new Gap(firstFrame + gap.startFrame(), firstFrame + gap.endFrame(), channels);
        });
    }

    @Override
    public void opened(Run run) {
        open = run;
        openGap = bounds.atStart(run);
    }

    @Override
    public void closed(Run found) {
        open = null;
        Run run = bounds.withExactEnd(found);
        long distance = Math.max(0, Math.max(run.start() - pointFrame, pointFrame - run.end()));
        if (openGap == null || distance > nearestDistance) {
            return;
        }
        Gap gap = bounds.atEnd(run, openGap, bounds.evidence(run));
        // A smear encloses a run of zeros, and is the whole of the dropout.
        if (nearest == null || distance < nearestDistance || gap.frames() > nearest.frames()) {
            nearest = gap;
            nearestDistance = distance;
        }
    }
}
