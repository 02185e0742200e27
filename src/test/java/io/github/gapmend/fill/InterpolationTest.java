package io.github.gapmend.fill;

import static io.github.gapmend.fill.Mending.mend;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.gapmend.dsp.Vectors;
import io.github.gapmend.model.Channels;
import io.github.gapmend.model.Method;
import io.github.gapmend.testing.Sounds;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class InterpolationTest {
    private static final int RATE_HZ = 16_000;

    @ParameterizedTest
    @CsvSource({
        "JANSSEN,8000,45",
        "JANSSEN,44100,45",
        "JANSSEN,192000,45",
        "OUDRE,16000,15",
        "EXTRAPOLATE,16000,35",
        "FORWARD,16000,35"
    })
    void chord_isRestoredAcrossTenMilliseconds(Method method, int rateHz, double leastSdrDb) throws IOException {
        double[] truth = Sounds.chord(1, rateHz, rateHz);
        Span gap = new Span(rateHz / 2, rateHz / 2 + rateHz / 100);

        assertSdrAtLeast(leastSdrDb, truth, mend(method, rateHz, truth, gap), gap);
    }

    @ParameterizedTest
    @CsvSource({"0,100", "3,100", "40,200", "15800,15990", "15900,16000"})
    void gapAtOrNearAnEnd_isRestoredFromWhatThereIs(int start, int end) throws IOException {
        double[] truth = Sounds.chord(2, RATE_HZ, RATE_HZ);
        Span gap = new Span(start, end);

        assertSdrAtLeast(35, truth, mend(Method.JANSSEN, RATE_HZ, truth, gap), gap);
    }

    @ParameterizedTest
    @CsvSource({"JANSSEN,4,160,35", "JANSSEN,150,160,25", "OUDRE,4,160,25"})
    void recurringGaps_areSolvedTogether(Method method, int lost, int period, double leastSdrDb) throws IOException {
        double[] truth = Sounds.chord(3, RATE_HZ, RATE_HZ);
        Span[] gaps = IntStream.range(0, lost > period / 2 ? 4 : 60)
                .mapToObj(i -> new Span(3000 + i * period, 3000 + i * period + lost))
                .toArray(Span[]::new);

        double[] repaired = mend(method, RATE_HZ, truth, gaps);

        double gapShareDb = 10 * Math.log10(period / (double) lost);
        assertSdrAtLeast(leastSdrDb + gapShareDb, truth, repaired, new Span(3000, 3000 + gaps.length * period));
    }

    @ParameterizedTest
    @CsvSource({"9,441", "16,256"})
    void gapsInEveryBuffer_doNotMisleadTheModel(int lost, int period) throws IOException {
        int rateHz = 44_100;
        // A dense sound with an empty top band, as after a codec.
        double[] dense = new double[rateHz];
        for (double hz = 50; hz < 15_000; hz *= 1.01) {
            Vectors.addScaled(dense, 1, Sounds.sine(hz, 0.4 / hz, rateHz, rateHz), rateHz);
        }
        Arrays.setAll(dense, i -> dense[i] * Math.exp(-(i % 9000) / 4000.0));
        Span[] gaps = IntStream.range(0, 35_000 / period)
                .mapToObj(i -> new Span(4000 + i * period, 4000 + i * period + lost))
                .toArray(Span[]::new);

        double oudreDb = Sounds.sdrDb(dense, mend(Method.OUDRE, rateHz, dense, gaps), 0, rateHz);

        assertSdrAtLeast(oudreDb, dense, mend(Method.AUTO, rateHz, dense, gaps), new Span(0, rateHz));
    }

    @ParameterizedTest
    @CsvSource({"1,2,25", "300,330,10"})
    void mostOfTheAudioLost_isStillBetterThanSilence(int lost, int period, double leastSdrDb) throws IOException {
        double[] truth = Sounds.sum(Sounds.sine(130, 0.3, RATE_HZ, 2 * RATE_HZ), Sounds.noise(0.005, 1, 2 * RATE_HZ));
        Span[] gaps = IntStream.range(0, 26_000 / period)
                .mapToObj(i -> new Span(3000 + i * period, 3000 + i * period + lost))
                .toArray(Span[]::new);

        double[] repaired = mend(Method.AUTO, RATE_HZ, truth, gaps);
        assertSdrAtLeast(leastSdrDb, truth, repaired, new Span(10_000, 28_000));
    }

    @Test
    void hissAboveAChord_goesOnThroughTheGap() throws IOException {
        int rateHz = 44_100;
        double[] breath = Sounds.noise(0.004, 1, rateHz);
        Span gap = new Span(20_000, 22_600);

        double[] repaired = mend(Method.JANSSEN, rateHz, Sounds.sum(Sounds.chord(1, rateHz, rateHz), breath), gap);

        // The fourth difference passes the top octave, and gives white noise 70 times its power.
        double[] top = new double[gap.frames() / 2];
        int from = gap.start() + gap.frames() / 4;
        Arrays.setAll(
                top,
                i -> repaired[from + i]
                        - 4 * (repaired[from + i + 1] + repaired[from + i + 3])
                        + 6 * repaired[from + i + 2]
                        + repaired[from + i + 4]);
        assertEquals(0, 20 * Math.log10(Sounds.rms(top, 0, top.length) / (0.004 * Math.sqrt(70))), 3);
    }

    @ParameterizedTest
    @EnumSource(Method.class)
    void degenerateContext_givesABoundedFill(Method method) throws IOException {
        double[] direct = new double[4000];
        Arrays.fill(direct, 0.25);
        double[] square = new double[4000];
        Arrays.setAll(square, i -> i / 20 % 2 == 0 ? 1 : -1);
        double[] oneFrame = Arrays.copyOf(direct, 301);
        Span gap = new Span(2000, 2300);

        assertArrayEquals(new double[4000], mend(method, RATE_HZ, new double[4000], gap));
        assertEquals(0.25, Sounds.rms(mend(method, RATE_HZ, direct, gap), 2000, 2010), 0.05);
        assertTrue(Vectors.peak(mend(method, RATE_HZ, direct, gap), 0, 4000) <= 0.351);
        assertTrue(Sounds.sdrDb(square, mend(method, RATE_HZ, square, gap), 2000, 2020) > 6);
        assertTrue(Vectors.peak(mend(method, RATE_HZ, oneFrame, new Span(1, 301)), 0, 301) <= 0.351);
    }

    @Test
    void pannedSource_keepsItsPlace() throws IOException {
        double[] left = Sounds.sum(Sounds.chord(4, RATE_HZ, RATE_HZ), Sounds.noise(0.02, 1, RATE_HZ));
        double[] right = Arrays.stream(left).map(sample -> -0.5 * sample).toArray();

        double[][] repaired =
                mend(Method.AUTO, RATE_HZ, new double[][] {left, right}, Channels.ALL, List.of(new Span(8000, 8500)));

        assertArrayEquals(
                Arrays.stream(repaired[0]).map(sample -> -0.5 * sample).toArray(), repaired[1], 1e-4);
    }

    @ParameterizedTest
    @ValueSource(ints = {80, 1600, 8000})
    void noiseLostInOneChannel_isTakenFromTheOther(int gapFrames) throws IOException {
        double[] left = Sounds.noise(0.1, 1, 2 * RATE_HZ);
        double[] right = new double[left.length];
        Arrays.setAll(right, i -> i < 5 ? 0 : 0.6 * left[i - 5]);
        Span gap = new Span(12_000, 12_000 + gapFrames);

        double[][] repaired = mend(Method.AUTO, RATE_HZ, new double[][] {left, right}, Channels.of(1), List.of(gap));

        assertSdrAtLeast(25, right, repaired[1], gap);
    }

    @Test
    void unrelatedChannel_doesNotLeakIntoAFill() throws IOException {
        double[] chord = Sounds.chord(5, RATE_HZ, RATE_HZ);
        double[][] truth = {Sounds.noise(0.2, 1, RATE_HZ), chord};
        Span gap = new Span(8000, 8160);

        assertSdrAtLeast(30, chord, mend(Method.AUTO, RATE_HZ, truth, Channels.of(1), List.of(gap))[1], gap);
    }

    @Test
    void longGap_isFilledFromContextThatHasShortGapsOfItsOwn() throws IOException {
        double[] truth = Sounds.chord(6, RATE_HZ, 2 * RATE_HZ);
        Span gap = new Span(12_000, 16_000);
        Span next = new Span(16_050, 16_150);

        double[] repaired = mend(Method.AUTO, RATE_HZ, truth, new Span(11_800, 11_900), gap, next);

        double aloneDb = Sounds.sdrDb(truth, mend(Method.AUTO, RATE_HZ, truth, gap), gap.start(), gap.end());
        assertSdrAtLeast(aloneDb - 1, truth, repaired, gap);
        assertSdrAtLeast(15, truth, repaired, next);
    }

    private static void assertSdrAtLeast(double leastDb, double[] truth, double[] repaired, Span gap) {
        double sdrDb = Sounds.sdrDb(truth, repaired, gap.start(), gap.end());
        assertTrue(sdrDb >= leastDb, sdrDb + " dB");
    }
}
