package io.github.gapmend.spi.line;

import io.github.gapmend.log.Log;
import io.github.gapmend.model.Settings;
import io.github.gapmend.pcm.SampleCodec;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import java.util.function.LongSupplier;
import javax.sound.sampled.SourceDataLine;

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
    private volatile boolean closed;

    Playout(
            SourceDataLine device,
            BooleanSupplier started,
            SampleCodec codec,
            Settings settings,
            LongSupplier nanoClock) {
        this.device = device;
        this.started = started;
        sizes = LineSizes.of(device.getFormat(), device.getBufferSize());
        buffer = new PlayoutBuffer(sizes, nanoClock);
        queue = new DeviceQueue(device, sizes, nanoClock);
        repairer =
                new BackgroundTask("Gapmend repairer", Thread.NORM_PRIORITY, new LineRepairer(buffer, codec, settings));
        feeder = new BackgroundTask("Gapmend feeder", Thread.MAX_PRIORITY, this::feed);
        WarmUp.beginOnce(settings);
    }

    int write(byte[] bytes, int offset, int length) {
        if (length < 0 || length % sizes.frame() != 0) {
            throw new IllegalArgumentException(length + " bytes are not whole frames of " + sizes.frame());
        }
        if (length > 0 && (offset < 0 || offset > bytes.length - length)) {
            throw new ArrayIndexOutOfBoundsException(length + " bytes at " + offset + " of " + bytes.length);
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
            sendAll();
            device.drain();
        } finally {
            waitingCalls.decrementAndGet();
        }
    }

    void flush() {
        buffer.discard();
        // A write that is under way could put old audio back behind the flush.
        for (int i = 0; i < MOST_FLUSHES && !buffer.awaitStaleWrite(); i++) {
            device.flush();
        }
        device.flush();
        queue.clear();
    }

    /** Gives the device what a host that closes without a drain would have waited for in its writes. */
    void finish() {
        if (started.getAsBoolean() && waitingCalls.get() == 0) {
            sendAll();
        }
    }

    /** Drops the unsent audio and ends the threads. */
    void close() {
        closed = true;
        buffer.discard();
        repairer.end();
        feeder.end();
    }

    private void sendAll() {
        int interruptions = buffer.interruptions();
        buffer.demandAll();
        if (!closed && buffer.unsentBytes() > 0) {
            repairer.wake();
            feeder.wake();
            buffer.awaitDemanded(interruptions);
        }
    }

    private void feed() {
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
