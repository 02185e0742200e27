package io.github.gapmend.spi.line;

import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongSupplier;
import javax.sound.sampled.SourceDataLine;

/**
 * Tells how much audio a device has yet to play. One that never reports a queue, such as a file or a network sink,
 * is assumed to play in real time. Only the feeder asks and adds; any thread may clear.
 */
final class DeviceQueue {
    // A file takes audio far ahead of the clock. No fill needs more time than this.
    private static final long LONGEST_LEAD_NANOS = TimeUnit.SECONDS.toNanos(5);

    private final SourceDataLine device;
    private final LineSizes sizes;
    private final AtomicLong emptyAtNanos;
    private final LongSupplier nanoClock;
    private boolean reportsQueue;

    DeviceQueue(SourceDataLine device, LineSizes sizes, LongSupplier nanoClock) {
        this.device = device;
        this.sizes = sizes;
        this.nanoClock = nanoClock;
        emptyAtNanos = new AtomicLong(nanoClock.getAsLong());
    }

    int bytes() {
        int reported = Math.max(0, sizes.buffer() - device.available());
        reportsQueue |= reported > 0;
        long leadNanos = Math.max(0, emptyAtNanos.get() - nanoClock.getAsLong());
        return reportsQueue ? reported : (int) (1e-9 * leadNanos * sizes.second());
    }

    void added(int bytes) {
        long now = nanoClock.getAsLong();
        emptyAtNanos.updateAndGet(emptyAt ->
                now + Math.min(Math.max(0, emptyAt - now) + sizes.nanos(bytes), LONGEST_LEAD_NANOS));
    }

    void clear() {
        emptyAtNanos.set(nanoClock.getAsLong());
    }
}
