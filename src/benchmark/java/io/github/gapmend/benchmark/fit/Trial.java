package io.github.gapmend.benchmark.fit;

import io.github.gapmend.model.Gap;
import java.util.List;

/**
 * A clip whose truth is known.
 *
 * @param kind what was done to it; a row of the printed table
 * @param lost the dropouts that were cut into it; none if it must stay as it is
 * @param audible those of them that should be found
 */
record Trial(String kind, Clip clip, List<Gap> lost, List<Gap> audible) {
    /** The kinds that hold nothing but the folder's own audio. */
    static final String ALONE = "alone";

    static final String IN_A_ROW = "in a row";

    /** The other kinds that have a weight of their own in the fit. */
    static final String PACKETS = "packets";

    static final String SYNTHETIC = "synthetic";
    static final String GATED = "gated";
    static final String THROUGH = "through ";
    static final String JOINED = "joined";
    static final String NOISE_GATE = "noise gate";

    static Trial undamaged(String kind, Clip clip) {
        return new Trial(kind, clip, List.of(), List.of());
    }
}
