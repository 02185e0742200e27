package io.github.gapmend.spi;

import io.github.gapmend.model.Settings;
import io.github.gapmend.pcm.SampleCodec;
import java.lang.System.Logger.Level;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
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
    private final PlayoutBuffer backlog;
    private final DeviceQueue queue;
    private final BackgroundTask repairer;
    private final BackgroundTask feeder;
    private final AtomicInteger waitingCalls = new AtomicInteger();
    private volatile boolean closed;

    Playout(SourceDataLine device, BooleanSupplier started, SampleCodec codec, Settings settings) {
        this.device = device;
        this.started = started;
        sizes = LineSizes.of(device.getFormat(), device.getBufferSize());
        backlog = new PlayoutBuffer(sizes);
        queue = new DeviceQueue(device, sizes);
        repairer = new BackgroundTask(
                "Gapmend repairer", Thread.NORM_PRIORITY, new LineRepairer(backlog, codec, settings));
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
        int interruptions = backlog.interruptions();
        int limit = started.getAsBoolean() ? length : Math.min(length, roomWhileStopped());
        int written = 0;
        feeder.wake();
        while (written < limit && !closed) {
            int count = Math.min(limit - written, sizes.chunk());
            if (!backlog.append(bytes, offset + written, count, interruptions)) {
                return written;
            }
            written += count;
            repairer.wake();
            feeder.wake();
        }
        backlog.awaitRoom(interruptions);
        return written;
    }

    /** Errs high, unlike {@link #available}: the excess waits for the start, whereas a short write may lose audio. */
    private int roomWhileStopped() {
        int room = device.available();
        return Math.max(0, room - backlog.unclaimedBytes()) / sizes.frame() * sizes.frame();
    }

    int available() {
        // In this order, audio that moves on meanwhile is counted twice rather than not at all.
        int unsent = backlog.unsentBytes();
        return Math.max(0, device.available() - unsent);
    }

    void noteStart() {
        backlog.noteStart();
        // Starting a thread for nothing would lose BasicPlayer a race with its own, and with it a second.
        if (backlog.unsentBytes() > 0) {
            feeder.wake();
        }
    }

    void noteStop() {
        backlog.interrupt();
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
        backlog.discard();
        // A write that is under way could put old audio back behind the flush.
        for (int i = 0; i < MOST_FLUSHES && !backlog.awaitStaleWrite(); i++) {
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

    /** Drops the backlog and ends the threads. */
    void abandon() {
        closed = true;
        backlog.discard();
        repairer.end();
        feeder.end();
    }

    private void sendAll() {
        int interruptions = backlog.interruptions();
        backlog.demandAll();
        if (!closed && backlog.unsentBytes() > 0) {
            repairer.wake();
            feeder.wake();
            backlog.awaitDemanded(interruptions);
        }
    }

    private void feed() {
        try {
            while (backlog.unsentBytes() > 0 && !closed && feedOnce()) {
                if (backlog.isOverdue()) {
                    repairer.wake();
                }
            }
        } catch (RuntimeException e) {
            Wrapping.LOG.log(Level.WARNING, "The audio device failed", e);
            backlog.discard();
        }
    }

    /** Returns whether there is reason to go on. */
    private boolean feedOnce() {
        if (!device.isOpen()) {
            backlog.discard();
            return false;
        }
        Optional<PlayoutBuffer.Slice> slice = backlog.claim(queue.bytes());
        if (slice.isEmpty()) {
            return started.getAsBoolean() || !backlog.isHolding();
        }
        byte[] bytes = slice.get().bytes();
        int taken = 0;
        try {
            taken = Math.max(0, device.write(bytes, 0, bytes.length));
            queue.added(taken);
        } finally {
            backlog.delivered(slice.get(), taken);
        }
        return taken == bytes.length;
    }
}
