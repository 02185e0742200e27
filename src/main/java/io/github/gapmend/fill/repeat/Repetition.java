package io.github.gapmend.fill.repeat;

import io.github.gapmend.fill.GapContext;
import io.github.gapmend.fill.InterpolatedShare;
import io.github.gapmend.fill.StftResynthesis;
import java.util.ArrayList;
import java.util.List;

/** Fills a context's first gap from passages, in its history or its context, whose surroundings match those of the gap. */
public final class Repetition {
    // These come to 23 and 46 ms at 44.1 kHz. The longer smears drum hits; in the shorter, a steady chord's partials
    // beat and seem unsteady.
    private static final double MIXING_WINDOW_SECONDS = 0.0161;
    private static final double STEADINESS_WINDOW_SECONDS = 0.0321;
    // A longer gap needs more evidence; beyond a second, context says little more.
    private static final double LEAST_CONTEXT_SECONDS = 0.12;
    private static final double MOST_CONTEXT_SECONDS = 1;
    // Twice as many passages gain under 0.05 dB.
    private static final int MOST_PASSAGES = 4;
    // A blend can weigh a doubtful passage down, up to the doubt at which its odds vanish. A paste is all or nothing.
    private static final double MOST_DOUBT_TO_BLEND = 1.3;
    private static final double MOST_DOUBT_TO_PASTE = 0.75;
    // In log odds over a fill made from the edges. With no lead, some pastes into solos hold a wrong note.
    private static final double LEAD_TO_PASTE = 1;

    private final Timeline timeline;
    private final Spectrogram spectrogram;

    private Repetition(GapContext context) {
        timeline = new Timeline(context);
        spectrogram = new Spectrogram(context.rateHz(), MIXING_WINDOW_SECONDS);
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
    public static boolean improve(GapContext context, InterpolatedShare interpolated) {
        return new Repetition(context).blend(interpolated);
    }

    private boolean pasteBest() {
        Passage best = null;
        double bestOdds =
                odds(InterpolatedShare.NOTHING).ofFill(Likeness.OVERALL, timeline.gapSeconds() / 2) + LEAD_TO_PASTE;
        for (Passage passage : find(MOST_DOUBT_TO_PASTE)) {
            double mismatch = Math.max(
                    passage.likenessAt(0).mismatch(), passage.likenessAt(1).mismatch());
            double odds = Odds.ofPassage(passage.match, mismatch) + Odds.ofBand(mismatch, 1);
            if (odds > bestOdds) {
                best = passage;
                bestOdds = odds;
            }
        }
        if (best == null) {
            return false;
        }
        Paste.write(timeline, best.shiftFrames);
        return true;
    }

    private boolean blend(InterpolatedShare interpolated) {
        List<Passage> passages = find(MOST_DOUBT_TO_BLEND);
        if (passages.isEmpty()) {
            return false;
        }
        Mixer mixer = new Mixer(timeline, spectrogram, passages, odds(interpolated));
        StftResynthesis.rewrite(timeline.context(), spectrogram.windowFrames(), mixer);
        return mixer.isMostlyPassages();
    }

    private Odds odds(InterpolatedShare interpolated) {
        Spectrogram fine = new Spectrogram(timeline.context().rateHz(), STEADINESS_WINDOW_SECONDS);
        return new Odds(new Surroundings(timeline, fine), interpolated);
    }

    private List<Passage> find(double mostDoubt) {
        GapContext context = timeline.context();
        int contextFrames = contextFrames(context.gap().frames(), context.rateHz());
        Sketch sketch = new Sketch(timeline);
        Aligner aligner = new Aligner(timeline, sketch);
        Surroundings surroundings = new Surroundings(timeline, spectrogram);
        List<Passage> passages = new ArrayList<>();
        for (Match match : new Search(timeline, sketch).best(MOST_PASSAGES, mostDoubt, contextFrames)) {
            passages.add(surroundings.passageAt(aligner.align(match.roughShiftFrames()), match));
        }
        return passages;
    }
}
