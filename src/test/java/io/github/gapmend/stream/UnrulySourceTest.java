package io.github.gapmend.stream;

import static io.github.gapmend.stream.MockSources.scripted;
import static io.github.gapmend.testing.Take.FRAME_BYTES;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.mockito.ArgumentMatchers.anyLong;
import static org.mockito.Mockito.doAnswer;
import static org.mockito.Mockito.doThrow;
import static org.mockito.Mockito.verify;
import static org.mockito.Mockito.when;

import io.github.gapmend.Gapmend;
import io.github.gapmend.model.Marker;
import io.github.gapmend.model.RepairedStream;
import io.github.gapmend.testing.Take;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.SocketTimeoutException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicBoolean;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class UnrulySourceTest {
    private static final int ALL = Integer.MAX_VALUE;
    private static final Take TAKE = Take.of(1, 8000).losing(3000, 3080);
    private static final byte[] EXPECTED = TAKE.repaired();

    @ParameterizedTest
    @ValueSource(ints = {31, 400, 4099})
    void shortReadsThatSplitFrames_giveTheSameBytes(int bytes) throws IOException {
        assertArrayEquals(EXPECTED, Take.drain(TAKE.wrap(scripted(TAKE, (call, position) -> bytes))));
    }

    @Test
    void readsOfNothing_doNotEndTheStream() throws IOException {
        AudioInputStream source = scripted(TAKE, (call, position) -> call % 3 == 2 ? 1000 : 0);

        assertArrayEquals(EXPECTED, Take.drain(TAKE.wrap(source)));
    }

    @Test
    void skipOverReadsOfNothing_skipsExactlyWhatWasAsked() throws IOException {
        RepairedStream stream = TAKE.wrap(scripted(TAKE, (call, position) -> call % 3 == 2 ? 1000 : 0));

        assertEquals(3040 * FRAME_BYTES, stream.skip(3040 * FRAME_BYTES));
        assertArrayEquals(Take.slice(EXPECTED, 3040, 8000), Take.drain(stream));
    }

    @Test
    void sourceThatHasStopped_neverHoldsItsReader() throws IOException {
        AudioInputStream source = scripted(TAKE, (call, position) -> 0);
        when(source.getFormat()).thenReturn(new AudioFormat(8000, 8, 1, true, false));
        RepairedStream stream = Gapmend.wrap(source);

        assertEquals(0, stream.read(new byte[100]));
        assertEquals(0, stream.skip(100));
        assertEquals(-1, stream.read());
    }

    @Test
    void sourceLongerThanItSays_isReadToItsEnd() throws IOException {
        AudioInputStream source = scripted(TAKE, (call, position) -> 4000);
        when(source.getFrameLength()).thenReturn(1000L);

        assertArrayEquals(EXPECTED, Take.drain(TAKE.wrap(source), () -> 8000));
    }

    @Test
    void sourceShorterThanItSays_endsWhereItsBytesDo() {
        AudioInputStream source = new AudioInputStream(new ByteArrayInputStream(TAKE.bytes()), Take.FORMAT, 1L << 40);

        assertArrayEquals(EXPECTED, Take.drain(TAKE.wrap(source)));
    }

    @Test
    void tricklingSource_isNotWaitedForOnceThereIsSomethingToGive() throws IOException {
        RepairedStream stream = TAKE.wrap(scripted(TAKE, (call, position) -> 1600));

        assertEquals(1600, stream.read(new byte[8000]));
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void failure_reachesTheReaderAfterAllThatCameBeforeIt(boolean checked) throws IOException {
        IOException broken = new IOException("disk");
        RuntimeException bug = new IllegalStateException("decoder");
        RepairedStream stream = TAKE.wrap(scripted(TAKE, (call, position) -> {
            if (position < 3200 * FRAME_BYTES) {
                return 3200 * FRAME_BYTES - position;
            }
            if (checked) {
                throw broken;
            }
            throw bug;
        }));

        byte[] before = stream.readNBytes(3200 * FRAME_BYTES);

        assertTrue(TAKE.sdrDb(before, 3000, 3080) > 10);
        assertSame(checked ? broken : bug, assertThrows(Exception.class, () -> stream.read(new byte[400])));
    }

    @ParameterizedTest
    @ValueSource(ints = {3040, 3079, 3080, 3081})
    void timeoutNearTheEndOfAGap_doesNotStallWhatFollows(int frame) throws IOException {
        AtomicBoolean timedOut = new AtomicBoolean();
        int[] drawnBytes = {0};
        RepairedStream stream = TAKE.wrap(scripted(TAKE, (call, position) -> {
            drawnBytes[0] = position;
            if (position == frame * FRAME_BYTES && !timedOut.getAndSet(true)) {
                throw new SocketTimeoutException();
            }
            return timedOut.get() ? 400 : frame * FRAME_BYTES - position;
        }));
        stream.readNBytes(frame * FRAME_BYTES);
        assertThrows(SocketTimeoutException.class, () -> stream.read(new byte[400]));

        stream.readNBytes((3200 - frame) * FRAME_BYTES);

        assertTrue(drawnBytes[0] < 6000 * FRAME_BYTES, "drew " + drawnBytes[0]);
        assertArrayEquals(Take.slice(TAKE.bytes(), 3200, 8000), Take.drain(stream));
    }

    @Test
    void failureJustAfterAReplay_losesNoFrame() throws IOException {
        AudioInputStream source = scripted(TAKE, (call, position) -> {
            if (position >= 800) {
                throw new IOException("disk");
            }
            return ALL;
        });
        when(source.markSupported()).thenReturn(true);
        RepairedStream stream = TAKE.wrap(source);
        stream.readNBytes(160);
        stream.mark(10_000);
        stream.readNBytes(640);
        stream.reset();

        assertEquals(640, stream.read(new byte[2000]));
        assertThrows(IOException.class, () -> stream.read(new byte[2000]));
    }

    @Test
    void blockedRead_letsMarkersInAndEndsWhenAnotherThreadCloses() throws Exception {
        CountDownLatch blocked = new CountDownLatch(1);
        CountDownLatch closed = new CountDownLatch(1);
        AudioInputStream source = scripted(TAKE, (call, position) -> {
            blocked.countDown();
            closed.await();
            throw new IOException("closed");
        });
        doAnswer(call -> {
                    closed.countDown();
                    return null;
                })
                .when(source)
                .close();
        RepairedStream stream = TAKE.wrap(source);
        FutureTask<Integer> read = new FutureTask<>(() -> stream.read(new byte[400]));
        new Thread(read).start();
        blocked.await();

        stream.markGap(Marker.ofFrames(10, 20));
        assertEquals(0, stream.available());
        stream.close();

        assertInstanceOf(
                IOException.class,
                assertThrows(ExecutionException.class, read::get).getCause());
    }

    @Test
    void readAfterClose_failsAsTheSourceDoesThoughAudioIsHeld() throws IOException {
        AtomicBoolean closed = new AtomicBoolean();
        AudioInputStream source = scripted(TAKE, (call, position) -> {
            if (closed.get()) {
                throw new IOException("closed");
            }
            return ALL;
        });
        RepairedStream stream = TAKE.wrap(source);
        stream.readNBytes(FRAME_BYTES);

        stream.close();
        closed.set(true);

        verify(source).close();
        assertThrows(IOException.class, () -> stream.read(new byte[FRAME_BYTES]));
    }

    @Test
    void refusedReset_leavesThePositionAsItWas() throws IOException {
        AudioInputStream source = scripted(TAKE, (call, position) -> ALL);
        doThrow(new IOException("no mark")).when(source).reset();
        RepairedStream stream = TAKE.wrap(source);
        stream.mark(100_000);
        stream.readNBytes(3040 * FRAME_BYTES);

        assertThrows(IOException.class, stream::reset);
        assertArrayEquals(Take.slice(EXPECTED, 3040, 8000), Take.drain(stream));
    }

    @Test
    void sourceThatCannotSkip_isReadThrough() throws IOException {
        Take take = Take.of(2, 40_000);
        AudioInputStream source = scripted(take, (call, position) -> ALL);
        when(source.skip(anyLong())).thenReturn(0L);
        RepairedStream stream = Gapmend.wrap(source, Take.within(0));

        assertEquals(39_000 * FRAME_BYTES, stream.skip(39_000 * FRAME_BYTES));
        assertArrayEquals(Take.slice(take.bytes(), 39_000, 40_000), Take.drain(stream));
    }

    @ParameterizedTest
    @ValueSource(longs = {-1, 417})
    void decoderThatSkipsInEncodedBytes_isAskedAndAnswersItself(long answer) throws IOException {
        long[] asked = {0};
        AudioInputStream decoder = new AudioInputStream(new ByteArrayInputStream(TAKE.bytes()), Take.FORMAT, -1) {
            @Override
            public long skip(long bytes) {
                asked[0] = bytes;
                return answer;
            }
        };

        assertEquals(answer, Gapmend.wrap(decoder).skip(501));
        assertEquals(501, asked[0]);
    }
}
