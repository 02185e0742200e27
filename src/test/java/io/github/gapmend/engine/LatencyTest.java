package io.github.gapmend.engine;

import static io.github.gapmend.testing.Take.FRAME_BYTES;
import static io.github.gapmend.testing.Take.RATE_HZ;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.gapmend.model.Marker;
import io.github.gapmend.model.Method;
import io.github.gapmend.model.RepairListener;
import io.github.gapmend.model.Settings;
import io.github.gapmend.testing.Hearing;
import io.github.gapmend.testing.Take;
import java.io.IOException;
import javax.sound.sampled.AudioInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LatencyTest {
    private static final int FRAMES_PER_MS = RATE_HZ / 1000;
    private static final Take CLEAN = Take.of(1, 8000);

    private final Hearing hearing = new Hearing();

    @Test
    void cleanAudio_waitsAtMost20Milliseconds() throws IOException {
        assertTrue(furthestLookAheadFrames(CLEAN, Settings.defaults()) <= 20 * FRAMES_PER_MS);
    }

    @Test
    void cleanAudioUnderALargeBudget_stillWaitsAtMost20Milliseconds() throws IOException {
        assertTrue(furthestLookAheadFrames(CLEAN, detectingWithin(500)) <= 20 * FRAMES_PER_MS);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 3, 10, 40, 200})
    void damageOfAnyKind_neverDrawsTheSourcePastTheBudget(int latencyMs) throws IOException {
        Take take = CLEAN.losing(1000, 1016)
                .losing(1030, 1200)
                .silencing(2500, 2700)
                .marking(Marker.ofFrames(2600, 2600))
                .silencing(3500, 3540)
                .losing(5000, 7000);

        assertTrue(furthestLookAheadFrames(take, detectingWithin(latencyMs)) <= latencyMs * FRAMES_PER_MS);
    }

    @Test
    void unmarkedCutWithNoLookAhead_isContinuedFromTheSoundBeforeIt() {
        Take take = Take.of(1, 40_000);

        byte[] played = take.silencing(32_000, 32_120).repaired(detectingWithin(0));

        double sdrDb = take.sdrDb(played, 32_030, 32_120);
        assertTrue(sdrDb > 25, sdrDb + " dB");
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 5, 30})
    void audioPastTheBudget_hasNoBearingOnTheOutput(int latencyMs) {
        Take take = CLEAN.losing(4000, 4160);
        byte[] expected = take.repaired(detectingWithin(latencyMs));
        for (int frame = 4003; frame < 4200; frame += 49) {
            Take otherFuture = take.silencing(frame + latencyMs * FRAMES_PER_MS, 8000);

            assertArrayEquals(
                    Take.slice(expected, 0, frame),
                    Take.slice(otherFuture.repaired(detectingWithin(latencyMs)), 0, frame));
        }
    }

    @Test
    void gapWhoseFarSideComesInTime_isBridgedAndNothingAfterItChanges() {
        Take take = CLEAN.losing(4000, 4080);

        byte[] repaired = take.repaired(Take.within(20), hearing);

        assertNotEquals(Method.FORWARD, hearing.repairs.get(0).method());
        assertTrue(take.sdrDb(repaired, 4000, 4080) > 15);
        assertArrayEquals(Take.slice(take.bytes(), 4080, 8000), Take.slice(repaired, 4080, 8000));
    }

    @Test
    void gapWithNoLookAhead_isContinuedAndMergesWithin5Milliseconds() {
        Take take = CLEAN.losing(4000, 4080);

        byte[] repaired = take.repaired(Take.within(0), hearing);

        assertEquals(Method.FORWARD, hearing.repairs.get(0).method());
        assertTrue(take.sdrDb(repaired, 4000, 4080) > 10);
        assertArrayEquals(Take.slice(take.bytes(), 4120, 8000), Take.slice(repaired, 4120, 8000));
    }

    @Test
    void gapLongerThanTheBudget_meetsItsFarSideWithoutChangingIt() {
        Take take = CLEAN.losing(4000, 5600);

        byte[] repaired = take.repaired(Take.within(100));

        assertTrue(take.sdrDb(repaired, 4000, 4040) > 10);
        assertTrue(take.sdrDb(repaired, 5580, 5600) > 10);
        assertArrayEquals(Take.slice(take.bytes(), 5600, 8000), Take.slice(repaired, 5600, 8000));
    }

    @Test
    void releaseClean_givesAllUpToTheFirstGap() {
        Engine engine = new Engine(Engines.CODEC, Settings.defaults(), RepairListener.NONE);
        engine.write(CLEAN.bytes(), 0, 3003 * FRAME_BYTES);
        engine.releaseClean();
        assertEquals(3003, engine.releasedFrames());

        engine.mark(Marker.ofFrames(3100, 3300));
        engine.write(CLEAN.bytes(), 3003 * FRAME_BYTES, 200 * FRAME_BYTES);
        engine.releaseClean();

        assertEquals(3100, engine.releasedFrames());
    }

    private static Settings detectingWithin(int latencyMs) {
        return Take.within(latencyMs).toBuilder().detect(true).build();
    }

    private static int furthestLookAheadFrames(Take take, Settings settings) throws IOException {
        AudioInputStream source = take.source();
        AudioInputStream stream = take.wrap(source, settings, RepairListener.NONE);
        int furthest = 0;
        for (int read = 1; stream.read(new byte[FRAME_BYTES]) > 0; read++) {
            furthest = Math.max(furthest, take.frames() - source.available() / FRAME_BYTES - read);
        }
        return furthest;
    }
}
