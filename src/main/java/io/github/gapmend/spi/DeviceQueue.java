package io.github.gapmend.spi;

import javax.sound.sampled.SourceDataLine;

/**
 * Tells how much audio a device has yet to play. One that never admits to a queue, such as a file or a network sink,
 * is taken to play in real time. For one thread at a time.
 */
final class DeviceQueue {
    private final SourceDataLine device;
    private final LineSizes sizes;
    private boolean reportsQueue;
    private long dryAtNanos = System.nanoTime();

    DeviceQueue(SourceDataLine device, LineSizes sizes) {
        this.device = device;
        this.sizes = sizes;
    }

    int bytes() {
        int reported = Math.max(0, sizes.buffer() - device.available());
        reportsQueue |= reported > 0;
        return reportsQueue ? reported : (int) (1e-9 * nanosLeft(System.nanoTime()) * sizes.second());
    }

    void added(int bytes) {
        long now = System.nanoTime();
        dryAtNanos = now + Math.min(nanosLeft(now) + sizes.nanos(bytes), sizes.nanos(sizes.buffer()));
    }

    private long nanosLeft(long now) {
        return Math.max(0, dryAtNanos - now);
    }
}
