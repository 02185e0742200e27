package io.github.gapmend.detect.click;

import io.github.gapmend.detect.Findings;
import io.github.gapmend.detect.discontinuity.Cut;
import io.github.gapmend.detect.discontinuity.Discontinuity;
import io.github.gapmend.detect.discontinuity.DiscontinuityDetector;
import io.github.gapmend.detect.discontinuity.DiscontinuityFinder;
import io.github.gapmend.detect.discontinuity.Excerpt;
import io.github.gapmend.model.Evidence;
import io.github.gapmend.model.Gap;
import java.util.Arrays;
import java.util.BitSet;

/** Finds clicks and bursts of noise. After both the sound goes on as it was, which it does not after an attack. */
public final class ClickDetector extends DiscontinuityDetector {
    // More error than this is left by a burst, unless the interpolation explains nearly all of it.
    private static final double MOST_REMAINDER_DB = 9;
    private static final double LEAST_EXPLAINED_DB = 35;
    // What a click leaves if there is no other near it.
    private static final double MOST_LONE_REMAINDER_DB = 3.5;
    private static final double LEAST_LONE_EXPLAINED_DB = 45;
    private static final double MOST_LEVEL_CHANGE_DB = 13;
    // The rain, drums and consonants of real recordings stay below this.
    private static final double LEAST_PROMINENCE_DB = 17;
    // A click that is larger than the waveform needs less, and so does a zero, since few samples are exactly that.
    private static final double LEAST_LARGE_PROMINENCE_DB = 14;
    private static final double LEAST_ZERO_PROMINENCE_DB = 6;
    // With this much over the sound before it, an attack may follow closely.
    private static final double ONE_SIDED_PROMINENCE_DB = 31;
    private static final int MOST_LARGE_FRAMES = 12;
    // A smaller correction is not heard.
    private static final double LEAST_SIZE_DB = -26;
    // Twelve standard deviations. Unrepaired clicks in the model's own frames allow little more.
    private static final double LEAST_GAIN_DB = 22;
    // A lone sample this far outside the waveform needs no quiet around it: it may be the first of a series.
    private static final double PLAIN_SIZE_DB = 9;
    private static final double RECURRENCE_SECONDS = 0.05;
    private static final double LEAST_RECURRING_GAIN_DB = 19;
    private static final int MOST_RECURRING_FRAMES = 3;
    private static final double LEAST_CUT_DB = 11;

    private static final double LEAST_END_STEP_DB = 19;
    // Besides the 2.5 standard errors that a short burst of white noise can show.
    private static final double MOST_CORRELATION = 0.1;
    private static final double CORRELATION_STANDARD_ERRORS = 2.5;

    private final Findings findings;
    private long lastClickFrame = Integer.MIN_VALUE;

    public ClickDetector(DiscontinuityFinder finder, Findings findings) {
        super(finder);
        this.findings = findings;
    }

    @Override
    protected int explain(Discontinuity found) {
        OutlierFit fit = new OutlierFit(found);
        if (fit.remainderDb() > Math.max(MOST_REMAINDER_DB, fit.gainDb() - LEAST_EXPLAINED_DB)) {
            return explainAsBurst(found);
        }
        int end = fit.start() + fit.frames();
        BitSet channels = fit.damagedChannels();
        if (channels.isEmpty()
                || !keepsLevel(found, end)
                || !(isIsolated(found, fit) || isOneOfSeries(found, fit))
                || fit.sizeDb() < LEAST_SIZE_DB + found.marginDb()
                || isCut(found, fit)) {
            return UNEXPLAINED;
        }
        Gap gap = found.audio().gap(fit.start(), end, channels);
        findings.damage(gap, Evidence.CLICK);
        fit.correctInPlace();
        lastClickFrame = gap.startFrame();
        return found.at();
    }

    private static boolean isIsolated(Discontinuity found, OutlierFit fit) {
        double prominenceDb = Math.min(fit.overBeforeDb(), fit.overAfterDb());
        if (fit.frames() == 1 && Arrays.stream(found.audio().samples()).allMatch(x -> x[fit.start()] == 0)) {
            return found.exceeds(prominenceDb, LEAST_ZERO_PROMINENCE_DB);
        }
        boolean large = fit.sizeDb() > 0 && fit.frames() <= MOST_LARGE_FRAMES;
        return fit.remainderDb() < Math.max(MOST_LONE_REMAINDER_DB, fit.gainDb() - LEAST_LONE_EXPLAINED_DB)
                && (found.exceeds(prominenceDb, large ? LEAST_LARGE_PROMINENCE_DB : LEAST_PROMINENCE_DB)
                        || (large && found.exceeds(fit.overBeforeDb(), ONE_SIDED_PROMINENCE_DB)));
    }

    private boolean isOneOfSeries(Discontinuity found, OutlierFit fit) {
        Excerpt audio = found.audio();
        if (audio.firstFrame() + found.at() - lastClickFrame < audio.framesIn(RECURRENCE_SECONDS)) {
            return fit.frames() <= MOST_RECURRING_FRAMES && fit.gainDb() > LEAST_RECURRING_GAIN_DB;
        }
        return fit.frames() == 1
                && fit.gainDb() > LEAST_GAIN_DB
                && (fit.sizeDb() > PLAIN_SIZE_DB + found.marginDb()
                        || (fit.sizeDb() > found.marginDb() && fit.overBeforeDb() > ONE_SIDED_PROMINENCE_DB));
    }

    /** Interpolation smooths a splice too. But there the frames that it would replace fit the sound after them. */
    private static boolean isCut(Discontinuity found, OutlierFit fit) {
        Excerpt audio = found.audio();
        return fit.frames() > 1
                && fit.start() + fit.frames() > found.at()
                && Cut.measure(audio, 0, found.at(), audio.length()).backwardDb() > LEAST_CUT_DB;
    }

    private int explainAsBurst(Discontinuity found) {
        NoiseBurst burst = NoiseBurst.fit(found);
        double chanceCorrelation = CORRELATION_STANDARD_ERRORS / Math.sqrt(burst.end() - found.at());
        if (burst.channels().isEmpty()
                || !found.exceeds(burst.endStepDb(), LEAST_END_STEP_DB)
                || Math.abs(burst.correlation()) > MOST_CORRELATION + chanceCorrelation
                || !keepsLevel(found, burst.end())) {
            return UNEXPLAINED;
        }
        findings.damage(found.audio().gap(found.at(), burst.end(), burst.channels()), Evidence.NOISE_BURST);
        return burst.end();
    }

    private static boolean keepsLevel(Discontinuity found, int end) {
        return Math.abs(found.levelChangeDb(end)) < MOST_LEVEL_CHANGE_DB;
    }
}
