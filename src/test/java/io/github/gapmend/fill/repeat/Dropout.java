package io.github.gapmend.fill.repeat;

import io.github.gapmend.fill.Past;
import io.github.gapmend.fill.Scene;
import io.github.gapmend.fill.Span;
import io.github.gapmend.fill.ar.ExtrapolationFiller;
import io.github.gapmend.testing.Sounds;
import java.util.Arrays;
import java.util.List;

/** A gap cut into known audio, laid out as the engine would: a scene around it, and all that came before as history. */
final class Dropout {
    final Scene scene;
    final Span gap;
    private final double[][] truth;

    Dropout(double rateHz, double startSeconds, double seconds, double[]... channels) {
        int start = (int) (startSeconds * rateHz);
        int frames = (int) (seconds * rateHz);
        int context = Repetition.contextFrames(frames, rateHz);
        int from = Math.max(0, start - context);
        int to = Math.min(channels[0].length, start + frames + context);
        gap = new Span(start - from, start - from + frames);
        truth = new double[channels.length][];
        double[][] samples = new double[channels.length][];
        for (int channel = 0; channel < channels.length; channel++) {
            truth[channel] = Arrays.copyOfRange(channels[channel], from, to);
            samples[channel] = Sounds.cut(truth[channel], gap.start(), gap.end());
        }
        scene = new Scene(samples, List.of(gap), rateHz, from, new double[0][], pastOf(channels, from));
    }

    private static Past pastOf(double[][] channels, int frames) {
        return new Past() {
            @Override
            public int frames() {
                return frames;
            }

            @Override
            public void read(int channel, int from, double[] into, int offset, int count) {
                if (from + count > frames) {
                    throw new IndexOutOfBoundsException("read past the end of the history");
                }
                System.arraycopy(channels[channel], from, into, offset, count);
            }
        };
    }

    /** Fills the gap from its edges alone. */
    Dropout extrapolated() {
        new ExtrapolationFiller().fill(scene);
        return this;
    }

    double[] truth() {
        return truth[0];
    }

    double[] samples() {
        return scene.samples()[0];
    }

    double sdrDb() {
        return sdrDb(0);
    }

    double sdrDb(int channel) {
        return Sounds.sdrDb(truth[channel], scene.samples()[channel], gap.start(), gap.end());
    }

    /** Returns the level of the fill against that of the truth, between two shares of the gap. */
    double levelDb(double fromShare, double toShare) {
        int from = gap.start() + (int) (fromShare * gap.frames());
        int to = gap.start() + (int) (toShare * gap.frames());
        return 20 * Math.log10(Sounds.rms(samples(), from, to) / Sounds.rms(truth(), from, to));
    }
}
