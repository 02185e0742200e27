package io.github.gapmend.spi.line;

import io.github.gapmend.log.Log;
import io.github.gapmend.model.Settings;
import io.github.gapmend.pcm.SampleCodec;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import java.util.function.LongSupplier;
import javax.sound.sampled.SourceDataLine;
import org.jspecify.annotations.Nullable;

/**
 * One opening of a repairing line. A thread repairs and another feeds the device, so however long a fill takes, the
 * device gets its audio in time: at worst as the host wrote it.
 */
final class Playout {
    // Bounds a flush that a device's listener calls from inside the very write that it would wait for.
    private static final int MOST_FLUSHES = 100;

    private final SourceDataLine device;
    private final BooleanSupplier started;
    private final LineSizes sizes;
    private final PlayoutBuffer buffer;
    private final DeviceQueue queue;
    private final BackgroundTask repairer;
    private final BackgroundTask feeder;
    private final AtomicInteger waitingCalls = new AtomicInteger();
    private final LongSupplier nanoClock;
    private volatile @Nullable Thread feederThread;
    private volatile long lastWriteNanos;
    // How much sooner the last write returned than the device's own would have.
    private volatile long leadNanos;
    private volatile boolean closed;

    Playout(
            SourceDataLine device,
            BooleanSupplier started,
            SampleCodec codec,
            Settings settings,
            LongSupplier nanoClock) {
        this.device = device;
        this.started = started;
        this.nanoClock = nanoClock;
        sizes = LineSizes.of(device.getFormat(), device.getBufferSize());
        buffer = new PlayoutBuffer(sizes, nanoClock);
        queue = new DeviceQueue(device, sizes, nanoClock);
        repairer =
                new BackgroundTask("Gapmend repairer", Thread.NORM_PRIORITY, new LineRepairer(buffer, codec, settings));
        feeder = new BackgroundTask("Gapmend feeder", Thread.MAX_PRIORITY, this::feed);
        WarmUp.beginOnce(settings);
    }

    int write(byte[] bytes, int offset, int length) {
        if (length <= 0 || length % sizes.frame() != 0 || offset < 0 || offset > bytes.length - length) {
            // The device refuses bad arguments in its own words.
            return device.write(bytes, offset, length);
        }
        waitingCalls.incrementAndGet();
        try {
            return append(bytes, offset, length);
        } finally {
            waitingCalls.decrementAndGet();
        }
    }

    private int append(byte[] bytes, int offset, int length) {
        int interruptions = buffer.interruptions();
        int limit = started.getAsBoolean() ? length : Math.min(length, roomWhileStopped());
        int written = 0;
        feeder.wake();
        while (written < limit && !closed) {
            int count = Math.min(limit - written, sizes.chunk());
            if (!buffer.append(bytes, offset + written, count, interruptions)) {
                return written;
            }
            written += count;
            repairer.wake();
            feeder.wake();
        }
        buffer.awaitRoom(interruptions);
        int unsent = buffer.unsentBytes();
        leadNanos = unsent == 0 ? 0 : sizes.nanos(Math.max(0, unsent - device.available()));
        lastWriteNanos = nanoClock.getAsLong();
        return written;
    }

    /** Overestimates, unlike {@link #available}: the excess waits for the start, whereas a short write may lose audio. */
    private int roomWhileStopped() {
        int room = device.available();
        return Math.max(0, room - buffer.unclaimedBytes()) / sizes.frame() * sizes.frame();
    }

    int available() {
        // In this order, audio that moves on meanwhile is counted twice rather than not at all.
        int unsent = buffer.unsentBytes();
        return Math.max(0, device.available() - unsent);
    }

    void noteStart() {
        buffer.noteStart();
        // Starting a thread takes time, and BasicPlayer sleeps for a second if this call is slower than its own thread.
        if (buffer.unsentBytes() > 0) {
            feeder.wake();
        }
    }

    void noteStop() {
        buffer.interrupt();
    }

    void drain() {
        waitingCalls.incrementAndGet();
        try {
            sendAll(() -> false);
            device.drain();
            leadNanos = 0;
        } finally {
            waitingCalls.decrementAndGet();
        }
    }

    void flush() {
        catchUp();
        buffer.discard();
        // A write that is under way could put old audio back behind the flush.
        for (int i = 0; i < MOST_FLUSHES && !buffer.awaitStaleWrite(); i++) {
            device.flush();
        }
        device.flush();
        queue.clear();
    }

    /**
     * Gives the device all that was written, as it would have by now without repair. While a write or a drain is in
     * progress it returns at once: the host then calls from another thread, and at no defined point of the audio.
     */
    void sendWritten() {
        if (!isHostWaiting() && !Thread.currentThread().equals(feederThread)) {
            sendAll(this::isHostWaiting);
        }
    }

    /** Waits as long as the host's writes would have, so that a stop, flush or close cuts off no more audio. */
    void catchUp() {
        if (!started.getAsBoolean() || Thread.currentThread().equals(feederThread)) {
            return;
        }
        // The device played on while the host paused after its last write, and would have had as long to do so.
        long pauseNanos = Math.min(leadNanos, nanoClock.getAsLong() - lastWriteNanos);
        int interruptions = buffer.interruptions();
        sendWritten();
        long endNanos = nanoClock.getAsLong() + pauseNanos;
        BooleanSupplier over =
                () -> nanoClock.getAsLong() - endNanos >= 0 || isHostWaiting() || available() >= sizes.buffer();
        while (!over.getAsBoolean() && buffer.awaitBriefly(interruptions)) {
            // The device is asked outside the buffer's lock, since its listeners may call this line.
        }
        leadNanos = 0;
    }

    private boolean isHostWaiting() {
        return waitingCalls.get() > 0;
    }

    /** Drops the unsent audio and ends the threads. */
    void close() {
        closed = true;
        buffer.discard();
        repairer.end();
        feeder.end();
    }

    private void sendAll(BooleanSupplier cancelled) {
        int interruptions = buffer.interruptions();
        buffer.demandAll();
        if (!closed && buffer.unsentBytes() > 0) {
            repairer.wake();
            feeder.wake();
            buffer.awaitDemanded(interruptions, cancelled);
        }
    }

    private void feed() {
        feederThread = Thread.currentThread();
        try {
            while (buffer.unsentBytes() > 0 && !closed && feedOnce()) {
                if (buffer.isOverdue()) {
                    repairer.wake();
                }
            }
        } catch (RuntimeException e) {
            Log.warn("the audio device failed", e);
            buffer.discard();
        }
    }

    /** Returns whether the feeder should continue. */
    private boolean feedOnce() {
        if (!device.isOpen()) {
            buffer.discard();
            return false;
        }
        Optional<PlayoutBuffer.Slice> slice = buffer.claim(queue.bytes());
        if (slice.isEmpty()) {
            return started.getAsBoolean() || !buffer.isHolding();
        }
        byte[] bytes = slice.get().bytes();
        int taken = 0;
        try {
            taken = Math.max(0, device.write(bytes, 0, bytes.length));
            queue.added(taken);
        } finally {
            buffer.delivered(slice.get(), taken);
        }
        return taken == bytes.length;
    }
}
