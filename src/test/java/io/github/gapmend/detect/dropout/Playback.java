package io.github.gapmend.detect.dropout;

import static io.github.gapmend.testing.Synthesis.RATE_HZ;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.github.gapmend.Gapmend;
import io.github.gapmend.model.Channels;
import io.github.gapmend.model.Gap;
import io.github.gapmend.model.Marker;
import io.github.gapmend.model.Method;
import io.github.gapmend.model.RepairedStream;
import io.github.gapmend.model.Settings;
import io.github.gapmend.testing.Hearing;
import io.github.gapmend.testing.Pcm16;
import io.github.gapmend.testing.Take;
import java.io.ByteArrayInputStream;
import java.util.List;
import java.util.function.IntSupplier;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioInputStream;

/** Audio that has been read through Gapmend, and what the listener heard. */
record Playback(AudioFormat format, byte[] input, byte[] output, Hearing heard) {
    /** Default detection, with the cheapest fill. */
    static final Settings SETTINGS =
            Settings.builder().method(Method.EXTRAPOLATE).build();

    static Playback of(double[]... channels) {
        return of(SETTINGS, channels);
    }

    static Playback of(Settings settings, double[]... channels) {
        return of(settings, Pcm16.format(RATE_HZ, channels.length), Pcm16.encode(channels));
    }

    static Playback of(Settings settings, AudioFormat format, byte[] input, Marker... markers) {
        return of(settings, format, input, () -> 4096, markers);
    }

    static Playback of(Settings settings, AudioFormat format, byte[] input, IntSupplier readBytes, Marker... markers) {
        Hearing heard = new Hearing();
        AudioInputStream source =
                new AudioInputStream(new ByteArrayInputStream(input), format, input.length / format.getFrameSize());
        RepairedStream stream = Gapmend.wrap(source, settings, heard);
        List.of(markers).forEach(stream::markGap);
        return new Playback(format, input, Take.drain(stream, readBytes), heard);
    }

    static Gap gap(int start, int end) {
        return new Gap(start, end, Channels.ALL);
    }

    /** Returns a channel of 16-bit output. */
    double[] channel(int index) {
        return Pcm16.decode(output, format.getChannels())[index];
    }

    List<String> reasons() {
        return heard.suspects.stream().map(suspect -> suspect.reason()).toList();
    }

    void assertUntouched() {
        assertEquals(List.of(), heard.repairs);
        assertArrayEquals(input, output);
    }
}
