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

    static final String LONG_ZEROS = "zeros to 300 ms";
    static final String LONGEST_ZEROS = "zeros to 1 s";
    static final String IN_A_QUICK_ROW = "in a quick row";
    static final String OTHER_SPEED = "other speed";
    static final String BACKWARDS = "backwards";
    static final String SYNTHETIC = "synthetic";
    static final String GATED = "gated";
    static final String THROUGH = "through ";
    static final String JOINED = "joined";
    static final String NOISE_GATE = "noise gate";

    /** Ends the name of each kind whose stream declares 8 bits. Any other declares 16, whatever it once had. */
    private static final String IN_8_BITS = " in 8 bits";

    /** Returns this trial as an 8-bit file would hold it. */
    Trial inEightBits() {
        return new Trial(kind + IN_8_BITS, clip.inEightBits(), lost, audible);
    }

    /** Returns the quantisation step that its stream declares. */
    double step() {
        return kind.endsWith(IN_8_BITS) ? 0x1p-7 : 0x1p-15;
    }

    static Trial undamaged(String kind, Clip clip) {
        return new Trial(kind, clip, List.of(), List.of());
    }
}
