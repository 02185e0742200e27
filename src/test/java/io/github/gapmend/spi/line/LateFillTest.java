package io.github.gapmend.spi.line;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.mockito.AdditionalAnswers.delegatesTo;
import static org.mockito.ArgumentMatchers.any;
import static org.mockito.ArgumentMatchers.anyInt;
import static org.mockito.Mockito.doAnswer;
import static org.mockito.Mockito.mock;

import io.github.gapmend.model.Settings;
import io.github.gapmend.pcm.Codecs;
import io.github.gapmend.pcm.SampleCodec;
import io.github.gapmend.testing.Pcm16;
import io.github.gapmend.testing.SimulatedLine;
import io.github.gapmend.testing.Sounds;
import io.github.gapmend.testing.Tune;
import java.util.Arrays;
import java.util.concurrent.CountDownLatch;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** Simulates a slow machine with a fill that blocks until the test releases it. The timeout only ends a hang. */
@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class LateFillTest {
    // The line's quarter of a buffer, in whole frames.
    private static final int RESERVE_BYTES = Tune.RATE_HZ / 8 * Tune.FRAME_BYTES;

    private final SimulatedLine device = new SimulatedLine(SimulatedLine.Pace.BY_HAND, Tune.FORMAT);
    private final CountDownLatch fillBegun = new CountDownLatch(1);
    private final CountDownLatch fillMayEnd = new CountDownLatch(1);
    private Playout playout;
    private Thread host;

    @BeforeEach
    @Timeout(60)
    void playUntilTheFillBegins() throws InterruptedException {
        SampleCodec real = Codecs.of(Tune.FORMAT).orElseThrow();
        SampleCodec slow = mock(SampleCodec.class, delegatesTo(real));
        doAnswer(call -> {
                    fillBegun.countDown();
                    device.play(0); // Wakes the test.
                    fillMayEnd.await();
                    return delegatesTo(real).answer(call);
                })
                .when(slow)
                .encode(any(), anyInt(), any(), anyInt(), anyInt(), anyInt());
        device.open();
        device.start();
        playout = new Playout(device, () -> true, slow, Settings.defaults(), device::playedNanos);
        host = new Thread(() -> playout.write(Tune.damaged(), 0, Tune.FRAMES * Tune.FRAME_BYTES));
        host.start();
        // The detector may wait for more context until the device runs low, which it does just above its reserve.
        int lowByte = Tune.GAP_START * Tune.FRAME_BYTES - RESERVE_BYTES / Tune.FRAME_BYTES * 3 / 2 * Tune.FRAME_BYTES;
        int stepBytes = RESERVE_BYTES / Tune.FRAME_BYTES / 4 * Tune.FRAME_BYTES;
        while (fillBegun.getCount() > 0 && device.played().length < lowByte) {
            device.await(() -> device.queuedBytes() >= RESERVE_BYTES + stepBytes || fillBegun.getCount() == 0);
            device.play(Math.min(stepBytes, lowByte - device.played().length));
        }
        fillBegun.await();
    }

    @AfterEach
    void close() throws InterruptedException {
        fillMayEnd.countDown();
        playout.close();
        device.close();
        host.join();
    }

    @Test
    void fillThatNeverComes_leavesTheAudioAsWrittenAndTheReserveFull() throws InterruptedException {
        playKeepingTheReserve(Tune.FRAMES);

        assertArrayEquals(Tune.damaged(), played());
    }

    @Test
    void fillThatComesHalfwayThroughItsGap_fadesInThere() throws InterruptedException {
        int lateFrame = (Tune.GAP_START + Tune.GAP_END) / 2;
        playKeepingTheReserve(lateFrame);
        fillMayEnd.countDown();
        device.await(() -> device.available() == 0);

        double[] left = Pcm16.decode(played(), 2)[0];
        double[] truth = Arrays.copyOf(Pcm16.decode(Tune.clean(), 2)[0], left.length);
        assertArrayEquals(Sounds.cut(truth, Tune.GAP_START, Tune.GAP_END), Sounds.cut(left, lateFrame, Tune.GAP_END));
        assertEquals(0, Sounds.rms(left, lateFrame, lateFrame + 10), 0.02);
        assertTrue(Sounds.sdrDb(truth, left, lateFrame + Tune.RATE_HZ / 100, Tune.GAP_END) > 10);
    }

    /** Plays until the device has been sent all before this frame, each step only once its reserve is whole again. */
    private void playKeepingTheReserve(int frame) throws InterruptedException {
        int lastByte = frame * Tune.FRAME_BYTES - RESERVE_BYTES;
        while (true) {
            device.await(() -> device.queuedBytes() >= RESERVE_BYTES);
            if (device.getLongFramePosition() + device.queuedBytes() / Tune.FRAME_BYTES >= frame) {
                return;
            }
            device.play(Math.min(RESERVE_BYTES / 2, lastByte - device.played().length));
        }
    }

    private byte[] played() {
        device.play(device.queuedBytes());
        return device.played();
    }
}
