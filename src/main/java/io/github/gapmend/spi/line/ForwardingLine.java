package io.github.gapmend.spi.line;

import javax.sound.sampled.Control;
import javax.sound.sampled.Line;
import javax.sound.sampled.LineEvent;
import javax.sound.sampled.LineListener;
import javax.sound.sampled.LineUnavailableException;

/** Forwards every call to the device's line. Events name this line, because hosts compare and close their source. */
public abstract class ForwardingLine<L extends Line> implements Line {
    public final L device;

    protected ForwardingLine(L device) {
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
        device.addLineListener(new ListenerAdapter(this, listener));
    }

    @Override
    public void removeLineListener(LineListener listener) {
        device.removeLineListener(new ListenerAdapter(this, listener));
    }

    private record ListenerAdapter(Line source, LineListener listener) implements LineListener {
        @Override
        public void update(LineEvent event) {
            listener.update(new LineEvent(source, event.getType(), event.getFramePosition()));
        }
    }
}
