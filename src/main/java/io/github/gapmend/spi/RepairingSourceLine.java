package io.github.gapmend.spi;

import io.github.gapmend.model.Settings;
import io.github.gapmend.stream.Codecs;
import java.util.Optional;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.LineUnavailableException;
import javax.sound.sampled.SourceDataLine;

/** Repairs what a host writes on its way to the device. A format that Gapmend does not know goes straight through. */
final class RepairingSourceLine extends ForwardingDataLine<SourceDataLine> implements SourceDataLine {
    private final Object swapLock = new Object();
    private volatile Optional<Playout> playout = Optional.empty();

    RepairingSourceLine(SourceDataLine device) {
        super(device);
    }

    @Override
    public void open() throws LineUnavailableException {
        boolean wasOpen = isOpen();
        device.open();
        opened(wasOpen);
    }

    @Override
    public void open(AudioFormat format) throws LineUnavailableException {
        boolean wasOpen = isOpen();
        device.open(format);
        opened(wasOpen);
    }

    @Override
    public void open(AudioFormat format, int bufferBytes) throws LineUnavailableException {
        boolean wasOpen = isOpen();
        device.open(format, bufferBytes);
        opened(wasOpen);
    }

    private void opened(boolean wasOpen) {
        if (!wasOpen) {
            Optional<Playout> fresh = Codecs.of(getFormat())
                    .filter(codec -> getBufferSize() >= codec.frameBytes())
                    .map(codec -> new Playout(device, codec, Settings.fromSystemProperties()));
            synchronized (swapLock) {
                playout.ifPresent(Playout::abandon);
                playout = fresh;
            }
        }
    }

    @Override
    public int write(byte[] bytes, int offset, int length) {
        Optional<Playout> current = playout;
        return current.isPresent() && isOpen()
                ? current.get().write(bytes, offset, length)
                : device.write(bytes, offset, length);
    }

    @Override
    public int available() {
        return playout.map(Playout::available).orElseGet(device::available);
    }

    @Override
    public void start() {
        playout.ifPresentOrElse(Playout::start, device::start);
    }

    @Override
    public void stop() {
        playout.ifPresentOrElse(Playout::stop, device::stop);
    }

    @Override
    public void drain() {
        playout.ifPresentOrElse(Playout::drain, device::drain);
    }

    @Override
    public void flush() {
        playout.ifPresentOrElse(Playout::flush, device::flush);
    }

    @Override
    public void close() {
        Optional<Playout> current = playout;
        current.ifPresentOrElse(Playout::close, device::close);
        synchronized (swapLock) {
            // A listener of the closing may have opened the line again.
            if (playout.equals(current)) {
                playout = Optional.empty();
            }
        }
    }
}
