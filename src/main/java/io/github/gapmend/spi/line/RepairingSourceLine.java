package io.github.gapmend.spi.line;

import io.github.gapmend.model.Settings;
import io.github.gapmend.pcm.Codecs;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.LongSupplier;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.Control;
import javax.sound.sampled.LineUnavailableException;
import javax.sound.sampled.SourceDataLine;

/** Repairs what a host writes on its way to the device. A format that Gapmend does not know goes straight through. */
public final class RepairingSourceLine extends ForwardingDataLine<SourceDataLine> implements SourceDataLine {
    private final LongSupplier nanoClock;
    private volatile Optional<Playout> playout = Optional.empty();
    private final ForwardingControls controls = new ForwardingControls(() -> playout.ifPresent(Playout::sendWritten));
    // Kept here, because a listener of the opening may start the line before its playout exists.
    private volatile boolean started;

    private interface Opening {
        void run() throws LineUnavailableException;
    }

    public RepairingSourceLine(SourceDataLine device, LongSupplier nanoClock) {
        super(device);
        this.nanoClock = nanoClock;
    }

    @Override
    public void open() throws LineUnavailableException {
        openBy(device::open);
    }

    @Override
    public void open(AudioFormat format) throws LineUnavailableException {
        openBy(() -> device.open(format));
    }

    @Override
    public void open(AudioFormat format, int bufferBytes) throws LineUnavailableException {
        openBy(() -> device.open(format, bufferBytes));
    }

    private void openBy(Opening opening) throws LineUnavailableException {
        if (isOpen()) {
            opening.run();
            return;
        }
        // The device may have been closed by another route, such as its mixer.
        endPlayout();
        opening.run();
        playout = Codecs.of(getFormat())
                .filter(codec -> getBufferSize() >= codec.frameBytes())
                .map(codec -> new Playout(device, () -> started, codec, Settings.fromSystemProperties(), nanoClock));
    }

    private void endPlayout() {
        started = false;
        playout.ifPresent(Playout::close);
        playout = Optional.empty();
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
    public Control[] getControls() {
        return Arrays.stream(device.getControls()).map(controls::of).toArray(Control[]::new);
    }

    @Override
    public Control getControl(Control.Type type) {
        return controls.of(device.getControl(type));
    }

    @Override
    public void start() {
        device.start();
        started = isOpen();
        playout.ifPresent(Playout::noteStart);
    }

    @Override
    public void stop() {
        playout.ifPresent(Playout::catchUp);
        started = false;
        device.stop();
        playout.ifPresent(Playout::noteStop);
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
        playout.ifPresent(Playout::catchUp);
        endPlayout();
        device.close();
    }
}
