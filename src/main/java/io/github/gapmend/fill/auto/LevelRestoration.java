package io.github.gapmend.fill.auto;

import io.github.gapmend.dsp.Stft;
import io.github.gapmend.dsp.Vectors;
import io.github.gapmend.dsp.Window;
import io.github.gapmend.fill.GapContext;
import io.github.gapmend.fill.InterpolatedShare;
import io.github.gapmend.fill.Span;
import io.github.gapmend.fill.StftResynthesis;
import java.util.SplittableRandom;
import org.apache.commons.math3.stat.StatUtils;

/**
 * Raises the bins in which an interpolation has faded to the level that lies between those of the two edges: by a gain
 * as far as that goes, and then with the edges' spectra at random phases.
 */
final class LevelRestoration implements StftResynthesis.Spectra {
    // Rounded up to a power of two: 46 ms at 44.1 kHz. Half of that resolves too few partials.
    private static final double SHORTEST_WINDOW_SECONDS = 0.0321;
    // The windows of the edges reach this share into the gap, where the interpolation is still good.
    private static final double EDGE_OVERLAP = 0.25;
    // More would raise what leaks into a bin from the edges.
    private static final double HIGHEST_POWER_GAIN = 9;
    // What is put back adds to the error of the waveform. A bin with this share of all the lost power gets half.
    private static final double HALVED_AT_SHARE = 0.01;
    // Overlap-add keeps about a third of the power of spectra with unrelated phases.
    private static final double NOISE_POWER_GAIN = 3;
    // The power in a well predicted bin falls this far below that of the edges by chance.
    private static final double PREDICTED_SHARE = 0.75;

    private final GapContext context;
    private final Stft stft;
    private final Edge before;
    private final Edge after;
    private final SplittableRandom random;
    private final InterpolatedShare outcome;

    private record Edge(int from, double[][] spectra, double[] powers) {}

    private LevelRestoration(GapContext context) {
        this.context = context;
        stft = stft(context);
        int size = stft.windowFrames();
        before = edge(context.gap().start() - size + (int) (EDGE_OVERLAP * size));
        after = edge(context.gap().end() - (int) (EDGE_OVERLAP * size));
        random = new SplittableRandom(context.firstFrame() + context.gap().start());
        outcome = new InterpolatedShare(size / 2, context.rateHz() / size);
    }

    /** Returns whether a gap has a window of context on both sides. */
    static boolean fits(GapContext context, Span gap) {
        return Math.min(gap.start(), context.frames() - gap.end())
                >= stft(context).windowFrames();
    }

    /** Changes the fill of the first gap, and returns how much of the level the interpolation had kept. */
    static InterpolatedShare apply(GapContext context) {
        LevelRestoration restoration = new LevelRestoration(context);
        StftResynthesis.rewrite(context, restoration.stft.windowFrames(), restoration);
        return restoration.outcome;
    }

    private static Stft stft(GapContext context) {
        return new Stft(context.framesIn(SHORTEST_WINDOW_SECONDS));
    }

    private Edge edge(int from) {
        double[][] spectra = stft.spectra(context.samples(), from);
        return new Edge(from, spectra, Stft.smoothedProducts(spectra, spectra));
    }

    @Override
    public double[][] spectraAt(int from) {
        double[][] spectra = stft.spectra(context.samples(), from);
        double[] powers = Stft.smoothedProducts(spectra, spectra);
        double progress = Vectors.ramp(from, before.from, after.from);
        double[] lost = lostPowers(powers, progress);
        double halvedAt = HALVED_AT_SHARE * StatUtils.sum(lost);
        double shareInGap = shareInGap(from);
        for (int bin = 1; bin < lost.length; bin++) {
            if (lost[bin] > 0 && powers[bin] > 0) {
                double restored = shareInGap * lost[bin] * halvedAt / (halvedAt + lost[bin]);
                restore(spectra, bin, powers[bin], restored, random.nextDouble() < progress ? after : before);
            }
        }
        return spectra;
    }

    private double[] lostPowers(double[] powers, double progress) {
        double[] lost = new double[powers.length];
        for (int bin = 1; bin < lost.length; bin++) {
            double magnitude = (1 - progress) * Math.sqrt(before.powers[bin]) + progress * Math.sqrt(after.powers[bin]);
            lost[bin] = Math.max(0, magnitude * magnitude - powers[bin]);
            outcome.add(bin, PREDICTED_SHARE * magnitude * magnitude, powers[bin]);
        }
        return lost;
    }

    private double shareInGap(int from) {
        double[] window = Window.hann(stft.windowFrames());
        int first = Math.max(0, context.gap().start() - from);
        int end = Math.min(window.length, context.gap().end() - from);
        return Vectors.energy(window, first, end) / Vectors.energy(window, 0, window.length);
    }

    /** All channels get the same gain and the same turn of phase, which keeps the image. */
    private void restore(double[][] spectra, int bin, double power, double added, Edge source) {
        double powerGain = Math.min(HIGHEST_POWER_GAIN, 1 + added / power);
        double gain = Math.sqrt(powerGain);
        double noisePower = NOISE_POWER_GAIN * Math.max(0, power + added - powerGain * power);
        double noiseGain = source.powers[bin] > 0 ? Math.sqrt(noisePower / source.powers[bin]) : 0;
        // Quarter turns serve as well as any angle, and need no sines.
        int turn = random.nextInt(4);
        double cosine = noiseGain * ((1 - turn) % 2);
        double sine = noiseGain * ((2 - turn) % 2);
        for (int channel = 0; channel < spectra.length; channel++) {
            double[] x = spectra[channel];
            double[] noise = source.spectra[channel];
            x[2 * bin] = gain * x[2 * bin] + cosine * noise[2 * bin] - sine * noise[2 * bin + 1];
            x[2 * bin + 1] = gain * x[2 * bin + 1] + cosine * noise[2 * bin + 1] + sine * noise[2 * bin];
        }
    }
}
