package io.github.gapmend.fill.ar;

import io.github.gapmend.dsp.Fft;
import io.github.gapmend.dsp.Vectors;
import io.github.gapmend.fill.GapContext;
import io.github.gapmend.fill.Span;
import java.util.SplittableRandom;

/**
 * Puts back the faint, high bands that an interpolation cannot predict and so leaves empty. The noise is the audio beside
 * the gap with its phases scrambled, alike in all channels, so it has that audio's colour and image.
 */
final class Hiss {
    private static final double FRAME_SECONDS = 0.004;
    // About 15 ms of each side: any further, and it is another sound.
    private static final int FRAMES_A_SIDE = 4;
    // Bands of half an octave, where they are wider than the fewest bins.
    private static final double BAND_RATIO = Math.sqrt(2);
    private static final int FEWEST_BINS = 2;
    // A band that kept more than this share of its power was predicted, and noise would only roughen it.
    private static final double MOST_KEPT_SHARE = 0.5;
    // Noise adds to the error of the waveform, which counts less the longer the gap. The share of the lost power that
    // is put
    // back grows with the square of the length, and is whole here.
    private static final double WHOLE_AT_SECONDS = 0.09;
    private static final double EDGE_SECONDS = 0.001;

    private final GapContext scene;
    private final Span gap;
    private final Fft fft;
    private final int hop;
    private final double[] window;

    private Hiss(GapContext scene, Span gap, Fft fft) {
        this.scene = scene;
        this.gap = gap;
        this.fft = fft;
        hop = fft.size() / 2;
        window = new double[fft.size()];
        for (int i = 0; i < window.length; i++) {
            window[i] = Math.sin(Math.PI * (i + 0.5) / window.length);
        }
    }

    /** Adds to the fill of one gap, unless that is too short for a hole to be heard. */
    static void restore(GapContext scene, Span gap) {
        Fft fft = Fft.atLeast(scene.framesIn(FRAME_SECONDS));
        int sideFrames = (FRAMES_A_SIDE + 1) * fft.size() / 2;
        if (2 * gap.frames() >= 3 * fft.size() && Math.min(gap.start(), scene.frames() - gap.end()) >= sideFrames) {
            new Hiss(scene, gap, fft).restore(sideFrames);
        }
    }

    private void restore(int sideFrames) {
        double[][][] before = spectra(gap.start() - sideFrames, FRAMES_A_SIDE);
        double[][][] after = spectra(gap.end(), FRAMES_A_SIDE);
        int inside = gap.frames() / hop - 1;
        double[][][] filled = spectra(gap.start() + gap.frames() % hop / 2, inside);
        double[] lost = new double[hop];
        double[] lent = new double[hop];
        boolean[] isFromBefore = new boolean[hop];
        double allowed = 0;
        for (int from = 1, to; from < hop; from = to) {
            to = (int) Math.min(hop, Math.max(from + FEWEST_BINS, from * BAND_RATIO));
            // The quieter side lends, or a drum hit on the other would spill into the gap.
            double early = power(before, from, to);
            double late = power(after, from, to);
            double kept = power(filled, from, to);
            for (int bin = from; bin < to; bin++) {
                isFromBefore[bin] = early < late;
                lent[bin] = Math.min(early, late);
                lost[bin] = kept < MOST_KEPT_SHARE * lent[bin] ? lent[bin] - kept : 0;
                allowed += lost[bin];
            }
        }
        allowed *= Math.pow(gap.frames() / scene.rateHz() / WHOLE_AT_SECONDS, 2);
        double[] gains = new double[hop];
        for (int bin = hop - 1; bin > 0 && allowed > 0; bin--) {
            gains[bin] = lost[bin] > 0 ? Math.sqrt(Math.min(lost[bin], allowed) / lent[bin]) : 0;
            allowed -= lost[bin];
        }
        addScrambled(before, after, isFromBefore, gains);
    }

    /** Returns [frame][channel][packed bins]. */
    private double[][][] spectra(int start, int count) {
        double[][][] spectra = new double[count][scene.channels()][fft.size()];
        for (int frame = 0; frame < count; frame++) {
            for (int channel = 0; channel < scene.channels(); channel++) {
                double[] spectrum = spectra[frame][channel];
                for (int i = 0; i < spectrum.length; i++) {
                    // Squared, the window leaks little of the loud bands into the faint ones.
                    spectrum[i] = window[i] * window[i] * scene.samples()[channel][start + frame * hop + i];
                }
                fft.forward(spectrum);
            }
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

    private void addScrambled(double[][][] before, double[][][] after, boolean[] isFromBefore, double[] gains) {
        SplittableRandom random = new SplittableRandom(scene.firstFrame() + gap.start());
        int edgeFrames = scene.framesIn(EDGE_SECONDS);
        // The analysis window has a mean square of 3/8.
        double scale = Math.sqrt(8.0 / 3);
        for (int start = -hop; start < gap.frames(); start += hop) {
            double[][] noise = new double[scene.channels()][fft.size()];
            for (int bin = 1; bin < hop; bin++) {
                double[][] lender = (isFromBefore[bin] ? before : after)[random.nextInt(FRAMES_A_SIDE)];
                // Quarter turns scramble as well as any angle, and need no sines.
                int turn = random.nextInt(4);
                double gain = (turn < 2 ? scale : -scale) * gains[bin];
                for (int channel = 0; channel < noise.length; channel++) {
                    double re = lender[channel][2 * bin];
                    double im = lender[channel][2 * bin + 1];
                    noise[channel][2 * bin] = gain * (turn % 2 == 0 ? re : -im);
                    noise[channel][2 * bin + 1] = gain * (turn % 2 == 0 ? im : re);
                }
            }
            for (int channel = 0; channel < noise.length; channel++) {
                fft.inverse(noise[channel]);
                for (int i = Math.max(0, start); i < Math.min(gap.frames(), start + fft.size()); i++) {
                    double edge = 1 - Vectors.fadeOut(Math.min(i, gap.frames() - 1 - i), edgeFrames);
                    scene.samples()[channel][gap.start() + i] += edge * window[i - start] * noise[channel][i - start];
                }
            }
        }
    }
}
