package io.github.gapmend.detect.splice;

import io.github.gapmend.detect.Findings;
import io.github.gapmend.detect.discontinuity.Cut;
import io.github.gapmend.detect.discontinuity.Discontinuity;
import io.github.gapmend.detect.discontinuity.DiscontinuityDetector;
import io.github.gapmend.detect.discontinuity.DiscontinuityFinder;
import io.github.gapmend.detect.discontinuity.Excerpt;
import io.github.gapmend.model.Evidence;

/** Finds joints at which neither side predicts the other, and reports a few milliseconds around each as a gap. */
public final class SpliceDetector extends DiscontinuityDetector {
    // Long enough to turn a jump of the waveform into a bend that is not heard as a click.
    private static final double HALF_GAP_SECONDS = 0.0015;
    // Spares most attacks the cost of the full measure.
    private static final double LEAST_JUMP_DB = 5;
    private static final double LEAST_CUT_DB = 11;
    // A weak cut does not count in a sound that has just had much sharper edges of its own.
    private static final double LEAST_CUT_AND_RECENT_DB = 5;
    // A larger step is the start or the end of a sound.
    private static final double MOST_LEVEL_CHANGE_DB = 15;
    private static final double MOST_FLAT_SHARE = 0.6;

    private final Findings findings;

    public SpliceDetector(DiscontinuityFinder finder, Findings findings) {
        super(finder);
        this.findings = findings;
    }

    @Override
    protected int explain(Discontinuity found) {
        Excerpt audio = found.audio();
        int at = found.at();
        if (!found.exceeds(found.overLastDb(), LEAST_JUMP_DB)
                || Math.abs(found.levelChangeDb(at)) > MOST_LEVEL_CHANGE_DB
                || audio.flatShare(at, at + audio.sideFrames() / 2) > MOST_FLAT_SHARE) {
            return UNEXPLAINED;
        }
        Cut cut = Cut.measure(audio, 0, at, audio.length());
        if (cut.channels().isEmpty()
                || !found.exceeds(cut.weakerDb(), LEAST_CUT_DB)
                || !found.exceeds(cut.weakerDb() + found.overRecentDb(), LEAST_CUT_AND_RECENT_DB)) {
            return UNEXPLAINED;
        }
        int half = Math.max(1, audio.framesIn(HALF_GAP_SECONDS));
        findings.damage(audio.gap(at - half, at + half, cut.channels()), Evidence.SPLICE);
        return at + half;
    }
}
