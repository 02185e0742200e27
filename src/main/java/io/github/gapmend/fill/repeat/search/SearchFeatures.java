package io.github.gapmend.fill.repeat.search;

import io.github.gapmend.dsp.Stft;

/**
 * A timeline reduced to what a search needs: the audio below about 2.7 kHz, which carries the notes, and the envelope
 * of the treble, which carries drums and consonants. Its unit of time is the tick, about 0.18 ms.
 */
public final class SearchFeatures {
    /** The ticks that one column describes: 46 ms, which parts the overtones of a low note. */
    static final int COLUMN_TICKS = 256;

    static final int HOP_TICKS = COLUMN_TICKS / 2;
    static final int BINS = COLUMN_TICKS / 2 - 1;
    /** A multiple of 3, as {@link PassageSearch} needs. */
    static final int FEATURES = BINS + 2;

    private static final double TICKS_PER_SECOND = 5500;
    // The treble's envelope is kept in steps of 3 ms.
    private static final int STEP_TICKS = 16;
    private static final int STEPS_PER_READ = 16;
    // Gives the treble's two features about the weight of the bins that they stand for.
    private static final double TREBLE_GAIN = 5;
    private static final Stft STFT = new Stft(COLUMN_TICKS);

    private final Timeline timeline;

    private final int startFrame;
    private final int tickFrames;
    private final double[] low;
    private final double[] treble;
    private final double[] spectrum = new double[COLUMN_TICKS];

    public SearchFeatures(Timeline timeline) {
        this.timeline = timeline;
        startFrame = timeline.start();
        tickFrames = (int) Math.max(1, Math.round(timeline.context().rateHz() / TICKS_PER_SECOND));
        int stepFrames = STEP_TICKS * tickFrames;
        int steps = (timeline.end() - startFrame) / stepFrames;
        low = new double[steps * STEP_TICKS];
        treble = new double[steps];
        // Small reads stay in the processor's cache. Each begins two frames early for the second difference.
        double[] mix = new double[STEPS_PER_READ * stepFrames + 2];
        double[] channel = new double[mix.length];
        for (int step = 0; step < steps; step++) {
            if (step % STEPS_PER_READ == 0) {
                timeline.mixInto(mix, startFrame + step * stepFrames - 2, channel);
            }
            reduce(mix, 2 + step % STEPS_PER_READ * stepFrames, step);
        }
    }

    private void reduce(double[] mix, int from, int step) {
        double energy = 0;
        for (int tick = 0; tick < STEP_TICKS; tick++) {
            int at = from + tick * tickFrames;
            double sum = 0;
            for (int i = 0; i < tickFrames; i++) {
                sum += mix[at + i];
            }
            low[step * STEP_TICKS + tick] = sum / tickFrames;
            double curvature = mix[at] - 2 * mix[at - 1] + mix[at - 2];
            energy += curvature * curvature;
        }
        treble[step] = energy;
    }

    int ticks() {
        return low.length;
    }

    int tickFrames() {
        return tickFrames;
    }

    int tickOf(int frame) {
        return (frame - startFrame) / tickFrames;
    }

    /** Returns whether there is a whole column at a tick, with nothing lost in it. */
    public boolean isIntact(int tick) {
        int from = startFrame + tick * tickFrames;
        return tick >= 0 && tick + COLUMN_TICKS <= ticks() && timeline.isIntact(from, from + COLUMN_TICKS * tickFrames);
    }

    /** Returns the low band, a sample a tick. */
    double[] low() {
        return low;
    }

    /** Describes the column that begins at a tick by square roots of magnitudes, so that soft partials count too. */
    float[] describe(int tick, float[] features) {
        System.arraycopy(low, tick, spectrum, 0, COLUMN_TICKS);
        STFT.transform(spectrum);
        for (int bin = 1; bin <= BINS; bin++) {
            float power =
                    (float) (spectrum[2 * bin] * spectrum[2 * bin] + spectrum[2 * bin + 1] * spectrum[2 * bin + 1]);
            features[bin - 1] = (float) Math.sqrt((float) Math.sqrt(power));
        }
        // The middle half of the column, in two parts, so that successive columns tile the treble.
        int step = (tick + COLUMN_TICKS / 4 + STEP_TICKS / 2) / STEP_TICKS;
        for (int half = 0; half < 2; half++) {
            double energy = 0;
            for (int i = 0; i < HOP_TICKS / STEP_TICKS / 2; i++) {
                energy += treble[step++];
            }
            features[BINS + half] = (float) (TREBLE_GAIN * Math.sqrt(Math.sqrt(energy)));
        }
        return features;
    }
}
