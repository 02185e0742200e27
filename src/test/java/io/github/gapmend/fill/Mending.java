package io.github.gapmend.fill;

import io.github.gapmend.Gapmend;
import io.github.gapmend.model.Channels;
import io.github.gapmend.model.Marker;
import io.github.gapmend.model.Method;
import io.github.gapmend.model.RepairedStream;
import io.github.gapmend.model.Settings;
import io.github.gapmend.testing.Pcm16;
import io.github.gapmend.testing.Sounds;
import java.io.IOException;
import java.util.List;

/** Cuts gaps into audio and has a stream repair them. */
final class Mending {
    private Mending() {}

    static double[] mend(Method method, double rateHz, double[] truth, Span... gaps) throws IOException {
        return mend(method, rateHz, new double[][] {truth}, Channels.ALL, List.of(gaps))[0];
    }

    static double[][] mend(Method method, double rateHz, double[][] truth, Channels damaged, List<Span> gaps)
            throws IOException {
        double[][] input = truth.clone();
        for (int channel : damaged.indices(input.length)) {
            for (Span gap : gaps) {
                input[channel] = Sounds.cut(input[channel], gap.start(), gap.end());
            }
        }
        Settings settings = Settings.builder().detect(false).method(method).build();
        try (RepairedStream stream = Gapmend.wrap(Pcm16.stream(rateHz, input), settings)) {
            for (Span gap : gaps) {
                stream.markGap(Marker.ofFrames(gap.start(), gap.end()).onChannels(damaged));
            }
            return Pcm16.decode(stream.readAllBytes(), input.length);
        }
    }
}
