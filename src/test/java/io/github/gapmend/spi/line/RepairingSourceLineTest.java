package io.github.gapmend.spi.line;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.gapmend.Gapmend;
import io.github.gapmend.testing.SimulatedLine;
import io.github.gapmend.testing.SimulatedLine.Pace;
import io.github.gapmend.testing.Tune;
import io.github.gapmend.testing.WithProperty;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.FloatControl;
import javax.sound.sampled.LineEvent;
import javax.sound.sampled.LineListener;
import javax.sound.sampled.LineUnavailableException;
import javax.sound.sampled.SourceDataLine;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Neither the line nor its device follows the real clock, so a slow machine changes no result. The timeout only ends a hang. */
@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class RepairingSourceLineTest {
    private static final int BUFFER_BYTES = Tune.RATE_HZ / 2 * Tune.FRAME_BYTES;
    private static final int GAP_BYTE = Tune.GAP_START * Tune.FRAME_BYTES;

    private final AtomicLong clockNanos = new AtomicLong();
    private SimulatedLine device;
    private SourceDataLine line;

    @AfterEach
    void closing_leavesNoThreadAndNoLine() throws InterruptedException {
        line.stop();
        line.close();

        assertFalse(device.isOpen());
        joinOurThreads();
    }

    @ParameterizedTest
    @ValueSource(ints = {64, 1152, 4000, Tune.FRAMES})
    void dropout_isFilledAtAnySizeOfWrite(int frames) throws Exception {
        start(Pace.ON_DEMAND);

        Tune.assertRepaired(playThrough(Tune.damaged(), frames));
    }

    @ParameterizedTest
    @ValueSource(ints = {64, 1152, Tune.FRAMES})
    void clickThatIsLookedFor_isRemovedAtAnySizeOfWrite(int frames) throws Exception {
        WithProperty.call("gapmend.find", "all", () -> {
            start(Pace.ON_DEMAND);
            return null;
        });
        byte[] audio = Tune.clean();
        int highByte = Tune.RATE_HZ * Tune.FRAME_BYTES + 1;
        audio[highByte] = Byte.MAX_VALUE;

        assertEquals(Tune.clean()[highByte], playThrough(audio, frames)[highByte], 2);
    }

    @Test
    void cleanAudio_reachesTheDeviceWithoutWaitingForMore() throws Exception {
        start(Pace.BY_HAND);
        byte[] audio = Tune.clean();

        for (int sent = 0; sent < 80_000; sent += 4000) {
            line.write(audio, sent, 4000);
            // A last sample or two that happen to be zero, or equal, could begin a dropout.
            int dueBytes = sent + 4000 - 4 * Tune.FRAME_BYTES;
            device.await(() -> device.queuedBytes() >= dueBytes);
        }
    }

    @Test
    void audioThatAStreamRepaired_passesUnchanged() throws Exception {
        start(Pace.ON_DEMAND);
        byte[] repaired = Gapmend.wrap(Tune.stream(Tune.damaged())).readAllBytes();

        assertArrayEquals(repaired, playThrough(repaired, 1024));
    }

    @Test
    void pauseLongerThanTheLookAhead_staysSilent() throws Exception {
        start(Pace.ON_DEMAND);
        byte[] clean = Tune.clean();
        byte[] paused = new byte[2 * clean.length];
        System.arraycopy(clean, 0, paused, 0, GAP_BYTE);
        System.arraycopy(clean, GAP_BYTE, paused, clean.length + GAP_BYTE, clean.length - GAP_BYTE);

        assertArrayEquals(paused, playThrough(paused, 1024));
    }

    @Test
    void deviceRunningLowInASuspectSilence_getsItWithoutWaitingForTheHost() throws Exception {
        start(Pace.BY_HAND);
        byte[] audio = Arrays.copyOf(Arrays.copyOf(Tune.clean(), 60_000), 80_000);
        line.write(audio, 0, audio.length);
        assertTrue(device.queuedBytes() < audio.length, "the silence is held while the device has enough");

        while (device.played().length < audio.length) {
            device.await(() -> device.queuedBytes() > 0);
            device.play(2000);
        }

        assertArrayEquals(audio, device.played());
    }

    @Test
    void drain_playsOutASilenceThatIsStillHeld() throws Exception {
        start(Pace.ON_DEMAND);
        byte[] audio = Arrays.copyOf(Tune.damaged(), GAP_BYTE + 4000);

        assertArrayEquals(audio, playThrough(audio, 1024));
        assertEquals(audio.length / Tune.FRAME_BYTES, line.getLongFramePosition());
    }

    @Test
    void flush_dropsHeldAudioToo() throws Exception {
        start(Pace.ON_DEMAND);
        line.write(Tune.damaged(), 0, GAP_BYTE + 4000);

        line.flush();
        int before = device.played().length;

        assertEquals(BUFFER_BYTES, line.available());
        byte[] played = playThrough(Tune.damaged(), 1024);
        Tune.assertRepaired(Arrays.copyOfRange(played, before, played.length));
    }

    @Test
    void stoppedLine_takesOneBufferAndKeepsItForTheStart() throws Exception {
        start(Pace.ON_DEMAND);
        line.stop();
        byte[] audio = Tune.clean();

        assertEquals(BUFFER_BYTES, line.write(audio, 0, audio.length));
        assertEquals(0, line.available());
        line.start();

        assertArrayEquals(audio, playThrough(Arrays.copyOfRange(audio, BUFFER_BYTES, audio.length), 1024));
    }

    @ParameterizedTest
    @ValueSource(strings = {"stop", "flush", "close", "device lost"})
    void blockedWrite_isEndedFromAnotherThread(String how) throws Exception {
        start(Pace.BY_HAND);
        byte[] audio = new byte[4 * Tune.FRAMES * Tune.FRAME_BYTES];
        new Random(1).nextBytes(audio);
        Future<Integer> written = inBackground(new FutureTask<>(() -> line.write(audio, 0, audio.length)));
        device.await(() -> device.available() == 0);

        switch (how) {
            case "stop" -> line.stop();
            case "flush" -> line.flush();
            case "close" -> line.close();
            default -> device.close();
        }

        assertTrue(written.get() < audio.length);
    }

    @Test
    void stoppingAndStartingFromAnotherThread_losesAndRepeatsNothing() throws Exception {
        start(Pace.ON_DEMAND);
        byte[] audio = Tune.clean();
        Semaphore writes = new Semaphore(0);
        Future<?> button = inBackground(new FutureTask<>(() -> {
            for (int press = 0; press < audio.length / 400; press++) {
                writes.acquire();
                line.stop();
                line.start();
            }
            return null;
        }));

        for (int sent = 0; sent < audio.length; ) {
            writes.release();
            sent += line.write(audio, sent, Math.min(400, audio.length - sent));
        }
        button.get();
        line.drain();

        assertArrayEquals(audio, device.played());
    }

    @Test
    void stoppedLine_takesAllOfABufferInPieces() throws Exception {
        start(Pace.BY_HAND);
        line.stop();
        int piece = BUFFER_BYTES / 450;

        for (int sent = 0; sent < BUFFER_BYTES; sent += piece) {
            assertEquals(piece, line.write(Tune.clean(), sent, piece));
        }
    }

    @Test
    void lineThatIsDroppedOpen_leavesNoThread() throws Exception {
        start(Pace.ON_DEMAND);
        playThrough(Tune.damaged(), 1024);

        assertTrue(ourThreads().stream().allMatch(Thread::isDaemon));
        joinOurThreads();
    }

    @Test
    void reopenedLine_repairsAgain() throws Exception {
        start(Pace.ON_DEMAND);
        line.close();
        assertEquals(0, line.write(Tune.clean(), 0, 400));

        line.open(Tune.FORMAT);
        line.start();

        Tune.assertRepaired(playThrough(Tune.damaged(), 1024));
    }

    @Test
    void lineStartedByAListenerOfItsOpening_takesWholeWrites() throws Exception {
        device = new SimulatedLine(Pace.ON_DEMAND, Tune.FORMAT);
        line = new RepairingSourceLine(device, clockNanos::get);
        line.addLineListener(event -> {
            if (event.getType().equals(LineEvent.Type.OPEN)) {
                line.start();
            }
        });

        line.open();

        Tune.assertRepaired(playThrough(Tune.damaged(), Tune.FRAMES));
    }

    @Test
    void events_nameTheHostsLine() throws Exception {
        start(Pace.ON_DEMAND);
        List<LineEvent> events = new ArrayList<>();
        LineListener listener = events::add;

        line.addLineListener(listener);
        line.stop();
        line.start();
        line.removeLineListener(listener);
        line.stop();

        assertEquals(
                List.of(LineEvent.Type.STOP, LineEvent.Type.START),
                events.stream().map(LineEvent::getType).toList());
        assertSame(line, events.get(0).getLine());
    }

    @Test
    void control_isOneObjectThatActsOnTheDevice() throws Exception {
        start(Pace.ON_DEMAND);
        FloatControl gain = (FloatControl) line.getControl(FloatControl.Type.MASTER_GAIN);

        gain.setValue(-3);

        assertSame(gain, line.getControls()[0]);
        assertEquals(-3, ((FloatControl) device.getControl(gain.getType())).getValue());
        assertEquals(device.getControl(gain.getType()).toString(), gain.toString());
    }

    @Test
    void gainThatIsSetAgainBeforeEveryWrite_doesNotStopTheRepair() throws Exception {
        start(Pace.ON_DEMAND);
        byte[] audio = Tune.damaged();

        for (int sent = 0; sent < audio.length; sent += 3528) {
            ((FloatControl) line.getControl(FloatControl.Type.MASTER_GAIN)).setValue(0);
            line.write(audio, sent, 3528);
        }
        line.drain();

        Tune.assertRepaired(device.played());
    }

    @Test
    void closeAfterAPauseInPlaceOfADrain_cutsOffNothing() throws Exception {
        start(Pace.BY_HAND);
        // The device takes the sound, and the silence after it is held, so the write returns sooner than the device's.
        byte[] audio = Arrays.copyOf(Arrays.copyOf(Tune.clean(), BUFFER_BYTES - 4000), 2 * BUFFER_BYTES);
        line.write(audio, 0, audio.length);
        clockNanos.addAndGet(TimeUnit.SECONDS.toNanos(1));

        Future<?> closing = inBackground(new FutureTask<>(line::close, null));
        while (device.isOpen()) {
            device.await(() -> device.queuedBytes() > 0 || !device.isOpen());
            device.play(2000);
        }
        closing.get();

        assertArrayEquals(audio, device.played());
    }

    @Test
    void badArguments_areRefusedAsTheInterfaceSays() throws Exception {
        start(Pace.ON_DEMAND);

        assertThrows(IllegalArgumentException.class, () -> line.write(new byte[8], 0, 3));
        assertThrows(IllegalArgumentException.class, () -> line.write(new byte[8], 0, -4));
        assertThrows(ArrayIndexOutOfBoundsException.class, () -> line.write(new byte[8], 4, 8));
    }

    @Test
    void unknownEncoding_goesStraightThrough() throws Exception {
        start(new SimulatedLine(
                Pace.ON_DEMAND, new AudioFormat(new AudioFormat.Encoding("AC3"), 44_100, 16, 2, 4, 44_100, false)));

        assertArrayEquals(Tune.damaged(), playThrough(Tune.damaged(), 1024));
    }

    private void start(Pace pace) throws LineUnavailableException {
        start(new SimulatedLine(pace, Tune.FORMAT));
    }

    private void start(SimulatedLine newDevice) throws LineUnavailableException {
        device = newDevice;
        line = new RepairingSourceLine(device, clockNanos::get);
        line.open();
        line.start();
    }

    private byte[] playThrough(byte[] audio, int framesPerWrite) {
        for (int sent = 0; sent < audio.length; ) {
            int length = Math.min(framesPerWrite * Tune.FRAME_BYTES, audio.length - sent);
            assertEquals(length, line.write(audio, sent, length));
            sent += length;
        }
        line.drain();
        return device.played();
    }

    private static <T> Future<T> inBackground(FutureTask<T> task) {
        new Thread(task).start();
        return task;
    }

    private static List<Thread> ourThreads() {
        return Thread.getAllStackTraces().keySet().stream()
                .filter(thread -> thread.getName().startsWith("Gapmend"))
                .toList();
    }

    private static void joinOurThreads() throws InterruptedException {
        for (Thread thread : ourThreads()) {
            thread.join();
        }
    }
}
