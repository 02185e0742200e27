package io.github.gapmend;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.gapmend.model.RepairedStream;
import io.github.gapmend.model.Settings;
import io.github.gapmend.testing.Allocation;
import io.github.gapmend.testing.Hearing;
import io.github.gapmend.testing.Loop;
import io.github.gapmend.testing.Take;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.FutureTask;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioInputStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

class GapmendTest {
    private static final Take TAKE = Take.of(1, 8000).losing(4000, 4080);

    @BeforeAll
    static void restoreMockedClasses() {
        Allocation.restoreMockedClasses();
    }

    @Test
    void unmarkedDropout_isRepairedByDefault() {
        assertTrue(TAKE.sdrDb(Take.drain(Gapmend.wrap(TAKE.source())), 4000, 4080) > 20);
    }

    @Test
    void whenDisabled_evenMarkedGapsPass() {
        assertArrayEquals(
                TAKE.bytes(), TAKE.repaired(Settings.builder().enabled(false).build()));
    }

    @Test
    void compressedFormat_isRefusedByName() {
        AudioFormat mp3 = new AudioFormat(new AudioFormat.Encoding("MPEG1L3"), 44100, -1, 2, -1, 38, false);
        AudioInputStream source = new AudioInputStream(InputStream.nullInputStream(), mp3, -1);

        assertFalse(Gapmend.supports(mp3));
        String message = assertThrows(IllegalArgumentException.class, () -> Gapmend.wrap(source))
                .getMessage();
        assertTrue(message.startsWith("cannot repair MPEG1L3"), message);
    }

    @Test
    void repairedStream_isNotWrappedAgain() {
        RepairedStream stream = Gapmend.wrap(TAKE.source());

        assertSame(stream, Gapmend.wrap(stream));
    }

    @Test
    void unreadStreamWrappedAgain_takesTheNewSettingsAndKeepsItsMarkers() {
        Hearing first = new Hearing();
        RepairedStream stream = TAKE.wrap(TAKE.source(), Settings.defaults(), first);

        assertArrayEquals(TAKE.repaired(Take.within(0)), Take.drain(Gapmend.wrap(stream, Take.within(0))));
        assertEquals(List.of(), first.repairs);
    }

    @Test
    void partlyReadStreamWrappedAgain_goesOnFromWhereItWas() throws IOException {
        RepairedStream stream = TAKE.wrap(TAKE.source());
        stream.readNBytes(10 * Take.FRAME_BYTES);

        assertArrayEquals(Take.slice(TAKE.repaired(), 10, 8000), Take.drain(Gapmend.wrap(stream, Take.MARKED_ONLY)));
    }

    @Test
    void sixtyFourStreamsAtOnce_giveTheBytesOfOneAtATime() throws Exception {
        List<Take> takes = new ArrayList<>();
        for (int seed = 0; seed < 4; seed++) {
            takes.add(Take.of(seed, 6000).silencing(900, 940 + seed).losing(2500, 3000 + 400 * seed));
        }
        List<byte[]> expected =
                takes.stream().map(take -> take.repaired(Settings.defaults())).toList();
        CyclicBarrier start = new CyclicBarrier(64);
        List<FutureTask<byte[]>> streams = new ArrayList<>();

        for (int i = 0; i < 64; i++) {
            Take take = takes.get(i % 4);
            streams.add(new FutureTask<>(() -> {
                start.await();
                return take.repaired(Settings.defaults());
            }));
            new Thread(streams.get(i)).start();
        }

        for (int i = 0; i < 64; i++) {
            assertArrayEquals(expected.get(i % 4), streams.get(i).get());
        }
    }

    @Test
    void repair_startsNoThread() {
        Set<Thread> before = Thread.getAllStackTraces().keySet();

        Take.of(1, 40_000).losing(4000, 4400).losing(20_000, 32_000).repaired(Settings.defaults());

        Set<Thread> started = new HashSet<>(Thread.getAllStackTraces().keySet());
        started.removeAll(before);
        assertEquals(Set.of(), started);
    }

    @Test
    void cleanAudio_allocatesNothingOnceRunning() throws Exception {
        RepairedStream stream =
                Gapmend.wrap(new AudioInputStream(new Loop(Take.of(1, 8000).bytes()), Take.FORMAT, -1));
        byte[] buffer = new byte[3200];
        stream.readNBytes(20 * buffer.length);

        long bytes = Allocation.bytesOf(() -> {
            for (int i = 0; i < 1000; i++) {
                assertEquals(buffer.length, stream.read(buffer));
            }
            return buffer;
        });

        assertTrue(bytes < Allocation.NOISE_BYTES, bytes + " bytes in 100 s");
    }

    @Test
    void shortSound_doesNotPayForTheHistory() throws Exception {
        Take take = Take.of(1, 12_000);
        byte[] buffer = new byte[take.bytes().length];
        take.repaired();

        long bytes = Allocation.bytesOf(() -> take.wrap(take.source()).read(buffer));

        assertTrue(bytes < 5L * buffer.length, bytes + " bytes");
    }
}
