package io.github.gapmend.detect;

import io.github.gapmend.model.Evidence;
import io.github.gapmend.model.Gap;
import io.github.gapmend.model.Suspect;

/** Takes a {@link DamageDetector}'s results. */
public interface Findings {
    /** These frames are lost. Gaps may come in any order; those that touch or overlap merge. */
    void damage(Gap gap, Evidence evidence);

    /** These frames looked lost and are to be left alone. */
    default void leftAlone(Suspect suspect) {}
}
