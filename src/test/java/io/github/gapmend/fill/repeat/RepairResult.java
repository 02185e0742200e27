package io.github.gapmend.fill.repeat;

import io.github.gapmend.Gapmend;
import io.github.gapmend.fill.Span;
import io.github.gapmend.model.Marker;
import io.github.gapmend.model.Method;
import io.github.gapmend.model.RepairedStream;
import io.github.gapmend.model.Settings;
import io.github.gapmend.testing.Hearing;
import io.github.gapmend.testing.Pcm16;
import io.github.gapmend.testing.Sounds;
import io.github.gapmend.testing.Take;
import java.util.Arrays;

/** What a 16-bit stream made of known audio with one marked gap in it. */
final class RepairResult {
    final Span gap;
    final double[][] truth;
    final double[][] repaired;
    final Method method;
    private final double rateHz;

    RepairResult(Method asked, double rateHz, double startSeconds, double seconds, double[]... channels) {
        this(Settings.builder().method(asked), rateHz, startSeconds, seconds, channels);
    }

    RepairResult(Settings.Builder settings, double rateHz, double startSeconds, double seconds, double[]... channels) {
        this.rateHz = rateHz;
        int start = (int) (startSeconds * rateHz);
        int end = start + (int) (seconds * rateHz);
        gap = new Span(start, end);
        truth = Pcm16.decode(Pcm16.encode(channels), channels.length);
        double[][] damaged =
                Arrays.stream(truth).map(x -> Sounds.cut(x, start, end)).toArray(double[][]::new);
        Hearing hearing = new Hearing();
        RepairedStream stream = Gapmend.wrap(
                Pcm16.stream(rateHz, damaged), settings.detect(false).build(), hearing);
        stream.markGap(Marker.ofFrames(start, end));
        repaired = Pcm16.decode(Take.drain(stream), channels.length);
        method = hearing.repairs.get(0).method();
    }

    double sdrDb() {
        return Sounds.sdrDb(truth[0], repaired[0], gap.start(), gap.end());
    }

    /** Returns the level of the fill against that of the truth, between two shares of the gap. */
    double levelDb(double fromShare, double toShare) {
        int from = gap.start() + (int) (fromShare * gap.frames());
        int to = gap.start() + (int) (toShare * gap.frames());
        return 20 * Math.log10(Sounds.rms(repaired[0], from, to) / Sounds.rms(truth[0], from, to));
    }

    /** Returns the amplitude of one frequency over the gap, by a windowed Fourier sum. */
    double amplitudeAt(double frequencyHz) {
        double re = 0;
        double im = 0;
        for (int i = 0; i < gap.frames(); i++) {
            double sample = repaired[0][gap.start() + i] * (1 - Math.cos(2 * Math.PI * i / gap.frames()));
            re += sample * Math.cos(2 * Math.PI * frequencyHz * i / rateHz);
            im += sample * Math.sin(2 * Math.PI * frequencyHz * i / rateHz);
        }
        return 2 * Math.hypot(re, im) / gap.frames();
    }
}
