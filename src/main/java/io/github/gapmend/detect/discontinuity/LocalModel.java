package io.github.gapmend.detect.discontinuity;

import io.github.gapmend.dsp.Vectors;
import io.github.gapmend.dsp.lpc.ArModel;
import io.github.gapmend.dsp.lpc.Burg;
import java.util.Arrays;

/** An autoregressive model of each channel of a short stretch. The same filter predicts forwards and backwards. */
public final class LocalModel {
    /** Enough to whiten a recording's empty top octave, where a digital fault stands out most. */
    public static final int ORDER = 32;

    public static final int FORWARD = 1;
    public static final int BACKWARD = -1;
    // Fewer samples for each coefficient would fit the noise.
    private static final int SAMPLES_PER_COEFFICIENT = 6;

    private final Excerpt audio;
    private final ArModel[] models;
    private final int order;

    /** Fits {@code [from, to)}. */
    public LocalModel(Excerpt audio, int from, int to) {
        this.audio = audio;
        order = Math.min(ORDER, (to - from) / SAMPLES_PER_COEFFICIENT);
        models = new ArModel[audio.channels()];
        Arrays.setAll(models, channel -> Burg.fit(audio.samples()[channel], from, to, order));
    }

    public int order() {
        return order;
    }

    public ArModel of(int channel) {
        return models[channel];
    }

    /** Returns a channel's prediction errors over {@code [from, to)}. */
    public double[] errors(int channel, int from, int to, int direction) {
        return filter(models[channel], audio.samples()[channel], audio.length(), from, to, direction);
    }

    /**
     * Returns the squared errors over {@code [from, to)} as [channel][frame], each channel's divided by their mean over
     * {@code [normFrom, normTo)}, which lies inside.
     */
    public double[][] squaredErrors(int from, int to, int direction, int normFrom, int normTo) {
        double[][] squares = new double[models.length][];
        for (int channel = 0; channel < squares.length; channel++) {
            double[] errors = errors(channel, from, to, direction);
            double power = Vectors.energy(errors, normFrom - from, normTo - from) / (normTo - normFrom);
            double scale = 1 / (power + audio.floorPower());
            for (int i = 0; i < errors.length; i++) {
                errors[i] *= errors[i] * scale;
            }
            squares[channel] = errors;
        }
        return squares;
    }

    public static double[] meanOfChannels(double[][] values) {
        double[] mean = new double[values[0].length];
        for (double[] channel : values) {
            Vectors.addScaled(mean, 1.0 / values.length, channel, mean.length);
        }
        return mean;
    }

    /** Applies an error filter to {@code x[from, to)}, with zeros outside {@code x[0, length)}. */
    public static double[] filter(ArModel model, double[] x, int length, int from, int to, int direction) {
        double[] errors = new double[to - from];
        // The JIT vectorises a loop only if its arrays share an index, hence the shifted copy.
        double[] shifted = new double[errors.length];
        for (int lag = 0; lag <= model.order(); lag++) {
            int start = from - direction * lag;
            int first = Math.min(errors.length, Math.max(0, -start));
            int end = Math.max(first, Math.min(errors.length, length - start));
            Arrays.fill(shifted, 0, first, 0);
            System.arraycopy(x, Math.max(0, Math.min(length, start)), shifted, first, end - first);
            Arrays.fill(shifted, end, shifted.length, 0);
            Vectors.addScaled(errors, model.coefficients()[lag], shifted, errors.length);
        }
        return errors;
    }
}
