package io.github.gapmend.detect.dropout;

import static io.github.gapmend.detect.dropout.Playback.SETTINGS;
import static io.github.gapmend.detect.dropout.Playback.gap;
import static io.github.gapmend.testing.Synthesis.RATE_HZ;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.github.gapmend.model.Channels;
import io.github.gapmend.model.Gap;
import io.github.gapmend.model.Marker;
import io.github.gapmend.testing.Pcm16;
import io.github.gapmend.testing.Sounds;
import io.github.gapmend.testing.Synthesis;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DropoutLocatorTest {
    private static final double[] MUSIC = Synthesis.music(1, 1);
    private static final int START = 10_000;
    private static final int END = 11_000;
    private static final double[] CUT = Sounds.cut(MUSIC, START, END);

    @ParameterizedTest
    @ValueSource(ints = {START - 300, START, START + 500, END, END + 300})
    void pointOnOrJustBesideADropout_meansIt(int frame) {
        assertEquals(List.of(gap(START, END)), gapsMeantBy(frame, CUT));
    }

    @Test
    void pointFarFromADropout_meansNothing() {
        assertEquals(List.of(), gapsMeantBy(END + 1000, CUT));
    }

    @Test
    void pointBetweenTwoDropouts_meansTheNearer() {
        assertEquals(List.of(gap(END + 300, END + 350)), gapsMeantBy(END + 200, Sounds.cut(CUT, END + 300, END + 350)));
    }

    @Test
    void pointOnAHeldValue_meansAllButItsFirstSample() {
        double[] held = Synthesis.overwrite(MUSIC, START, END, i -> MUSIC[START - 1]);

        assertEquals(List.of(gap(START, END)), gapsMeantBy(START + 500, held));
    }

    @Test
    void pointUnderDitherOrInASmear_meansTheWholeDropout() {
        for (double[] x : List.of(Synthesis.dither(CUT, new Random(1)), Synthesis.throughCodec(CUT))) {
            Gap gap = gapsMeantBy(START + 500, x).get(0);

            assertEquals(START - 45, (double) gap.startFrame(), 45);
            assertEquals(END + 45, (double) gap.endFrame(), 45);
        }
    }

    @Test
    void pointOnADropoutInOneChannel_meansThatChannel() {
        assertEquals(List.of(new Gap(START, END, Channels.of(1))), gapsMeantBy(START + 500, MUSIC, CUT));
        assertEquals(
                List.of(new Gap(START, END, Channels.of(1))), gapsMeantBy(START + 500, new double[CUT.length], CUT));
    }

    private static List<Gap> gapsMeantBy(int frame, double[]... channels) {
        return Playback.of(
                        SETTINGS.toBuilder().detect(false).build(),
                        Pcm16.format(RATE_HZ, channels.length),
                        Pcm16.encode(channels),
                        Marker.ofFrames(frame, frame))
                .heard()
                .gaps();
    }
}
