package io.github.gapmend.spi;

import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import javax.sound.sampled.SourceDataLine;

/**
 * Tells how much audio a device has yet to play. One that never admits to a queue, such as a file or a network sink,
 * is taken to play in real time. Only the feeder asks and adds; any thread may clear.
 */
final class DeviceQueue {
    // A file takes audio far ahead of the clock. No fill needs more time than this, and no held audio should wait
    // longer.
    private static final long LONGEST_LEAD_NANOS = TimeUnit.SECONDS.toNanos(5);

    private final SourceDataLine device;
    private final LineSizes sizes;
    private final AtomicLong dryAtNanos = new AtomicLong(System.nanoTime());
    private boolean reportsQueue;

    DeviceQueue(SourceDataLine device, LineSizes sizes) {
        this.device = device;
        this.sizes = sizes;
    }

    int bytes() {
        int reported = Math.max(0, sizes.buffer() - device.available());
        reportsQueue |= reported > 0;
        long leadNanos = Math.max(0, dryAtNanos.get() - System.nanoTime());
        return reportsQueue ? reported : (int) (1e-9 * leadNanos * sizes.second());
    }

    void added(int bytes) {
        long now = System.nanoTime();
        dryAtNanos.updateAndGet(dryAt ->
                now + Math.min(Math.max(0, dryAt - now) + sizes.nanos(bytes), LONGEST_LEAD_NANOS));
    }

    void clear() {
        dryAtNanos.set(System.nanoTime());
    }
}
