package io.github.gapmend.detect.dropout.edge;

import io.github.gapmend.detect.SampleWindow;
import io.github.gapmend.detect.dropout.run.DetectorParameters;
import io.github.gapmend.detect.dropout.run.Run;
import io.github.gapmend.dsp.Stft;
import io.github.gapmend.dsp.Vectors;
import org.apache.commons.math3.util.MathArrays;

/** A coarse spectrogram of the sound on one side of a run, from the edge outwards to the next rest. */
public final class BandLevels {
    /** Rounded up to a power of two, which is 23 ms at 44.1 kHz. */
    private static final double WINDOW_SECONDS = 0.016;

    private static final int SHORTEST_WINDOW_FRAMES = 64;
    private static final int BANDS = 12;
    /** The bands' edges follow this power of their number, which is roughly the mel scale. */
    private static final double WARP = 2.2;

    /** As [window][band]. */
    private final double[][] levelsDb;

    /** Takes the sound before a run (direction -1) or after it (direction 1). */
    public BandLevels(DetectorParameters parameters, SampleWindow window, Run run, int direction) {
        int soundFrames = Side.soundFrames(parameters, window, run, direction, parameters.timbreFrames);
        double[] x = direction > 0
                ? window.copy(run.channel(), run.end(), run.end() + soundFrames, direction)
                : window.copy(run.channel(), run.start() - soundFrames, run.start(), direction);
        Stft stft = new Stft(Math.max(SHORTEST_WINDOW_FRAMES, parameters.frames(WINDOW_SECONDS)));
        int size = stft.windowFrames();
        double roundingPower = parameters.step * parameters.step / 24;
        int[] firstBins = new int[BANDS + 1];
        for (int band = 0; band <= BANDS; band++) {
            firstBins[band] = Math.max(1, (int) (size / 2.0 * StrictMath.pow((double) band / BANDS, WARP)));
        }
        levelsDb = new double[Math.max(1, soundFrames / size)][BANDS];
        for (int i = 0; i < levelsDb.length; i++) {
            double[] spectrum = stft.spectrum(x, i * size);
            for (int band = 0; band < BANDS; band++) {
                int from = firstBins[band];
                int to = Math.max(from + 1, firstBins[band + 1]);
                double power = Vectors.energy(spectrum, 2 * from, 2 * to) / (to - from) / size;
                levelsDb[i][band] = 10 * StrictMath.log10(power + roundingPower);
            }
        }
    }

    /** Returns the mean difference in dB between the two windows, one of each side, that are most alike. */
    public double nearestDistanceDb(BandLevels other) {
        double least = Double.MAX_VALUE;
        for (double[] one : levelsDb) {
            for (double[] another : other.levelsDb) {
                least = Math.min(least, MathArrays.distance1(one, another) / BANDS);
            }
        }
        return least;
    }

    /** Returns how far apart, in dB, the two sides' ranges of level lie in the mean band; 0 where they overlap. */
    public double rangeDistanceDb(BandLevels other) {
        double sum = 0;
        for (int band = 0; band < BANDS; band++) {
            sum += Math.max(0, Math.max(marginDb(other, band), other.marginDb(this, band)));
        }
        return sum / BANDS;
    }

    /** Returns how far this side's lowest level in a band lies above the other's highest. */
    private double marginDb(BandLevels other, int band) {
        double least = Double.MAX_VALUE;
        for (double[] one : levelsDb) {
            for (double[] another : other.levelsDb) {
                least = Math.min(least, one[band] - another[band]);
            }
        }
        return least;
    }

    /** Returns how much louder, in dB, the mean band is at the edge than over the whole side. */
    public double edgeLevelDb() {
        double sum = 0;
        for (double[] levels : levelsDb) {
            for (int band = 0; band < BANDS; band++) {
                sum += levelsDb[0][band] - levels[band];
            }
        }
        return sum / (BANDS * levelsDb.length);
    }
}
