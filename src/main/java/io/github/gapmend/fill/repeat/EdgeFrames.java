package io.github.gapmend.fill.repeat;

import io.github.gapmend.fill.Span;
import io.github.gapmend.fill.repeat.search.Match;
import io.github.gapmend.fill.repeat.search.Timeline;
import java.util.ArrayList;
import java.util.List;

/** The frames next to a gap, with which other places on the timeline are compared. */
final class EdgeFrames {
    // Two windows a side are enough: the search has weighed what lies further out.
    private static final int FRAMES_PER_SIDE = 2;
    private static final double STEP_WINDOWS = 0.75;
    private static final double NEXT_FRAME_WEIGHT = 0.6;
    private static final double LONGEST_LAG_SECONDS = 0.5;

    private final Timeline timeline;
    private final BandLayout layout;
    private final Edge before;
    private final Edge after;

    EdgeFrames(Timeline timeline, BandLayout layout) {
        this.timeline = timeline;
        this.layout = layout;
        Span gap = timeline.context().gap();
        int windowFrames = layout.windowFrames();
        int stepFrames = (int) (STEP_WINDOWS * windowFrames);
        before = new Edge(gap.start() - windowFrames, -stepFrames);
        after = new Edge(gap.end(), stepFrames);
    }

    Passage passageAt(int shiftFrames, Match match) {
        return new Passage(shiftFrames, match, before.against(shiftFrames), after.against(shiftFrames));
    }

    /** Returns the mismatch in each band between the edges and the audio half a gap further out. */
    double[] selfMismatches() {
        Span gap = timeline.context().gap();
        int lagFrames = Math.min(gap.frames() / 2, timeline.context().framesIn(LONGEST_LAG_SECONDS));
        lagFrames = Math.max(layout.windowFrames(), lagFrames);
        BandSimilarity earlier =
                before.against(-Math.min(lagFrames, before.outermostFrom() - timeline.start())).similarity;
        int roomAfter = timeline.end() - after.outermostFrom() - layout.windowFrames();
        BandSimilarity later = after.against(Math.min(lagFrames, roomAfter)).similarity;
        return earlier.towards(later, 0.5).mismatches(BandSimilarity.unityGains());
    }

    /** Returns the overall mismatch between the two edges. */
    double edgeMismatch() {
        BandSimilarity similarity = new BandSimilarity();
        if (!before.frames.isEmpty() && !after.frames.isEmpty()) {
            similarity.add(layout, before.frames.get(0), after.frames.get(0), 1);
        }
        return similarity.mismatches(BandSimilarity.unityGains())[BandSimilarity.OVERALL];
    }

    private final class Edge {
        private final int nearestFrom;
        private final int stepFrames;
        private final List<StftFrame> frames = new ArrayList<>();

        Edge(int nearestFrom, int stepFrames) {
            this.nearestFrom = nearestFrom;
            this.stepFrames = stepFrames;
            for (int from = nearestFrom; frames.size() < FRAMES_PER_SIDE && isIntact(from); from += stepFrames) {
                frames.add(layout.frameAt(timeline, from));
            }
        }

        int outermostFrom() {
            return nearestFrom + (frames.size() - 1) * stepFrames;
        }

        /** Where the shifted side falls in the gap, what the gap holds so far stands in for the lost audio. */
        EdgeComparison against(int shiftFrames) {
            EdgeComparison edge = new EdgeComparison(layout);
            double weight = 1;
            for (int i = 0; i < frames.size(); i++) {
                StftFrame theirs = layout.frameAt(timeline, nearestFrom + i * stepFrames + shiftFrames);
                edge.add(frames.get(i), theirs, (float) weight);
                weight *= NEXT_FRAME_WEIGHT;
            }
            return edge;
        }

        private boolean isIntact(int from) {
            return timeline.isIntact(from, from + layout.windowFrames());
        }
    }
}
