package io.github.gapmend.fill.auto;

import io.github.gapmend.dsp.Vectors;
import io.github.gapmend.fill.Filler;
import io.github.gapmend.fill.GapContext;
import io.github.gapmend.fill.History;
import io.github.gapmend.fill.Span;
import io.github.gapmend.fill.pitch.PitchInterpolator;
import io.github.gapmend.fill.pitch.SpeechDetector;
import io.github.gapmend.fill.pitch.VoiceContext;
import io.github.gapmend.model.Method;
import java.util.List;

/** Replaces another filler's result by pitch interpolation, as far as the sound before a gap is speech. */
final class SpeechFiller extends FillerDecorator {
    // Within a period or two, autoregressive interpolation is closer to the truth.
    private static final double SHORTEST_SECONDS = 0.012;
    private static final double FULL_FROM_SECONDS = 0.02;
    // No pitch track runs through a gap that is longer than a syllable.
    private static final double FULL_TO_SECONDS = 0.3;
    private static final double LONGEST_SECONDS = 0.5;
    // Less than this holds no period.
    private static final double SHORTEST_SIDE_SECONDS = 0.004;
    // With both sides in sight the other fill is fair on speech and far better on music, so doubt goes its way.
    private static final double MARGIN_LOG_ODDS = 1;

    SpeechFiller(Filler general) {
        super(general);
    }

    @Override
    public Method fill(GapContext context) {
        Method method = wrapped.fill(context);
        if (method == Method.REPEAT || context.intactChannels().length > 0) {
            // A matching passage or an intact channel knows more than the edges do.
            return method;
        }
        int filledGaps = solvesTogether(context.gap().frames()) ? context.gaps().size() : 1;
        for (int index = filledGaps - 1; index >= 0; index--) {
            if (mixInVoice(context, index) > 0.5 && index == 0) {
                method = Method.EXTRAPOLATE;
            }
        }
        return method;
    }

    /** Returns the share of the gap's fill that was replaced. */
    private static double mixInVoice(GapContext context, int index) {
        List<Span> gaps = context.gaps();
        Span gap = gaps.get(index);
        double rateHz = context.rateHz();
        double seconds = gap.frames() / rateHz;
        double share = Vectors.ramp(seconds, SHORTEST_SECONDS, FULL_FROM_SECONDS)
                * Vectors.ramp(seconds, LONGEST_SECONDS, FULL_TO_SECONDS);
        int intactEnd = index + 1 < gaps.size() ? gaps.get(index + 1).start() : context.frames();
        if (share == 0 || Math.min(gap.start(), intactEnd - gap.end()) < SHORTEST_SIDE_SECONDS * rateHz) {
            return 0;
        }
        History audio = new HistoryWithContext(context);
        int start = context.history().frames() + gap.start();
        VoiceContext before =
                new VoiceContext(rateHz).show(context.samples(), gap.start(), audio.intactFramesBefore(start));
        share *= new SpeechDetector(rateHz, MARGIN_LOG_ODDS).speechShare(audio, start, before);
        if (share > 0) {
            VoiceContext after = VoiceContext.after(context.samples(), gap.end(), intactEnd, rateHz);
            PitchInterpolator.mixInto(context.samples(), gap, share, before, after, context.firstFrame() + gap.start());
        }
        return share;
    }

    /** A context's history and its samples as one stretch, in which its own gaps are not intact. */
    private record HistoryWithContext(GapContext context) implements History {
        @Override
        public int frames() {
            return context.history().frames() + context.frames();
        }

        @Override
        public void read(int channel, int from, double[] into, int offset, int count) {
            int start = from - context.history().frames();
            int older = Math.max(0, Math.min(count, -start));
            if (older > 0) {
                context.history().read(channel, from, into, offset, older);
            }
            System.arraycopy(context.samples()[channel], Math.max(0, start), into, offset + older, count - older);
        }

        @Override
        public int intactFramesBefore(int end) {
            int intact = context.history().intactFramesBefore(end);
            int inContext = end - context.history().frames();
            for (Span gap : context.gaps()) {
                if (gap.start() < inContext) {
                    intact = Math.min(intact, Math.max(0, inContext - gap.end()));
                }
            }
            return intact;
        }
    }
}
