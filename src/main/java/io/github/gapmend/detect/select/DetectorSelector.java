package io.github.gapmend.detect.select;

import io.github.gapmend.detect.DamageDetector;
import io.github.gapmend.detect.Findings;
import io.github.gapmend.detect.block.BlockDetector;
import io.github.gapmend.detect.click.ClickDetector;
import io.github.gapmend.detect.discontinuity.DiscontinuityFinder;
import io.github.gapmend.detect.dropout.DropoutDetector;
import io.github.gapmend.detect.dropout.DropoutLocator;
import io.github.gapmend.detect.dropout.silence.FittedClassifier;
import io.github.gapmend.detect.invalid.InvalidFloatDetector;
import io.github.gapmend.detect.splice.SpliceDetector;
import io.github.gapmend.model.DamageKind;
import io.github.gapmend.model.Gap;
import io.github.gapmend.model.Settings;
import io.github.gapmend.pcm.SampleFormat;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** The list of all detectors. */
public final class DetectorSelector {
    private DetectorSelector() {}

    /** Returns new detectors for one stream. Where two report the same frames, the first report names the evidence. */
    public static List<DamageDetector> select(Settings settings, SampleFormat format, Findings findings) {
        List<DamageDetector> detectors = new ArrayList<>();
        Set<DamageKind> kinds = settings.enabled() && settings.detect() ? settings.find() : Set.of();
        if (kinds.contains(DamageKind.DROPOUTS)) {
            if (format.isFloat()) {
                detectors.add(new InvalidFloatDetector(format, findings));
            }
            detectors.add(new DropoutDetector(
                    format, new FittedClassifier(settings.sensitivity(), format.rateHz()), findings));
        }
        if (!Set.of(DamageKind.DROPOUTS).containsAll(kinds)) {
            DiscontinuityFinder finder = new DiscontinuityFinder(format, settings.sensitivity());
            // Blocks before splices, because each end of a block looks like a splice.
            if (kinds.contains(DamageKind.CLICKS)) {
                detectors.add(new ClickDetector(finder, findings));
            }
            if (kinds.contains(DamageKind.BLOCKS)) {
                detectors.add(new BlockDetector(format, finder, findings));
            }
            if (kinds.contains(DamageKind.SPLICES)) {
                detectors.add(new SpliceDetector(finder, findings));
            }
        }
        return detectors;
    }

    /**
     * Returns the damage that a point marker means.
     *
     * @param samples the audio around the point, as [channel][frame]
     * @param firstFrame the position of index 0 in the stream
     */
    public static Optional<Gap> locate(SampleFormat format, double[][] samples, long firstFrame, Gap point) {
        return DropoutLocator.locate(format, samples, firstFrame, point)
                .or(() -> GlitchLocator.locate(format, samples, firstFrame, point));
    }
}
