package io.github.gapmend.fill.sinusoidal;

import io.github.gapmend.dsp.Vectors;
import io.github.gapmend.fill.sinusoidal.analysis.ExtendedSide;

/**
 * Makes up the level that a fill loses in mid-gap, where the notes of both sides have faded and those that the music
 * played in between are unknown.
 */
final class MidGapGain {
    // A guess that is too loud is worse than one that is too soft, so a deep loss is only made up in part.
    private static final double MOST_DB = 3;

    private MidGapGain() {}

    /** Raises the middle of the partials and the noise alike, towards the level of the quieter side. */
    static void apply(double[][] partials, double[][] noise, ExtendedSide before, ExtendedSide after) {
        int frames = partials[0].length;
        double wanted = Math.min(before.power(frames), after.power(frames));
        double power = middlePower(partials) + middlePower(noise);
        if (power > 0 && wanted > power) {
            double decibels = Math.min(MOST_DB, 10 * Math.log10(wanted / power));
            double[] gains = parabola(frames, Math.pow(10, decibels / 20));
            for (int channel = 0; channel < partials.length; channel++) {
                Vectors.multiply(partials[channel], gains);
                Vectors.multiply(noise[channel], gains);
            }
        }
    }

    private static double middlePower(double[][] channels) {
        double power = 0;
        for (double[] x : channels) {
            int quarter = x.length / 4;
            power += Vectors.energy(x, quarter, x.length - quarter) / (x.length - 2 * quarter);
        }
        return power;
    }

    private static double[] parabola(int frames, double height) {
        double[] gains = new double[frames];
        for (int i = 0; i < frames; i++) {
            double share = (i + 0.5) / frames;
            gains[i] = 1 + 4 * (height - 1) * share * (1 - share);
        }
        return gains;
    }
}
