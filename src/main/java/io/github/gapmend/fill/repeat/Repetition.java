package io.github.gapmend.fill.repeat;

import io.github.gapmend.fill.GapContext;
import io.github.gapmend.fill.InterpolatedShare;
import io.github.gapmend.fill.StftResynthesis;
import io.github.gapmend.fill.repeat.search.Aligner;
import io.github.gapmend.fill.repeat.search.Match;
import io.github.gapmend.fill.repeat.search.PassageSearch;
import io.github.gapmend.fill.repeat.search.SearchFeatures;
import io.github.gapmend.fill.repeat.search.Timeline;
import java.util.ArrayList;
import java.util.List;

/** Fills a context's first gap from passages, in its history or its context, whose surroundings match those of the gap. */
public final class Repetition {
    // These come to 23 and 46 ms at 44.1 kHz. The longer smears drum hits; in the shorter, a steady chord's partials
    // beat and seem unsteady.
    private static final double MIXING_WINDOW_SECONDS = 0.0161;
    private static final double STEADINESS_WINDOW_SECONDS = 0.0321;
    // A longer gap needs more evidence; beyond a second, more adds little.
    private static final double LEAST_CONTEXT_SECONDS = 0.12;
    private static final double MOST_CONTEXT_SECONDS = 1;
    // Half as many lose 0.04 dB.
    private static final int MOST_PASSAGES = 8;
    // A shorter gap holds no rhythm, and gains nothing from many passages or from doubtful ones.
    private static final double SHORTEST_RHYTHM_SECONDS = 0.06;
    // A blend takes only the levels of a doubtful passage. A paste is all or nothing.
    private static final double MOST_CHANCE_RATIO_FOR_LEVELS = 3;
    private static final double MOST_CHANCE_RATIO_FOR_BINS = 1.3;
    private static final double MOST_CHANCE_RATIO_TO_PASTE = 0.75;
    // In log weight, over a fill made from the edges. With no margin, some pastes into solos hold a wrong note.
    private static final double MARGIN_TO_PASTE = 1;

    private final Timeline timeline;
    private final BandLayout layout;

    private Repetition(GapContext context) {
        timeline = new Timeline(context);
        layout = new BandLayout(context.rateHz(), MIXING_WINDOW_SECONDS);
    }

    /** Returns the context that is compared on each side of a gap. */
    public static int contextFrames(int gapFrames, double rateHz) {
        return (int) Math.min(MOST_CONTEXT_SECONDS * rateHz, LEAST_CONTEXT_SECONDS * rateHz + gapFrames);
    }

    /** Pastes the best passage into the gap. Returns false, with nothing changed, if no passage fits. */
    public static boolean paste(GapContext context) {
        return new Repetition(context).pasteBest();
    }

    /**
     * Blends passages into the fill that the gap already holds, as far as they explain the surroundings better. With no
     * such passage nothing changes.
     *
     * @param interpolated how much of that fill came from autoregressive interpolation
     * @return whether passages gave most of the result
     */
    public static boolean blend(GapContext context, InterpolatedShare interpolated) {
        return new Repetition(context).blendPassages(interpolated);
    }

    private boolean pasteBest() {
        Passage best = null;
        double bestLogWeight =
                weights(InterpolatedShare.NOTHING).ofFill(BandSimilarity.OVERALL, timeline.gapSeconds() / 2)
                        + MARGIN_TO_PASTE;
        for (Passage passage : find(MOST_PASSAGES / 2, MOST_CHANCE_RATIO_TO_PASTE)) {
            double mismatch = Math.max(
                    passage.similarityAt(0).mismatch(), passage.similarityAt(1).mismatch());
            double logWeight = MixWeights.ofPassage(passage.match, mismatch)
                    + MixWeights.ofDoubt(passage.match)
                    + MixWeights.ofBand(mismatch, 1);
            if (logWeight > bestLogWeight) {
                best = passage;
                bestLogWeight = logWeight;
            }
        }
        if (best == null) {
            return false;
        }
        PassagePaster.write(timeline, best.shiftFrames);
        return true;
    }

    private boolean blendPassages(InterpolatedShare interpolated) {
        List<Passage> passages = timeline.gapSeconds() < SHORTEST_RHYTHM_SECONDS
                ? find(MOST_PASSAGES / 2, MOST_CHANCE_RATIO_FOR_BINS)
                : find(MOST_PASSAGES, MOST_CHANCE_RATIO_FOR_LEVELS);
        if (passages.isEmpty()) {
            return false;
        }
        PassageBlender blender = new PassageBlender(timeline, layout, passages, weights(interpolated));
        StftResynthesis.rewrite(timeline.context(), layout.windowFrames(), blender);
        return blender.isMostlyPassages();
    }

    private MixWeights weights(InterpolatedShare interpolated) {
        BandLayout fine = new BandLayout(timeline.context().rateHz(), STEADINESS_WINDOW_SECONDS);
        return new MixWeights(new EdgeFrames(timeline, fine), interpolated);
    }

    private List<Passage> find(int most, double mostChanceRatio) {
        GapContext context = timeline.context();
        int contextFrames = contextFrames(context.gap().frames(), context.rateHz());
        SearchFeatures features = new SearchFeatures(timeline);
        Aligner aligner = new Aligner(timeline, features);
        EdgeFrames surroundings = new EdgeFrames(timeline, layout);
        List<Passage> passages = new ArrayList<>();
        for (Match match : new PassageSearch(timeline, features).best(most, mostChanceRatio, contextFrames)) {
            int roughFrames = match.roughShiftFrames();
            boolean lendsPhases = match.chanceRatio() < MOST_CHANCE_RATIO_FOR_BINS;
            passages.add(surroundings.passageAt(lendsPhases ? aligner.align(roughFrames) : roughFrames, match));
        }
        return passages;
    }
}
