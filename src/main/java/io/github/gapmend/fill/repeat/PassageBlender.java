package io.github.gapmend.fill.repeat;

import io.github.gapmend.dsp.Vectors;
import io.github.gapmend.fill.Span;
import io.github.gapmend.fill.StftResynthesis;
import io.github.gapmend.fill.repeat.search.Timeline;
import java.util.Arrays;
import java.util.List;

/**
 * Mixes the fill that a gap holds with passages, one frame at a time and band by band.
 *
 * <p>Waveforms that are not in phase would partly cancel, so the square roots of their magnitudes are averaged.
 * That also keeps out what only a minority has: a note with a share of a quarter comes out 24 dB down. The phases and
 * the stereo image come from a sum of the spectra in which the leading source prevails.
 */
final class PassageBlender implements StftResynthesis.Spectra {
    // A source with a smaller share is not worth its time.
    private static final double LEAST_SHARE = 1e-3;
    // Nor is a passage with a smaller share among the passages, judged over all bands.
    private static final double LEAST_PASSAGE_SHARE = 0.06;
    // Anything from 0.3 to 1 measures the same.
    private static final double PHASE_ERROR_WEIGHT = 0.5;
    // Leaves a passage some phase weight even when the fill's magnitudes are just the same.
    private static final double LEAST_NOVELTY = 1e-4;

    private final Timeline timeline;
    private final BandLayout layout;
    private final List<Passage> passages;
    private final MixWeights logWeights;
    // One for each source, used again for every window.
    private final StftFrame[] frames;
    private double total;
    private double totalFromFill;

    PassageBlender(Timeline timeline, BandLayout layout, List<Passage> passages, MixWeights logWeights) {
        this.timeline = timeline;
        this.layout = layout;
        this.passages = passages;
        this.logWeights = logWeights;
        frames = new StftFrame[1 + passages.size()];
        for (int i = 0; i < frames.length; i++) {
            frames[i] = new StftFrame(timeline.context().channels(), layout.windowFrames());
        }
    }

    /** Returns whether passages gave more than half of the frames so far. */
    boolean isMostlyPassages() {
        return totalFromFill < total / 2;
    }

    @Override
    public double[][] spectraAt(int from) {
        Span gap = timeline.context().gap();
        double centre = from + layout.windowFrames() / 2.0;
        double progress = Vectors.ramp(centre, gap.start(), gap.end());
        Source[] sources = sourcesAt(from, progress);
        StftFrame mixed = new StftFrame(timeline.context().channels(), layout.windowFrames());
        for (int band = 0; band < BandLayout.BANDS; band++) {
            mixBand(sources, band, mixed);
        }
        mixed.imposeLoudness();
        return mixed.spectra;
    }

    /** Returns the fill, and then the passages that have a useful share among them. */
    private Source[] sourcesAt(int from, double progress) {
        double[] passageShares = new double[passages.size()];
        for (int i = 0; i < passageShares.length; i++) {
            Passage passage = passages.get(i);
            double mismatch = passage.similarityAt(progress).mismatch();
            passageShares[i] = MixWeights.ofPassage(passage.match, mismatch) + MixWeights.ofBand(mismatch, 1);
        }
        MixWeights.softmax(passageShares);
        Source[] sources = new Source[1 + passageShares.length];
        sources[0] = fillAt(from, progress);
        int count = 1;
        for (int i = 0; i < passageShares.length; i++) {
            if (passageShares[i] > LEAST_PASSAGE_SHARE) {
                sources[count++] = passageAt(i, from, progress);
            }
        }
        return Arrays.copyOf(sources, count);
    }

    private Source fillAt(int from, double progress) {
        Source fill = new Source(layout.frameAt(timeline, from, frames[0]), BandSimilarity.unityGains(), 0);
        for (int band = 0; band < BandLayout.BANDS; band++) {
            fill.logWeights[band] = logWeights.ofFill(band, Math.min(progress, 1 - progress) * timeline.gapSeconds());
        }
        return fill;
    }

    private Source passageAt(int index, int from, double progress) {
        Passage passage = passages.get(index);
        StftFrame frame = layout.frameAt(timeline, from + passage.shiftFrames, frames[1 + index]);
        BandSimilarity withEdges = passage.similarityAt(progress);
        Source source = new Source(frame, withEdges.gains(), MixWeights.ofDoubt(passage.match));
        passage.equalise(source.frame, progress, timeline.gapSeconds());
        double[] edgeMismatches = withEdges.mismatches(source.gains);
        BandSimilarity withFill = new BandSimilarity();
        withFill.add(layout, frames[0], frame, 1);
        double[] novelty = withFill.mismatches(source.gains);
        double shared = MixWeights.ofPassage(passage.match, edgeMismatches[BandSimilarity.OVERALL]);
        for (int band = 0; band < BandLayout.BANDS; band++) {
            source.logWeights[band] = shared
                    + MixWeights.ofBand(edgeMismatches[band], source.gains[band])
                    + MixWeights.ofAgreement(novelty[band]);
            double phaseError = passage.phaseErrorAt(band, progress, timeline.gapSeconds());
            source.phaseWeights[band] = phaseWeight(novelty[band], phaseError);
        }
        return source;
    }

    /** Keeps the fill's phase, which continues the edges, where a passage is out of phase and adds nothing. */
    private static double phaseWeight(double novelty, double phaseError) {
        double weight = (novelty + LEAST_NOVELTY) / (novelty + LEAST_NOVELTY + PHASE_ERROR_WEIGHT * phaseError);
        return weight * weight;
    }

    /** A doubtful passage has a say in the band's level, which carries the rhythm, but not in its bins. */
    private void mixBand(Source[] sources, int band, StftFrame mixed) {
        int from = layout.bandStart(band);
        int to = layout.bandStart(band + 1);
        double[] levelShares = new double[sources.length];
        double[] binShares = new double[sources.length];
        for (int i = 0; i < sources.length; i++) {
            levelShares[i] = sources[i].logWeights[band];
            binShares[i] = levelShares[i] + sources[i].logDoubt;
        }
        MixWeights.softmax(levelShares);
        MixWeights.softmax(binShares);
        // A mean of roots, so that one loud source does not set the level.
        double meanRoot = 0;
        for (int i = 0; i < sources.length; i++) {
            Source source = sources[i];
            meanRoot += levelShares[i] * Math.sqrt(source.gains[band] * source.frame.bandLoudness(from, to));
            if (binShares[i] > LEAST_SHARE) {
                double gain = binShares[i] * source.gains[band];
                mixed.add(source.frame, gain, gain * gain * source.phaseWeights[band], from, to);
            }
        }
        double bandLoudness = meanRoot * meanRoot;
        mixed.setBandLoudness(bandLoudness, from, to);
        total += bandLoudness * bandLoudness;
        totalFromFill += binShares[0] * bandLoudness * bandLoudness;
    }

    /** A frame to mix, with its loudness gain, log weight and phase weight for each band. */
    private static final class Source {
        final StftFrame frame;
        final double[] gains;
        final double logDoubt;
        final double[] phaseWeights = BandSimilarity.unityGains();
        final double[] logWeights = new double[BandLayout.BANDS];

        Source(StftFrame frame, double[] gains, double logDoubt) {
            this.frame = frame;
            this.gains = gains;
            this.logDoubt = logDoubt;
        }
    }
}
