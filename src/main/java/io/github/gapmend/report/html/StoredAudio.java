package io.github.gapmend.report.html;

import io.github.gapmend.retime.TimeMap;
import java.nio.file.Path;

/**
 * Samples that lie in a file, and stay there until the page has been written.
 *
 * @param timeMap where the frames of the input lie in it
 */
public record StoredAudio(Path file, long firstByte, TimeMap timeMap) {
    public StoredAudio(Path file, long firstByte) {
        this(file, firstByte, new TimeMap());
    }
}
