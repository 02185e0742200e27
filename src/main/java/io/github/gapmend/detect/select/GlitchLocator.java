package io.github.gapmend.detect.select;

import io.github.gapmend.detect.DamageDetector;
import io.github.gapmend.detect.Findings;
import io.github.gapmend.detect.click.ClickDetector;
import io.github.gapmend.detect.discontinuity.DiscontinuityFinder;
import io.github.gapmend.detect.discontinuity.Excerpt;
import io.github.gapmend.detect.splice.SpliceDetector;
import io.github.gapmend.model.Gap;
import io.github.gapmend.pcm.SampleFormat;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** Finds the click or the joint that a point marker means. The marker stands in for much of the evidence. */
final class GlitchLocator {
    // A label that was set with a mouse may miss by this much.
    private static final double NEAR_SECONDS = 0.02;
    private static final double EXAMINED_SECONDS = 0.2;

    private GlitchLocator() {}

    /** Takes the arguments of {@link DetectorSelector#locate}. */
    static Optional<Gap> locate(SampleFormat format, double[][] samples, long firstFrame, Gap point) {
        int reach = Math.max(4 * Excerpt.sideFrames(format), (int) (EXAMINED_SECONDS * format.rateHz()));
        int at = (int) Math.min(samples[0].length, point.startFrame() - firstFrame);
        int from = Math.max(0, at - reach);
        int to = Math.max(from, Math.min(samples[0].length, at + reach));
        double[][] near = new double[samples.length][];
        Arrays.setAll(near, channel -> Arrays.copyOfRange(samples[channel], from, to));

        List<Gap> found = new ArrayList<>();
        Findings findings = (gap, evidence) -> found.add(gap);
        DiscontinuityFinder finder = new DiscontinuityFinder(format, 1);
        finder.startInMidSound();
        List<DamageDetector> detectors =
                List.of(new ClickDetector(finder, findings), new SpliceDetector(finder, findings));
        detectors.forEach(detector -> detector.accept(near, to - from));
        detectors.forEach(DamageDetector::finish);

        long origin = firstFrame + from;
        long marked = point.startFrame() - origin;
        return found.stream()
                .filter(gap -> distance(gap, marked) <= NEAR_SECONDS * format.rateHz())
                .min(Comparator.comparingLong(gap -> distance(gap, marked)))
                .map(gap -> new Gap(
                        origin + gap.startFrame(),
                        origin + gap.endFrame(),
                        point.channels().isAll() ? gap.channels() : point.channels()));
    }

    private static long distance(Gap gap, long frame) {
        return Math.max(0, Math.max(gap.startFrame() - frame, frame - gap.endFrame()));
    }
}
