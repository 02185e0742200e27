package io.github.gapmend.report.listing;

import io.github.gapmend.model.Evidence;
import io.github.gapmend.model.Gap;
import io.github.gapmend.report.Words;
import javax.sound.sampled.AudioFormat;
import org.jspecify.annotations.Nullable;

/**
 * A gap that a scan came upon.
 *
 * @param format that of the recording
 * @param leftAlone why a repair would not touch it, or null if it would
 */
public record Finding(
        AudioFormat format,
        Gap gap,
        Evidence evidence,
        @Nullable String leftAlone) {
    double startSeconds() {
        return gap.startFrame() / (double) format.getFrameRate();
    }

    double endSeconds() {
        return gap.endFrame() / (double) format.getFrameRate();
    }

    /** Returns a time with enough places to lead back to the same frame: Audacity's six, or more at the highest rates. */
    String exactly(double seconds) {
        return Words.decimal(seconds, format.getFrameRate() < 900_000 ? 6 : 7);
    }
}
