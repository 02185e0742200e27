package io.github.gapmend.spi;

import javax.sound.sampled.Control;
import javax.sound.sampled.Line;
import javax.sound.sampled.LineEvent;
import javax.sound.sampled.LineListener;
import javax.sound.sampled.LineUnavailableException;

/** A line that is the device's in all but its identity: events name it, because hosts compare and close their source. */
abstract class ForwardingLine<L extends Line> implements Line {
    final L device;

    ForwardingLine(L device) {
        this.device = device;
    }

    @Override
    public Line.Info getLineInfo() {
        return device.getLineInfo();
    }

    @Override
    public void open() throws LineUnavailableException {
        device.open();
    }

    @Override
    public void close() {
        device.close();
    }

    @Override
    public boolean isOpen() {
        return device.isOpen();
    }

    @Override
    public Control[] getControls() {
        return device.getControls();
    }

    @Override
    public boolean isControlSupported(Control.Type type) {
        return device.isControlSupported(type);
    }

    @Override
    public Control getControl(Control.Type type) {
        return device.getControl(type);
    }

    @Override
    public void addLineListener(LineListener listener) {
        device.addLineListener(new Relay(this, listener));
    }

    @Override
    public void removeLineListener(LineListener listener) {
        device.removeLineListener(new Relay(this, listener));
    }

    private record Relay(Line source, LineListener listener) implements LineListener {
        @Override
        public void update(LineEvent event) {
            listener.update(new LineEvent(source, event.getType(), event.getFramePosition()));
        }
    }
}
