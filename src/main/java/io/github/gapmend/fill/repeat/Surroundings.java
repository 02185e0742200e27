package io.github.gapmend.fill.repeat;

import io.github.gapmend.fill.Span;
import java.util.ArrayList;
import java.util.List;

/** The columns next to a gap, against which other places on the timeline are held. */
final class Surroundings {
    // Two windows a side are enough: the search has weighed what lies further out.
    private static final int COLUMNS = 2;
    private static final double STEP_WINDOWS = 0.75;
    private static final double NEXT_COLUMN_WEIGHT = 0.6;
    private static final double LONGEST_DRIFT_SECONDS = 0.5;

    private final Timeline timeline;
    private final Spectrogram spectrogram;
    private final Side before;
    private final Side after;

    Surroundings(Timeline timeline, Spectrogram spectrogram) {
        this.timeline = timeline;
        this.spectrogram = spectrogram;
        Span gap = timeline.context().gap();
        int windowFrames = spectrogram.windowFrames();
        int stepFrames = (int) (STEP_WINDOWS * windowFrames);
        before = new Side(gap.start() - windowFrames, -stepFrames);
        after = new Side(gap.end(), stepFrames);
    }

    Passage passageAt(int shiftFrames, Match match) {
        return new Passage(shiftFrames, match, before.against(shiftFrames), after.against(shiftFrames));
    }

    /** Returns the mismatch in each band between the edges and the audio half a gap further out. */
    double[] drifts() {
        Span gap = timeline.context().gap();
        int frames = Math.min(gap.frames() / 2, timeline.context().framesIn(LONGEST_DRIFT_SECONDS));
        frames = Math.max(spectrogram.windowFrames(), frames);
        Likeness earlier = before.against(-Math.min(frames, before.outermostFrom() - timeline.start())).likeness;
        int roomAfter = timeline.end() - after.outermostFrom() - spectrogram.windowFrames();
        Likeness later = after.against(Math.min(frames, roomAfter)).likeness;
        return earlier.towards(later, 0.5).mismatches(Likeness.unityGains());
    }

    /** Returns the overall mismatch between the two edges. */
    double change() {
        Likeness likeness = new Likeness();
        if (!before.columns.isEmpty() && !after.columns.isEmpty()) {
            likeness.add(spectrogram, before.columns.get(0), after.columns.get(0), 1);
        }
        return likeness.mismatches(Likeness.unityGains())[Likeness.OVERALL];
    }

    private final class Side {
        private final int nearestFrom;
        private final int stepFrames;
        private final List<Column> columns = new ArrayList<>();

        Side(int nearestFrom, int stepFrames) {
            this.nearestFrom = nearestFrom;
            this.stepFrames = stepFrames;
            for (int from = nearestFrom; columns.size() < COLUMNS && isIntact(from); from += stepFrames) {
                columns.add(spectrogram.columnAt(timeline, from));
            }
        }

        int outermostFrom() {
            return nearestFrom + (columns.size() - 1) * stepFrames;
        }

        /** Where the shifted side falls in the gap, what the gap holds so far stands in for the lost audio. */
        Edge against(int shiftFrames) {
            Edge edge = new Edge(spectrogram);
            double weight = 1;
            for (int i = 0; i < columns.size(); i++) {
                Column theirs = spectrogram.columnAt(timeline, nearestFrom + i * stepFrames + shiftFrames);
                edge.add(columns.get(i), theirs, (float) weight);
                weight *= NEXT_COLUMN_WEIGHT;
            }
            return edge;
        }

        private boolean isIntact(int from) {
            return timeline.isIntact(from, from + spectrogram.windowFrames());
        }
    }
}
