package io.github.gapmend.detect.dropout.edge;

import io.github.gapmend.detect.SampleWindow;
import io.github.gapmend.detect.dropout.run.DetectorParameters;
import io.github.gapmend.detect.dropout.run.Run;
import io.github.gapmend.dsp.Fft;
import io.github.gapmend.dsp.Vectors;
import io.github.gapmend.dsp.lpc.ArModel;
import io.github.gapmend.dsp.lpc.Burg;
import java.util.Arrays;
import org.apache.commons.math3.stat.descriptive.moment.Mean;

/** The sound on one side of a run, from the edge outwards to the next rest, and its models. */
public final class Side {
    /** Enough poles for the formants of a voice or the strongest partials of a chord. */
    private static final int ORDER = 16;
    /** The error of prediction answers a break over this many frames. */
    private static final int BREAK_FRAMES = 3;
    /** The edge of a dip is known only to within this time. */
    private static final double BLUR_SECONDS = 0.0004;

    /** Samples less the run's value: {@link #edge} of them inside the run, and then the sound from the edge outwards. */
    final double[] x;

    final int edge;
    /** The first sample that is surely sound. */
    final int sound;

    final double step;
    private final ArModel model;
    private final double[] autocorrelation;

    /** Takes the sound before a run (direction -1) or after it (direction 1). */
    Side(DetectorParameters parameters, SampleWindow window, Run run, int direction) {
        step = parameters.step;
        int blur = run.kind() == Run.Kind.DIP ? parameters.frames(BLUR_SECONDS) : 0;
        edge = BREAK_FRAMES + blur;
        long first = direction > 0 ? run.end() : run.start() - 1;
        int count = soundFrames(parameters, window, run, direction, parameters.sideFrames);
        sound = edge + blur;
        x = new double[Math.max(edge + count, sound + 2 * BREAK_FRAMES)];
        for (int i = 0; i < x.length; i++) {
            x[i] = window.at(run.channel(), first + (long) direction * (i - edge)) - run.value();
        }
        model = Burg.fit(x, sound, x.length, Math.min(ORDER, (x.length - sound) / 8));
        autocorrelation = normalisedAutocorrelation((x.length - sound) / 2);
    }

    /** Returns how many frames beside a run have come and hold no rest, up to {@code mostFrames}. */
    static int soundFrames(DetectorParameters parameters, SampleWindow window, Run run, int direction, int mostFrames) {
        long first = direction > 0 ? run.end() : run.start() - 1;
        long available = direction > 0 ? window.endFrame() - first : first + 1 - window.firstFrame();
        int count = 0;
        for (int silent = 0; count < Math.min(available, mostFrames); count++) {
            double sample = window.at(run.channel(), first + (long) direction * count);
            silent = Math.abs(sample) <= parameters.silenceLevel ? silent + 1 : 0;
            if (silent == parameters.shortestRestFrames) {
                return count + 1 - silent;
            }
        }
        return count;
    }

    private double[] normalisedAutocorrelation(int lags) {
        double[] centred = Arrays.copyOfRange(x, sound, x.length);
        double mean = new Mean().evaluate(centred);
        for (int i = 0; i < centred.length; i++) {
            centred[i] -= mean;
        }
        double[] correlation = Fft.autocorrelation(centred, 0, centred.length, lags);
        double head = correlation[0];
        double tail = correlation[0];
        for (int lag = 0; lag <= lags; lag++) {
            correlation[lag] /= Math.sqrt(Math.max(0, head * tail)) + step * step;
            head -= centred[lag] * centred[lag];
            tail -= centred[centred.length - 1 - lag] * centred[centred.length - 1 - lag];
        }
        return correlation;
    }

    /** Returns the errors of predicting each sample from those further from the run. */
    double[] errors() {
        return errors(model);
    }

    private double[] errors(ArModel predictor) {
        int taps = predictor.order() + 1;
        double[] errors = new double[Math.max(sound + 1, x.length - taps + 1)];
        for (int i = 0; i < errors.length; i++) {
            errors[i] = Vectors.dot(predictor.coefficients(), 0, x, i, Math.min(taps, x.length - i));
        }
        return errors;
    }

    /** Returns how much worse, in dB, each sound is predicted by the other's model than by its own, on average. */
    public double spectralDistanceDb(Side other) {
        return 5
                * Math.log10(errorEnergy(other.model)
                        / errorEnergy(model)
                        * other.errorEnergy(model)
                        / other.errorEnergy(other.model));
    }

    private double errorEnergy(ArModel predictor) {
        double[] errors = errors(predictor);
        return Vectors.energy(errors, sound, errors.length) / (errors.length - sound) + step * step / 12;
    }

    /** Returns 1 less the cosine between the two autocorrelations: near 0 where both sides hold the same partials. */
    public double pitchDistance(Side other) {
        int lags = Math.min(autocorrelation.length, other.autocorrelation.length);
        double energies = Vectors.energy(autocorrelation, 0, lags) * Vectors.energy(other.autocorrelation, 0, lags);
        return 1 - Vectors.dot(autocorrelation, 0, other.autocorrelation, 0, lags) / Math.sqrt(energies + 1e-12);
    }
}
