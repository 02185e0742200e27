package io.github.gapmend.spi.line;

import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.WeakHashMap;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.DataLine;
import javax.sound.sampled.Line;

/** Forwards transport and position calls to the device's line. */
public abstract class ForwardingDataLine<L extends DataLine> extends ForwardingLine<L> implements DataLine {
    // Static, because every call of Java Sound makes a new mixer. Weak, so that a dropped line can be collected.
    private static final Set<Line> LINES = Collections.newSetFromMap(new WeakHashMap<>());

    ForwardingDataLine(L device) {
        super(device);
        synchronized (LINES) {
            LINES.add(this);
        }
    }

    public static Line[] openLines() {
        List<Line> lines;
        synchronized (LINES) {
            lines = List.copyOf(LINES);
        }
        return lines.stream().filter(Line::isOpen).toArray(Line[]::new);
    }

    @Override
    public void drain() {
        device.drain();
    }

    @Override
    public void flush() {
        device.flush();
    }

    @Override
    public void start() {
        device.start();
    }

    @Override
    public void stop() {
        device.stop();
    }

    @Override
    public boolean isRunning() {
        return device.isRunning();
    }

    @Override
    public boolean isActive() {
        return device.isActive();
    }

    @Override
    public AudioFormat getFormat() {
        return device.getFormat();
    }

    @Override
    public int getBufferSize() {
        return device.getBufferSize();
    }

    @Override
    public int available() {
        return device.available();
    }

    @Override
    public int getFramePosition() {
        return device.getFramePosition();
    }

    @Override
    public long getLongFramePosition() {
        return device.getLongFramePosition();
    }

    @Override
    public long getMicrosecondPosition() {
        return device.getMicrosecondPosition();
    }

    @Override
    public float getLevel() {
        return device.getLevel();
    }
}
