package io.github.gapmend.detect.dropout;

import io.github.gapmend.detect.SampleWindow;
import io.github.gapmend.dsp.Vectors;
import io.github.gapmend.dsp.lpc.ArModel;
import io.github.gapmend.dsp.lpc.Burg;
import java.util.Arrays;

/** What kind of sound lies on one side of a run. */
final class Timbre {
    /** Enough poles for the formants of a voice or the partials of a simple tone. */
    private static final int ORDER = 16;
    /** Higher rates are thinned to about this, where the pitch and the formants fill the band. */
    private static final double ANALYSIS_RATE_HZ = 11025;
    /** An oscillator repeats itself to within -60 dB; players and rooms do not. */
    private static final double OSCILLATOR_ERROR = 0.001;
    /** Companding or a codec leaves an oscillator about as exact as the steadiest instruments are. */
    private static final double STEADY_TONE_ERROR = 0.03;
    /** The mean bend of a recorded wave is under three times its median, even in brass. */
    private static final double CORNER_RATIO = 4;
    /** The steps of companded audio bend a wave by less than this share of its level. */
    private static final double CORNER_HEIGHT = 0.25;
    /** Dither reaches this far. */
    private static final double SILENT_GRAINS = 2;

    /** What may have made a sound, from the least machine-like to the most. */
    enum Source {
        NATURAL,
        STEADY_TONE,
        OSCILLATOR,
        /** Straight lines and jumps, as from a sound chip. */
        DRAWN
    }

    private final double[] x;
    private final double[] thinned;
    private final double rms;
    private final Scale scale;

    private Timbre(double[] x, Scale scale) {
        this.x = x;
        this.scale = scale;
        rms = Math.sqrt(Vectors.energy(x, 0, x.length) / x.length);
        int stride = (int) Math.max(1, Math.round(scale.rateHz / ANALYSIS_RATE_HZ));
        thinned = new double[x.length / stride];
        for (int i = 0; i < thinned.length * stride; i++) {
            thinned[i / stride] += x[i] / stride;
        }
    }

    /** Takes the sound from {@code first} on, in a direction of 1 or -1, up to the next rest. */
    static Timbre of(SampleWindow history, Scale scale, int channel, long first, int direction) {
        long available = direction > 0 ? history.endFrame() - first : first + 1 - history.firstFrame();
        int count = 0;
        while (count < Math.min(available, scale.timbreFrames)
                && history.repeats(channel, first + (long) direction * count, direction, scale.settlingFrames)
                        < scale.settlingFrames) {
            count++;
        }
        double[] x = new double[count];
        for (int i = 0; i < count; i++) {
            x[i] = history.at(channel, first + (long) direction * i);
        }
        return new Timbre(x, scale);
    }

    /** Tells an oscillator's output by its exactness: one or two sines, or any periodic wave. */
    Source source() {
        if (x.length < scale.sideFrames) {
            return Source.NATURAL;
        }
        if (isDrawn()) {
            return Source.DRAWN;
        }
        double error = Math.min(twoSineError(), periodError());
        if (error < OSCILLATOR_ERROR + scale.grain / rms) {
            return Source.OSCILLATOR;
        }
        return error < STEADY_TONE_ERROR ? Source.STEADY_TONE : Source.NATURAL;
    }

    /** Returns whether the wave does nearly all its bending at a few corners, and has such corners throughout. */
    boolean isDrawn() {
        int half = x.length / 2;
        return x.length >= scale.sideFrames && hasCorners(0, half) && hasCorners(half, x.length);
    }

    private boolean hasCorners(int from, int to) {
        double[] bends = new double[to - from];
        int count = 0;
        double sum = 0;
        for (int i = from + 2; i < to; i++) {
            // The corners of other dropouts do not count.
            if (Math.min(Math.abs(x[i]), Math.abs(x[i - 2])) > SILENT_GRAINS * scale.grain) {
                bends[count] = Math.abs(x[i] - 2 * x[i - 1] + x[i - 2]);
                sum += bends[count] > CORNER_HEIGHT * rms ? bends[count] : 0;
                count++;
            }
        }
        Arrays.sort(bends, 0, count);
        return sum > CORNER_RATIO * count * Math.max(bends[count / 2], scale.grain);
    }

    /** Two steady sines obey x[n - 2d] + x[n + 2d] = p (x[n - d] + x[n + d]) + q x[n] at any spacing d. */
    private double twoSineError() {
        int d = x.length / 8;
        int count = x.length - 4 * d;
        double[] outer = new double[count];
        double[] inner = new double[count];
        double[] middle = new double[count];
        for (int i = 0; i < count; i++) {
            outer[i] = x[i] + x[i + 4 * d];
            inner[i] = x[i + d] + x[i + 3 * d];
            middle[i] = x[i + 2 * d];
        }
        removeProjection(inner, middle);
        removeProjection(outer, middle);
        removeProjection(outer, inner);
        return Math.sqrt(Vectors.energy(outer, 0, count) / Vectors.energy(middle, 0, count));
    }

    private static void removeProjection(double[] y, double[] onto) {
        double gain = Vectors.dot(y, 0, onto, 0, y.length) / (Vectors.energy(onto, 0, y.length) + Double.MIN_NORMAL);
        Vectors.addScaled(y, -gain, onto, y.length);
    }

    /** Returns the least mean distance, over the level, from the wave to itself at a lag between two frames. */
    private double periodError() {
        int window = x.length / 2;
        int stride = Math.max(1, window / 128);
        double level = 0;
        for (int i = 0; i < window; i += stride) {
            level += Math.abs(x[i]);
        }
        double least = level;
        for (int lag = window / 2; lag < window; lag++) {
            double error = 0;
            for (int i = 0; i < window && error < least; i += stride) {
                double a = x[i + lag] - x[i];
                double b = x[i + lag + 1] - x[i];
                error += a * b <= 0 ? 0 : Math.min(Math.abs(a), Math.abs(b));
            }
            least = Math.min(least, error);
        }
        return least / level;
    }

    /** Returns how much worse, in dB, each sound is predicted by the other's model than by its own, on average. */
    double distanceDb(Timbre other) {
        if (Math.min(thinned.length, other.thinned.length) < 4 * ORDER) {
            return 0;
        }
        ArModel own = Burg.fit(thinned, 0, thinned.length, ORDER);
        ArModel foreign = Burg.fit(other.thinned, 0, other.thinned.length, ORDER);
        return 5 * Math.log10(residual(foreign) / residual(own) * other.residual(own) / other.residual(foreign));
    }

    private double residual(ArModel model) {
        double sum = Double.MIN_NORMAL;
        for (int i = 0; i + ORDER < thinned.length; i++) {
            double error = Vectors.dot(model.coefficients(), 0, thinned, i, ORDER + 1);
            sum += error * error;
        }
        return sum;
    }
}
