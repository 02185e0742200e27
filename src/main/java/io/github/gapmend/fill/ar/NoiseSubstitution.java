package io.github.gapmend.fill.ar;

import io.github.gapmend.dsp.Stft;
import io.github.gapmend.dsp.Vectors;
import io.github.gapmend.dsp.Window;
import io.github.gapmend.fill.EdgeCrossfade;
import io.github.gapmend.fill.GapContext;
import io.github.gapmend.fill.Span;
import java.util.SplittableRandom;

/**
 * Puts back the faint, high bands that an interpolation cannot predict and so leaves empty. The noise is the audio beside
 * the gap with random phases, alike in all channels, so it has that audio's spectrum and image.
 */
final class NoiseSubstitution {
    private static final double FRAME_SECONDS = 0.004;
    // About 15 ms of each side: any further, and it is another sound.
    private static final int FRAMES_A_SIDE = 4;
    // Bands of half an octave, where they are wider than the fewest bins.
    private static final double BAND_RATIO = Math.sqrt(2);
    private static final int FEWEST_BINS = 2;
    // A band that kept more than this share of its power was predicted, and noise would only roughen it.
    private static final double MOST_KEPT_SHARE = 0.5;
    // Noise adds to the error of the waveform, which counts less the longer the gap. The share of the lost power
    // that is put back grows with the square of the length, and is whole here.
    private static final double WHOLE_AT_SECONDS = 0.09;
    private static final double EDGE_SECONDS = 0.001;

    private final GapContext context;
    private final Span gap;
    private final Stft stft;
    private final int hop;

    private NoiseSubstitution(GapContext context, Span gap, Stft stft) {
        this.context = context;
        this.gap = gap;
        this.stft = stft;
        hop = stft.windowFrames() / 2;
    }

    /** Adds to the fill of one gap, unless that is too short for a hole to be heard. */
    static void apply(GapContext context, Span gap) {
        Stft stft = new Stft(context.framesIn(FRAME_SECONDS));
        int sideFrames = (FRAMES_A_SIDE + 1) * stft.windowFrames() / 2;
        if (2 * gap.frames() >= 3 * stft.windowFrames()
                && Math.min(gap.start(), context.frames() - gap.end()) >= sideFrames) {
            new NoiseSubstitution(context, gap, stft).apply(sideFrames);
        }
    }

    private void apply(int sideFrames) {
        double[][][] before = spectra(gap.start() - sideFrames, FRAMES_A_SIDE);
        double[][][] after = spectra(gap.end(), FRAMES_A_SIDE);
        int inside = gap.frames() / hop - 1;
        double[][][] filled = spectra(gap.start() + gap.frames() % hop / 2, inside);
        double[] lost = new double[hop];
        double[] sourcePowers = new double[hop];
        boolean[] isFromBefore = new boolean[hop];
        double allowed = 0;
        for (int from = 1, to; from < hop; from = to) {
            to = (int) Math.min(hop, Math.max(from + FEWEST_BINS, from * BAND_RATIO));
            // The quieter side is the source, or a drum hit on the other would spill into the gap.
            double early = power(before, from, to);
            double late = power(after, from, to);
            double kept = power(filled, from, to);
            for (int bin = from; bin < to; bin++) {
                isFromBefore[bin] = early < late;
                sourcePowers[bin] = Math.min(early, late);
                lost[bin] = kept < MOST_KEPT_SHARE * sourcePowers[bin] ? sourcePowers[bin] - kept : 0;
                allowed += lost[bin];
            }
        }
        allowed *= Math.pow(gap.frames() / context.rateHz() / WHOLE_AT_SECONDS, 2);
        double[] gains = new double[hop];
        for (int bin = hop - 1; bin > 0 && allowed > 0; bin--) {
            gains[bin] = lost[bin] > 0 ? Math.sqrt(Math.min(lost[bin], allowed) / sourcePowers[bin]) : 0;
            allowed -= lost[bin];
        }
        addNoise(before, after, isFromBefore, gains);
    }

    /** Returns [frame][channel][packed bins]. */
    private double[][][] spectra(int start, int count) {
        double[][][] spectra = new double[count][][];
        for (int frame = 0; frame < count; frame++) {
            spectra[frame] = stft.spectra(context.samples(), start + frame * hop);
        }
        return spectra;
    }

    private static double power(double[][][] spectra, int fromBin, int toBin) {
        double sum = 0;
        for (double[][] frame : spectra) {
            for (double[] spectrum : frame) {
                sum += Vectors.energy(spectrum, 2 * fromBin, 2 * toBin);
            }
        }
        return sum / spectra.length / (toBin - fromBin);
    }

    private void addNoise(double[][][] before, double[][][] after, boolean[] isFromBefore, double[] gains) {
        SplittableRandom random = new SplittableRandom(context.firstFrame() + gap.start());
        double[][] sums = new double[context.channels()][gap.frames()];
        // The analysis window has a mean square of 3/8.
        double scale = Math.sqrt(8.0 / 3);
        for (int start = -hop; start < gap.frames(); start += hop) {
            double[][] noise = new double[context.channels()][stft.windowFrames()];
            for (int bin = 1; bin < hop; bin++) {
                double[][] source = (isFromBefore[bin] ? before : after)[random.nextInt(FRAMES_A_SIDE)];
                // Quarter turns serve as well as any angle, and need no sines.
                int turn = random.nextInt(4);
                double gain = (turn < 2 ? scale : -scale) * gains[bin];
                for (int channel = 0; channel < noise.length; channel++) {
                    double re = source[channel][2 * bin];
                    double im = source[channel][2 * bin + 1];
                    noise[channel][2 * bin] = gain * (turn % 2 == 0 ? re : -im);
                    noise[channel][2 * bin + 1] = gain * (turn % 2 == 0 ? im : re);
                }
            }
            for (int channel = 0; channel < noise.length; channel++) {
                Stft.overlapAdd(noise[channel], Window.sine(2 * hop), sums[channel], start);
            }
        }
        double[] silence = new double[Math.min(gap.frames() / 2, context.framesIn(EDGE_SECONDS))];
        for (int channel = 0; channel < sums.length; channel++) {
            EdgeCrossfade.apply(sums[channel], new Span(0, gap.frames()), silence, silence);
            Vectors.addAt(context.samples()[channel], gap.start(), sums[channel]);
        }
    }
}
