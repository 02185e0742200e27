package io.github.gapmend.fill.sinusoidal;

import io.github.gapmend.fill.Filler;
import io.github.gapmend.fill.GapContext;
import io.github.gapmend.fill.Span;
import io.github.gapmend.testing.Sounds;
import java.util.Arrays;
import java.util.stream.DoubleStream;

/** A gap to cut into synthesised audio. */
record TestGap(double rateHz, double fromSeconds, double toSeconds) {
    int start() {
        return frame(fromSeconds);
    }

    int end() {
        return frame(toSeconds);
    }

    int frame(double seconds) {
        return (int) Math.round(seconds * rateHz);
    }

    /** Returns times 20 ms apart all through the gap. */
    double[] moments() {
        return DoubleStream.iterate(fromSeconds, t -> t <= toSeconds, t -> t + 0.02)
                .toArray();
    }

    double[] filled(double[] truth) {
        return filled(SinusoidalFiller.bartkowiak(), truth)[0];
    }

    double[][] filled(Filler filler, double[]... truth) {
        double[][] samples = new double[truth.length][];
        Arrays.setAll(samples, channel -> Sounds.cut(truth[channel], start(), end()));
        filler.fill(new GapContext(samples, new Span(start(), end()), rateHz, 0));
        return samples;
    }

    /** Returns how much louder one signal is than another in the gap. */
    double excessDb(double[] x, double[] reference) {
        return 20 * Math.log10(Sounds.rms(x, start(), end()) / Sounds.rms(reference, start(), end()));
    }
}
