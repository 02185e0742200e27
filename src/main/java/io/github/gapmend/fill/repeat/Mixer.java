package io.github.gapmend.fill.repeat;

import io.github.gapmend.fill.Span;
import io.github.gapmend.fill.StftResynthesis;
import java.util.Arrays;
import java.util.List;

/**
 * Mixes the fill that a gap holds with passages, one column at a time and band by band.
 *
 * <p>Waveforms that are not in phase would partly cancel, so it is the roots of their magnitudes that are averaged.
 * That also keeps out what only a minority has: a note with a share of a quarter comes out 24 dB down. The phases and
 * the stereo image come from a sum of the spectra in which the leading source prevails.
 */
final class Mixer implements StftResynthesis.Spectra {
    // A source with a smaller share is not worth its time.
    private static final double LEAST_SHARE = 1e-3;
    // Nor is a passage with a smaller share among the passages, judged over all bands.
    private static final double LEAST_CHANCE = 0.03;
    // Anything from 0.3 to 1 measures the same.
    private static final double SLIP_WEIGHT = 0.5;
    // Leaves a passage some say even when the fill's magnitudes are just the same.
    private static final double LEAST_NEWS = 1e-4;

    private final Timeline timeline;
    private final Spectrogram spectrogram;
    private final List<Passage> passages;
    private final Odds odds;
    private double loudness;
    private double loudnessFromFill;

    Mixer(Timeline timeline, Spectrogram spectrogram, List<Passage> passages, Odds odds) {
        this.timeline = timeline;
        this.spectrogram = spectrogram;
        this.passages = passages;
        this.odds = odds;
    }

    /** Returns whether passages gave more than half of the columns so far. */
    boolean isMostlyPassages() {
        return loudnessFromFill < loudness / 2;
    }

    @Override
    public double[][] spectraAt(int from) {
        Span gap = timeline.context().gap();
        double centre = from + spectrogram.windowFrames() / 2.0;
        double progress = Math.max(0, Math.min(1, (centre - gap.start()) / gap.frames()));
        Source[] sources = sourcesAt(from, progress);
        double[][] spectra = new double[timeline.context().channels()][spectrogram.windowFrames()];
        Column mixed = new Column(spectra, new float[spectrogram.bins()]);
        for (int band = 0; band < Spectrogram.BANDS; band++) {
            mixBand(sources, band, mixed);
        }
        mixed.imposeRoots();
        return spectra;
    }

    /** Returns the fill, and then the passages that stand a chance against the best of them. */
    private Source[] sourcesAt(int from, double progress) {
        double[] chances = new double[passages.size()];
        for (int i = 0; i < chances.length; i++) {
            Passage passage = passages.get(i);
            double mismatch = passage.likenessAt(progress).mismatch();
            chances[i] = Odds.ofPassage(passage.match, mismatch) + Odds.ofBand(mismatch, 1);
        }
        Odds.toShares(chances);
        Source[] sources = new Source[1 + chances.length];
        sources[0] = fillAt(from, progress);
        int count = 1;
        for (int i = 0; i < chances.length; i++) {
            if (chances[i] > LEAST_CHANCE) {
                sources[count++] = passageAt(passages.get(i), from, progress, sources[0].column);
            }
        }
        return Arrays.copyOf(sources, count);
    }

    private Source fillAt(int from, double progress) {
        Source fill = new Source(spectrogram.columnAt(timeline, from), Likeness.unityGains());
        for (int band = 0; band < Spectrogram.BANDS; band++) {
            fill.odds[band] = odds.ofFill(band, Math.min(progress, 1 - progress) * timeline.gapSeconds());
        }
        return fill;
    }

    private Source passageAt(Passage passage, int from, double progress, Column fill) {
        Likeness withEdges = passage.likenessAt(progress);
        Source source = new Source(spectrogram.columnAt(timeline, from + passage.shiftFrames), withEdges.gains());
        passage.equalise(source.column, source.gains, spectrogram, progress, timeline.gapSeconds());
        double[] edgeMismatches = withEdges.mismatches(source.gains);
        Likeness withFill = new Likeness();
        withFill.add(spectrogram, fill, source.column, 1);
        double[] news = withFill.mismatches(source.gains);
        double shared = Odds.ofPassage(passage.match, edgeMismatches[Likeness.OVERALL]);
        for (int band = 0; band < Spectrogram.BANDS; band++) {
            source.odds[band] =
                    shared + Odds.ofBand(edgeMismatches[band], source.gains[band]) + Odds.ofAgreement(news[band]);
            double slip = passage.slipAt(band, progress, timeline.gapSeconds());
            source.phaseSays[band] = phaseSay(news[band], slip);
        }
        return source;
    }

    /** A passage that is out of phase and brings no news leaves the phases to the fill, which continues the edges. */
    private static double phaseSay(double news, double slip) {
        double say = (news + LEAST_NEWS) / (news + LEAST_NEWS + SLIP_WEIGHT * slip);
        return say * say;
    }

    private void mixBand(Source[] sources, int band, Column mixed) {
        int from = spectrogram.bandStart(band);
        int to = spectrogram.bandStart(band + 1);
        double[] shares = new double[sources.length];
        for (int i = 0; i < sources.length; i++) {
            shares[i] = sources[i].odds[band];
        }
        Odds.toShares(shares);
        double rootLevel = 0;
        for (int i = 0; i < sources.length; i++) {
            if (shares[i] > LEAST_SHARE) {
                double gain = shares[i] * sources[i].gains[band];
                mixed.add(sources[i].column, gain, gain * gain * sources[i].phaseSays[band], from, to);
                rootLevel += gain * sources[i].column.rootLevel(from, to);
            }
        }
        // An average of spectra is flatter, and so quieter, than any of them.
        mixed.setRootLevel(rootLevel, from, to);
        loudness += rootLevel * rootLevel;
        loudnessFromFill += shares[0] * rootLevel * rootLevel;
    }

    /** A column on offer, with the gain of its roots, its odds and its say in the phases, for each band. */
    private static final class Source {
        final Column column;
        final double[] gains;
        final double[] phaseSays = Likeness.unityGains();
        final double[] odds = new double[Spectrogram.BANDS];

        Source(Column column, double[] gains) {
            this.column = column;
            this.gains = gains;
        }
    }
}
