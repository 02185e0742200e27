package io.github.gapmend.detect.click;

import io.github.gapmend.detect.discontinuity.Discontinuity;
import io.github.gapmend.detect.discontinuity.Excerpt;
import io.github.gapmend.detect.discontinuity.LocalModel;
import io.github.gapmend.dsp.Vectors;
import io.github.gapmend.dsp.linear.SkylineCholesky;
import io.github.gapmend.dsp.lpc.ArModel;
import java.util.Arrays;
import java.util.BitSet;

/**
 * Explains a discontinuity as a few wrong samples in a sound that goes on: an additive outlier in the sense of Fox 1972.
 * The samples are interpolated by least squares under the model of the sound before them, and their number is the one
 * that best pays for the error that it removes. Energies are in units of each channel's usual squared error.
 */
final class OutlierFit {
    private static final int MOST_FRAMES = 24;
    // The error of a wrong sample often peaks a few frames after it.
    private static final int MOST_LEAD_FRAMES = 3;
    private static final int SPAN_FRAMES = MOST_LEAD_FRAMES + MOST_FRAMES + LocalModel.ORDER;
    // In units of twice the log likelihood: about what the Bayesian information criterion charges for a parameter.
    private static final double COST_PER_FRAME = 6;
    // Keeps the likelihood from rewarding errors that are smaller than usual.
    private static final double LEAST_MEAN_ERROR = 0.5;
    // A channel is damaged if the interpolation takes more than this off its errors, besides 1 for each frame.
    private static final double LEAST_CHANNEL_GAIN = 16;

    private final Discontinuity found;
    private final int channels;
    private final SkylineCholesky[] systems;
    // As [lead][channel][frame] and [lead][frames], where lead is how far before the discontinuity the samples start.
    private final double[][][] projections;
    private final double[][] gains = new double[MOST_LEAD_FRAMES + 1][MOST_FRAMES + 1];
    private final double[] errorPowers;
    private final double[] loneOutlierGains;

    private double energy;
    private int lead;
    private int frames = 1;

    OutlierFit(Discontinuity found) {
        this.found = found;
        channels = found.audio().channels();
        systems = new SkylineCholesky[channels];
        projections = new double[MOST_LEAD_FRAMES + 1][channels][];
        errorPowers = new double[channels];
        loneOutlierGains =
                new double[found.at() - found.sideStart() + found.audio().sideFrames()];
        for (int channel = 0; channel < channels; channel++) {
            project(channel);
        }
        double leastCost = Double.POSITIVE_INFINITY;
        for (int early = 0; early <= MOST_LEAD_FRAMES; early++) {
            for (int count = 1; count <= MOST_FRAMES; count++) {
                double cost = SPAN_FRAMES
                                * Math.log(Math.max(0, energy - gains[early][count]) + LEAST_MEAN_ERROR * SPAN_FRAMES)
                        + COST_PER_FRAME * count;
                if (cost < leastCost) {
                    leastCost = cost;
                    lead = early;
                    frames = count;
                }
            }
        }
    }

    /** With Q = L L' the normal equations, interpolating m frames removes the energy of the first m of inverse(L) Q x. */
    private void project(int channel) {
        Excerpt audio = found.audio();
        ArModel model = found.before().of(channel);
        int at = found.at() - found.sideStart();
        double[] errors =
                found.before().errors(channel, found.sideStart(), found.at() + audio.sideFrames(), LocalModel.FORWARD);
        int first = at - MOST_LEAD_FRAMES;
        int near = audio.sideFrames() / 4;
        double power = audio.floorPower()
                + Math.max(
                        Vectors.energy(errors, first - near, first) / near,
                        Vectors.energy(errors, LocalModel.ORDER, first) / (first - LocalModel.ORDER));
        double[] qx = LocalModel.filter(model, errors, errors.length, 0, errors.length, LocalModel.BACKWARD);
        double[] q = Arrays.copyOf(model.errorForm(), MOST_FRAMES);
        double[][] rows = new double[MOST_FRAMES][];
        Arrays.setAll(rows, row -> Vectors.reversed(q, 0, row + 1));
        systems[channel] = new SkylineCholesky(rows);

        errorPowers[channel] = power;
        double scale = 1 / (power * channels);
        for (int early = 0; early <= MOST_LEAD_FRAMES; early++) {
            double[] projection = Arrays.copyOfRange(qx, at - early, at - early + MOST_FRAMES);
            systems[channel].solveLower(projection);
            projections[early][channel] = projection;
            for (int count = 1; count <= MOST_FRAMES; count++) {
                gains[early][count] += scale * Vectors.energy(projection, 0, count);
            }
        }
        for (int i = 0; i < qx.length; i++) {
            loneOutlierGains[i] += scale / q[0] * qx[i] * qx[i];
        }
        energy += scale * Vectors.energy(errors, first, first + SPAN_FRAMES);
    }

    /** Returns the index of the first wrong sample. */
    int start() {
        return found.at() - lead;
    }

    int frames() {
        return frames;
    }

    /** Returns the error that the interpolation removes, for each of its frames. */
    double gainDb() {
        return Excerpt.decibels(gains[lead][frames] / frames);
    }

    /** Returns the mean error that it leaves: about 0 dB if the sound goes on as before. */
    double remainderDb() {
        return Excerpt.decibels(Math.max(0, energy - gains[lead][frames]) / (SPAN_FRAMES - frames));
    }

    /** Returns the gain over the best that interpolating one frame of the side before would give. */
    double overBeforeDb() {
        return overDb(LocalModel.ORDER, start() - found.sideStart() - LocalModel.ORDER);
    }

    double overAfterDb() {
        return overDb(
                start() - found.sideStart() + frames + LocalModel.ORDER, loneOutlierGains.length - LocalModel.ORDER);
    }

    private double overDb(int from, int to) {
        return gainDb() - Excerpt.decibels(Math.max(1, Vectors.peak(loneOutlierGains, from, to)));
    }

    /** Returns the power of the correction over that of the sound before it. */
    double sizeDb() {
        double sum = 0;
        for (int channel = 0; channel < channels; channel++) {
            sum += Vectors.energy(correction(channel), 0, frames);
        }
        Excerpt audio = found.audio();
        return Excerpt.decibels(sum / frames / channels / audio.power(start() - audio.sideFrames() / 4, start()));
    }

    BitSet damagedChannels() {
        BitSet damaged = new BitSet();
        for (int channel = 0; channel < channels; channel++) {
            double gain = Vectors.energy(projections[lead][channel], 0, frames) / errorPowers[channel];
            damaged.set(channel, gain > LEAST_CHANNEL_GAIN + frames);
        }
        return damaged;
    }

    /** Interpolates the examined copy of the audio, so that this click does not hide the next. */
    void correctInPlace() {
        for (int channel = 0; channel < channels; channel++) {
            double[] correction = correction(channel);
            for (int i = 0; i < frames; i++) {
                found.audio().samples()[channel][start() + i] -= correction[i];
            }
        }
    }

    private double[] correction(int channel) {
        double[] correction = Arrays.copyOf(projections[lead][channel], frames);
        systems[channel].solveUpper(correction);
        return correction;
    }
}
