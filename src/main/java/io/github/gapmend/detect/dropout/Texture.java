package io.github.gapmend.detect.dropout;

import io.github.gapmend.detect.SampleWindow;
import io.github.gapmend.model.Evidence;

/**
 * Tells whether short runs belong to the waveform around them. Clipping, rectifying and mixing square waves make flats
 * of many lengths, whereas a fault that recurs takes as many frames each time.
 */
final class Texture {
    /** Even ten faults a second seldom bring so many within the two sides. */
    private static final int CROWD = 3;
    /** A flat is comparable to a run if it is at least this share of its length. */
    private static final double COMPARABLE_SHARE = 0.25;
    /** A fault spans a zero crossing half of the time at most. */
    private static final double DEAD_BAND_SHARE = 0.85;
    /** Samples beside a fault may equal it by chance. */
    private static final int LENGTH_JITTER_FRAMES = 1;

    private final Scale scale;
    private final SampleWindow history;
    private int alike;
    private int unlike;
    private int risingCrossings;
    private int fallingCrossings;
    private boolean besideRest;

    Texture(Scale scale, SampleWindow history) {
        this.scale = scale;
        this.history = history;
    }

    /** Returns whether the waveform on the two sides of a short run is given to such runs. */
    boolean explains(Run run) {
        alike = 0;
        unlike = 0;
        risingCrossings = 0;
        fallingCrossings = 0;
        besideRest = false;
        countFlats(run, Math.max(history.firstFrame(), run.start - scale.timbreFrames), run.start - 1);
        countFlats(run, run.end, Math.min(history.endFrame(), run.end + scale.timbreFrames));
        if ((unlike >= CROWD && 2 * unlike > alike) || (besideRest && alike == 0) || isDeadBand()) {
            return true;
        }
        return Timbre.of(history, scale, run.channel, run.start - 1, -1).isDrawn()
                || Timbre.of(history, scale, run.channel, run.end, 1).isDrawn();
    }

    /** A dead band stalls a steady tone for equal times too, but only where it crosses zero, up and down by turns. */
    private boolean isDeadBand() {
        return Math.min(risingCrossings, fallingCrossings) >= CROWD
                && risingCrossings + fallingCrossings > DEAD_BAND_SHARE * (alike + unlike);
    }

    private void countFlats(Run run, long from, long to) {
        double band = run.isConstant() ? 0 : 4 * run.startFloor;
        long shortest = Math.max(3, Math.min(scale.cellFrames * 2L, Math.round(COMPARABLE_SHARE * run.frames())));
        for (long start = from; start < to; ) {
            double value = history.at(run.channel, start);
            boolean quiet = Math.abs(value) <= band;
            long end = start + 1;
            while (end < to
                    && (quiet
                            ? Math.abs(history.at(run.channel, end)) <= band
                            : history.at(run.channel, end) == value)) {
                end++;
            }
            boolean silent = quiet || Math.abs(value) <= scale.silenceLevel;
            // Coarse steps flatten every peak, which says nothing about a silence.
            long frames = silent ? end - start : run.evidence == Evidence.HELD_VALUE ? end - start - 1 : 0;
            besideRest |= frames >= scale.shortestRestFrames;
            if (frames >= shortest && start > from && end < to) {
                boolean same = Math.abs(frames - run.frames()) <= LENGTH_JITTER_FRAMES;
                alike += same ? 1 : 0;
                unlike += same ? 0 : 1;
                double entry = history.at(run.channel, start - 1);
                double exit = history.at(run.channel, end);
                risingCrossings += entry < 0 && exit > 0 ? 1 : 0;
                fallingCrossings += entry > 0 && exit < 0 ? 1 : 0;
            }
            start = end;
        }
    }
}
