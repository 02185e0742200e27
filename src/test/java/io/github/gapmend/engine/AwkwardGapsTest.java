package io.github.gapmend.engine;

import static io.github.gapmend.testing.Take.MARKED_ONLY;
import static io.github.gapmend.testing.Take.RATE_HZ;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.gapmend.Gapmend;
import io.github.gapmend.dsp.Vectors;
import io.github.gapmend.model.Channels;
import io.github.gapmend.model.Evidence;
import io.github.gapmend.model.Gap;
import io.github.gapmend.model.Marker;
import io.github.gapmend.model.Method;
import io.github.gapmend.model.Settings;
import io.github.gapmend.testing.Hearing;
import io.github.gapmend.testing.Pcm16;
import io.github.gapmend.testing.Sounds;
import io.github.gapmend.testing.Take;
import java.io.ByteArrayInputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class AwkwardGapsTest {
    private static final Take CLEAN = Take.of(1, 6000);

    private final Hearing hearing = new Hearing();

    @ParameterizedTest
    @CsvSource({"0, 40", "5960, 6000", "3, 43", "5957, 5997"})
    void gapAtOrNearAnEnd_isFilledFromWhatThereIs(int start, int end) {
        assertTrue(CLEAN.sdrDb(CLEAN.losing(start, end).repaired(), start, end) > 10);
    }

    @ParameterizedTest
    @EnumSource(Method.class)
    void streamThatIsAllGap_isSilent(Method method) {
        Take take = Take.of(1, 2000).marking(Marker.ofFrames(0, 2000));

        assertArrayEquals(new byte[take.bytes().length], take.repaired(using(method)));
    }

    @ParameterizedTest
    @EnumSource(Method.class)
    void identicalChannels_stayIdentical(Method method) {
        double[] mono = CLEAN.truth()[0];
        Take take = takeOf(mono).losing(1000, 1040).losing(2500, 4300);

        double[][] repaired = Pcm16.decode(take.repaired(using(method)), 2);

        assertArrayEquals(repaired[0], repaired[1]);
    }

    @ParameterizedTest
    @EnumSource(Method.class)
    void poorContext_givesAFillNotMuchLouderThanItself(Method method) {
        double[] direct = new double[3000];
        Arrays.fill(direct, 0.25);
        double[] square = new double[3000];
        Arrays.setAll(square, i -> i / 20 % 2 == 0 ? 0.25 : -0.25);
        List<Take> takes = List.of(
                takeOf(new double[3000]).losing(1000, 1200),
                takeOf(direct).losing(1000, 1200),
                takeOf(square).losing(1000, 1200),
                takeOf(Arrays.copyOf(direct, 202)).losing(1, 201));

        for (Take take : takes) {
            double[] repaired = Pcm16.decode(take.repaired(using(method)), 2)[0];

            assertTrue(Vectors.peak(repaired, 0, take.frames()) <= 1.5 * take.truth()[0][0]);
        }
    }

    @Test
    void gapsInEveryBuffer_areEachFilledAndReportedInOrder() {
        Take take = CLEAN;
        for (int start = 400; start < 5600; start += 80) {
            take = take.losing(start, start + 2);
        }

        byte[] repaired = take.repaired(MARKED_ONLY, hearing);

        assertEquals(
                take.markers().stream().map(marker -> marker.toGap(RATE_HZ)).toList(), hearing.gaps());
        assertTrue(take.sdrDb(repaired, 400, 5600) > take.sdrDb(take.bytes(), 400, 5600) + 6);
    }

    @Test
    void gapPastTheLongestBridgeable_fadesOutAndBackIn() {
        Take take = Take.of(1, 48_000).losing(4000, 44_000);

        byte[] repaired = take.repaired(MARKED_ONLY, hearing);

        assertTrue(take.sdrDb(repaired, 4000, 4080) > 10);
        assertArrayEquals(new byte[16_000 * Take.FRAME_BYTES], Take.slice(repaired, 16_000, 32_000));
        assertTrue(take.sdrDb(repaired, 43_920, 44_000) > 10);
        assertArrayEquals(Take.slice(take.bytes(), 44_000, 48_000), Take.slice(repaired, 44_000, 48_000));
        assertEquals(List.of(new Gap(4000, 44_000, Channels.ALL)), hearing.gaps());
    }

    @Test
    void samplesThatAreNotFinite_areFilledAndTheirNeighboursKeepTheirBits() {
        ByteBuffer floats = ByteBuffer.allocate(4 * 6000);
        Arrays.stream(CLEAN.truth()[0]).forEach(sample -> floats.putFloat((float) sample));
        floats.putFloat(4 * 3000, Float.NaN).putFloat(4 * 3001, Float.NEGATIVE_INFINITY);
        floats.putFloat(4 * 100, -0f).putFloat(4 * 101, Float.MIN_VALUE);
        AudioFormat format = new AudioFormat(AudioFormat.Encoding.PCM_FLOAT, RATE_HZ, 32, 1, 4, RATE_HZ, true);
        AudioInputStream source = new AudioInputStream(new ByteArrayInputStream(floats.array()), format, 6000);
        Settings cautious = Settings.builder().sensitivity(0).build();

        ByteBuffer repaired = ByteBuffer.wrap(Take.drain(Gapmend.wrap(source, cautious, hearing)));

        for (int frame = 3000; frame < 3002; frame++) {
            assertEquals(CLEAN.truth()[0][frame], repaired.getFloat(4 * frame), 0.01);
            floats.putFloat(4 * frame, repaired.getFloat(4 * frame));
        }
        assertArrayEquals(floats.array(), repaired.array());
        assertEquals(List.of(new Gap(3000, 3002, Channels.ALL)), hearing.gaps());
        assertEquals(Evidence.NOT_FINITE, hearing.repairs.get(0).evidence());
    }

    @Test
    void gapAt192Kilohertz_isFilled() {
        double[] truth = Sounds.chord(1, 192_000, 60_000);
        var stream = Gapmend.wrap(Pcm16.stream(192_000, Sounds.cut(truth, 30_000, 30_400)), MARKED_ONLY);
        stream.markGap(Marker.ofFrames(30_000, 30_400));

        assertTrue(Sounds.sdrDb(truth, Pcm16.decode(Take.drain(stream), 1)[0], 30_000, 30_400) > 15);
    }

    private static Take takeOf(double[] mono) {
        return new Take(new double[][] {mono, mono}, Pcm16.encode(mono, mono), List.of());
    }

    private static Settings using(Method method) {
        return MARKED_ONLY.toBuilder().method(method).build();
    }
}
