package io.github.gapmend.engine;

import static io.github.gapmend.testing.Take.FRAME_BYTES;
import static io.github.gapmend.testing.Take.MARKED_ONLY;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.gapmend.model.Channels;
import io.github.gapmend.model.Evidence;
import io.github.gapmend.model.Gap;
import io.github.gapmend.model.Marker;
import io.github.gapmend.model.RepairedStream;
import io.github.gapmend.model.Settings;
import io.github.gapmend.testing.Hearing;
import io.github.gapmend.testing.Pcm16;
import io.github.gapmend.testing.Sounds;
import io.github.gapmend.testing.Take;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MarkersTest {
    private static final Take CLEAN = Take.of(1, 8000);
    private static final Take DAMAGED = CLEAN.silencing(4000, 4080);
    private static final byte[] EXPECTED = CLEAN.losing(4000, 4080).repaired();
    private static final Gap GAP = new Gap(4000, 4080, Channels.ALL);

    private final Hearing hearing = new Hearing();

    @Test
    void markedGap_isFilledCloseToTheTruth() {
        assertTrue(CLEAN.sdrDb(EXPECTED, 4000, 4080) > 20);
    }

    @Test
    void unorderedMarkersThatOverlapOrTouch_mergeIntoOneRepair() {
        Take take = DAMAGED.marking(Marker.ofFrames(4060, 4080))
                .marking(Marker.ofFrames(4000, 4030))
                .marking(Marker.ofFrames(4010, 4020))
                .marking(Marker.ofFrames(4025, 4060));

        assertArrayEquals(EXPECTED, take.repaired(MARKED_ONLY, hearing));
        assertEquals(List.of(GAP), hearing.gaps());
    }

    @Test
    void times_becomeTheNearestFrames() {
        assertArrayEquals(
                EXPECTED, DAMAGED.marking(Marker.ofSeconds(0.49995, 0.51005)).repaired());
    }

    @Test
    void markerOnOneChannel_leavesTheOtherAsItCame() {
        Take take = DAMAGED.marking(Marker.ofFrames(4000, 4080).onChannels(Channels.of(1, 7)));

        double[][] repaired = Pcm16.decode(take.repaired(MARKED_ONLY, hearing), 2);

        assertArrayEquals(Pcm16.decode(take.bytes(), 2)[0], repaired[0]);
        assertTrue(Sounds.sdrDb(take.truth()[1], repaired[1], 4000, 4080) > 20);
        assertEquals(List.of(new Gap(4000, 4080, Channels.of(1))), hearing.gaps());
    }

    @Test
    void markedGapThatIsAlsoDetected_isReportedOnceAsMarked() {
        CLEAN.losing(4000, 4080).repaired(Settings.defaults(), hearing);

        assertEquals(List.of(GAP), hearing.gaps());
        assertEquals(Evidence.MARKER, hearing.repairs.get(0).evidence());
        assertEquals(List.of(), hearing.suspects);
    }

    @Test
    void markersFromManyThreadsWhileTheStreamPlays_areAllHonoured() throws IOException {
        RepairedStream stream = DAMAGED.wrap(DAMAGED.source());
        List<CompletableFuture<Void>> threads = new ArrayList<>();
        for (int thread = 0; thread < 4; thread++) {
            int first = 4000 + thread;
            Runnable marking = () -> {
                for (int i = 0; i < 2000; i++) {
                    stream.markGap(Marker.ofFrames(first + i % 20 * 4, first + i % 20 * 4 + 1));
                }
            };
            threads.add(CompletableFuture.runAsync(marking, task -> new Thread(task).start()));
        }
        for (int frame = 0; frame < 3000; frame++) {
            stream.readNBytes(FRAME_BYTES);
        }
        threads.forEach(CompletableFuture::join);

        assertArrayEquals(Take.slice(EXPECTED, 3000, 8000), Take.drain(stream));
    }

    @ParameterizedTest
    @ValueSource(ints = {3990, 4000})
    void markerJustAheadOfTheReader_isInTime(int readFrames) throws IOException {
        RepairedStream stream = DAMAGED.wrap(DAMAGED.source(), MARKED_ONLY, hearing);
        stream.readNBytes(readFrames * FRAME_BYTES);

        stream.markGap(Marker.ofFrames(readFrames, 4080));

        assertArrayEquals(Take.slice(CLEAN.losing(readFrames, 4080).repaired(), readFrames, 8000), Take.drain(stream));
        assertEquals(List.of(), hearing.lateMarkers);
    }

    @Test
    void markerBehindTheReader_isReportedAndChangesNothing() throws IOException {
        RepairedStream stream = DAMAGED.wrap(DAMAGED.source(), MARKED_ONLY, hearing);
        stream.readNBytes(4080 * FRAME_BYTES);

        stream.markGap(Marker.ofSeconds(0.5, 0.51));

        assertArrayEquals(Take.slice(DAMAGED.bytes(), 4080, 8000), Take.drain(stream));
        assertEquals(List.of(Marker.ofSeconds(0.5, 0.51)), hearing.lateMarkers);
        assertEquals(List.of(), hearing.repairs);
    }

    @Test
    void markerThatTheReaderIsInside_isReportedAndItsRestFilled() throws IOException {
        RepairedStream stream = DAMAGED.wrap(DAMAGED.source(), MARKED_ONLY, hearing);
        stream.readNBytes(4010 * FRAME_BYTES);

        stream.markGap(Marker.ofFrames(4000, 4080));
        Take.drain(stream);

        assertEquals(List.of(Marker.ofFrames(4000, 4080)), hearing.lateMarkers);
        assertEquals(List.of(new Gap(4010, 4080, Channels.ALL)), hearing.gaps());
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 20, 60_000})
    void markerWithoutAnEnd_endsWithTheStream(int latencyMs) {
        Take take = CLEAN.losing(7000, 7010).marking(Marker.ofFrames(7900, Long.MAX_VALUE));

        byte[] repaired = take.repaired(Take.within(latencyMs), hearing);

        assertEquals(List.of(new Gap(7000, 7010, Channels.ALL), new Gap(7900, 8000, Channels.ALL)), hearing.gaps());
        assertTrue(take.sdrDb(repaired, 7900, 8000) > 10);
    }

    @Test
    void markersPastTheEnd_changeNothing() {
        Take take = CLEAN.marking(Marker.ofFrames(8000, 8100))
                .marking(Marker.ofFrames((1L << 32) + 100, (1L << 32) + 200))
                .marking(Marker.ofFrames(Long.MAX_VALUE - 1, Long.MAX_VALUE))
                .marking(Marker.ofFrames(Long.MAX_VALUE, Long.MAX_VALUE))
                .marking(Marker.ofSeconds(1e300, Double.MAX_VALUE));

        assertArrayEquals(CLEAN.bytes(), take.repaired(MARKED_ONLY, hearing));
        assertEquals(List.of(), hearing.repairs);
    }

    @Test
    void gapAcrossFrameTwoToThe32_isFilledInPlace() {
        long origin = (1L << 32) - 4040;
        Engine engine = new Engine(Engines.CODEC, Settings.defaults(), hearing, origin);
        engine.mark(Marker.ofFrames(origin + 4000, origin + 4080));

        byte[] repaired = Engines.run(engine, DAMAGED.bytes());

        assertEquals(List.of(new Gap(origin + 4000, origin + 4080, Channels.ALL)), hearing.gaps());
        assertTrue(CLEAN.sdrDb(repaired, 4000, 4080) > 20);
    }

    @Test
    void pointOnADropout_meansThatDropout() {
        assertArrayEquals(EXPECTED, DAMAGED.marking(Marker.ofFrames(4050, 4050)).repaired());
    }

    @Test
    void pointOnADropoutUnderABudget_isPlacedBeforeTheDropoutIsDue() {
        DAMAGED.marking(Marker.ofFrames(4050, 4050)).repaired(Take.within(100), hearing);

        assertEquals(List.of(GAP), hearing.gaps());
    }

    @Test
    void pointOnSoundAudio_isReportedAsLeftAlone() {
        assertArrayEquals(
                CLEAN.bytes(), CLEAN.marking(Marker.ofFrames(4050, 4050)).repaired(MARKED_ONLY, hearing));
        assertEquals(new Gap(4050, 4050, Channels.ALL), hearing.suspects.get(0).gap());
    }
}
