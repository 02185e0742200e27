package io.github.gapmend.detect;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.gapmend.Gapmend;
import io.github.gapmend.model.Channels;
import io.github.gapmend.model.Evidence;
import io.github.gapmend.model.Gap;
import io.github.gapmend.model.Marker;
import io.github.gapmend.model.Repair;
import io.github.gapmend.model.RepairedStream;
import io.github.gapmend.model.Settings;
import io.github.gapmend.testing.Hearing;
import io.github.gapmend.testing.Pcm16;
import io.github.gapmend.testing.Sounds;
import io.github.gapmend.testing.Take;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Clicks, blocks and splices, through a stream. */
class GlitchTest {
    private static final int RATE_HZ = 16_000;
    private static final int AT = 14_000;
    private static final double[] MUSIC = Sounds.chord(3, RATE_HZ, 24_000);
    private static final Settings ALL = finding("all");

    @SuppressWarnings("ImmutableEnumChecker")
    enum Glitch {
        LONE_SAMPLE("clicks", Evidence.CLICK, AT, 1, x -> x[AT] += 0.2),
        CLICK("clicks", Evidence.CLICK, AT, 5, x -> System.arraycopy(Sounds.noise(0.3, 1, 5), 0, x, AT, 5)),
        BURST("clicks", Evidence.NOISE_BURST, AT, 200, x -> System.arraycopy(Sounds.noise(0.2, 2, 200), 0, x, AT, 200)),
        STALE("blocks", Evidence.STALE_BUFFER, AT, 256, x -> System.arraycopy(MUSIC, AT - 256, x, AT, 256)),
        FOREIGN(
                "blocks",
                Evidence.WRONG_BLOCK,
                AT,
                400,
                x -> System.arraycopy(Sounds.chord(8, RATE_HZ, 900), 300, x, AT, 400)),
        SKIP(
                "splices",
                Evidence.SPLICE,
                AT - 24,
                48,
                x -> System.arraycopy(Sounds.chord(3, RATE_HZ, 25_000), AT + 333, x, AT, x.length - AT));

        final String kind;
        final Evidence evidence;
        final Gap gap;
        final double[] samples = MUSIC.clone();

        Glitch(String kind, Evidence evidence, int start, int frames, Consumer<double[]> damage) {
            this.kind = kind;
            this.evidence = evidence;
            gap = new Gap(start, start + frames, Channels.ALL);
            damage.accept(samples);
        }
    }

    private final Hearing heard = new Hearing();

    @ParameterizedTest
    @EnumSource
    void glitch_isFoundByItsKindAndByAll(Glitch glitch) {
        repair(finding(glitch.kind), glitch.samples);
        repair(ALL, glitch.samples);

        assertEquals(List.of(glitch.gap, glitch.gap), heard.gaps());
        assertEquals(
                List.of(glitch.evidence, glitch.evidence),
                heard.repairs.stream().map(Repair::evidence).toList());
    }

    @ParameterizedTest
    @EnumSource
    void glitch_passesAtTheDefaults(Glitch glitch) {
        assertArrayEquals(Pcm16.encode(glitch.samples), repair(Settings.defaults(), glitch.samples));
    }

    @ParameterizedTest
    @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "SKIP")
    void repair_takesMostOfTheErrorAway(Glitch glitch) {
        double[] repaired = Pcm16.decode(repair(ALL, glitch.samples), 1)[0];

        double gainDb =
                Sounds.sdrDb(MUSIC, repaired, 0, MUSIC.length) - Sounds.sdrDb(MUSIC, glitch.samples, 0, MUSIC.length);
        assertTrue(gainDb > 15, gainDb + " dB");
    }

    @Test
    void splice_losesItsJumpAndKeepsItsLength() {
        double[] repaired = Pcm16.decode(repair(ALL, Glitch.SKIP.samples), 1)[0];

        assertEquals(MUSIC.length, repaired.length);
        assertTrue(largestBend(Glitch.SKIP.samples) > 3 * largestBend(MUSIC));
        assertTrue(largestBend(repaired) < 1.5 * largestBend(MUSIC));
    }

    @ParameterizedTest
    @EnumSource
    void sizesOfReads_changeNothing(Glitch glitch) {
        Random random = new Random(1);

        byte[] inPieces =
                Take.drain(Gapmend.wrap(Pcm16.stream(RATE_HZ, glitch.samples), ALL), () -> 2 + 2 * random.nextInt(300));

        assertArrayEquals(repair(ALL, glitch.samples), inPieces);
    }

    @ParameterizedTest
    @EnumSource(names = {"LONE_SAMPLE", "CLICK", "SKIP"})
    void pointMarkerNearby_repairsItWithoutFind(Glitch glitch) {
        RepairedStream stream = Gapmend.wrap(Pcm16.stream(RATE_HZ, glitch.samples), Take.MARKED_ONLY, heard);
        stream.markGap(Marker.ofFrames(AT + 50, AT + 50));

        assertArrayEquals(Take.drain(Gapmend.wrap(Pcm16.stream(RATE_HZ, glitch.samples), ALL)), Take.drain(stream));
        assertEquals(List.of(glitch.gap), heard.gaps());
    }

    @Test
    void clickInOneChannel_leavesTheOther() {
        repair(ALL, Sounds.chord(4, RATE_HZ, MUSIC.length), Glitch.LONE_SAMPLE.samples);

        assertEquals(List.of(new Gap(AT, AT + 1, Channels.of(1))), heard.gaps());
    }

    @Test
    void clicksThatRecur_areAllFound() {
        double[] x = MUSIC.clone();
        List<Integer> frames =
                IntStream.range(0, 30).mapToObj(i -> 6000 + 500 * i).toList();
        frames.forEach(frame -> x[frame] = -0.7);

        repair(finding("clicks"), x);

        assertEquals(
                frames, heard.gaps().stream().map(gap -> (int) gap.startFrame()).toList());
    }

    @Test
    void clickWithinALatencyBudget_isFound() {
        repair(ALL.toBuilder().maxLatency(Duration.ofMillis(100)).build(), Glitch.CLICK.samples);

        assertEquals(List.of(Glitch.CLICK.gap), heard.gaps());
    }

    @Test
    void drumHitsAndNewNotes_pass() {
        double[] x = MUSIC.clone();
        double[] noise = Sounds.noise(0.15, 5, 4000);
        double[] note = Sounds.sine(1234, 0.2, RATE_HZ, 4000);
        for (int i = 0; i < noise.length; i++) {
            x[10_000 + i] += noise[i] * Math.exp(-i / 300.0);
            x[18_000 + i] +=
                    note[i] * Math.pow(Math.sin(Math.PI / 2 * Math.min(1, i / 32.0)), 2) * Math.exp(-i / 500.0);
        }

        repair(ALL, x);

        assertEquals(List.of(), heard.repairs);
    }

    @Test
    void tonesThatRepeatBitForBit_pass() {
        double[] square = new double[MUSIC.length];
        for (int i = 0; i < square.length; i++) {
            square[i] = i / (i < AT ? 50 : 37) % 2 == 0 ? 0.3 : -0.3;
        }

        repair(ALL, square);
        repair(ALL, Sounds.sine(100, 0.5, RATE_HZ, MUSIC.length));

        assertEquals(List.of(), heard.gaps());
    }

    @ParameterizedTest
    @ValueSource(doubles = {1.03, 1.2})
    void peaksThatClip_pass(double peak) {
        double gain = peak
                / Arrays.stream(MUSIC, AT - 4000, AT + 4000)
                        .map(Math::abs)
                        .max()
                        .orElseThrow();
        double[] x = Arrays.stream(MUSIC)
                .map(v -> Math.max(-1, Math.min(1, gain * v)))
                .toArray();

        repair(ALL, x);

        assertEquals(List.of(), heard.gaps());
    }

    @Test
    void pauseWithANoiseFloor_isNoWrongBlock() {
        double[] x = MUSIC.clone();
        System.arraycopy(Sounds.noise(0.0005, 4, 1600), 0, x, AT, 1600);

        repair(finding("blocks"), x);

        assertEquals(List.of(), heard.gaps());
    }

    private static double largestBend(double[] x) {
        return IntStream.range(AT - 100, AT + 100)
                .mapToDouble(i -> Math.abs(x[i - 1] - 2 * x[i] + x[i + 1]))
                .max()
                .orElseThrow();
    }

    private static Settings finding(String kinds) {
        return Settings.builder().set("find", kinds).build();
    }

    private byte[] repair(Settings settings, double[]... channels) {
        return Take.drain(Gapmend.wrap(Pcm16.stream(RATE_HZ, channels), settings, heard));
    }
}
