package io.github.gapmend.detect.dropout.silence;

import io.github.gapmend.detect.dropout.edge.EdgeFeatures;
import io.github.gapmend.detect.dropout.run.Run;
import io.github.gapmend.model.Evidence;
import io.github.gapmend.model.Gap;
import org.jspecify.annotations.Nullable;

/**
 * A run with what has been measured of its edges.
 *
 * @param gap what would be filled
 * @param after null until the sound after the run has been measured
 */
public record Candidate(
        Run run,
        Gap gap,
        Evidence evidence,
        EdgeFeatures before,
        @Nullable EdgeFeatures after) {}
