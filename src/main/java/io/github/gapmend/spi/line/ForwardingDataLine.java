package io.github.gapmend.spi.line;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.stream.Stream;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.DataLine;
import javax.sound.sampled.Line;

/** Forwards transport and position calls to the device's line. */
public abstract class ForwardingDataLine<L extends DataLine> extends ForwardingLine<L> implements DataLine {
    // Static, because every call of Java Sound makes a new mixer. Weak, so that a dropped line can be collected.
    private static final Set<ForwardingLine<?>> LINES = Collections.newSetFromMap(new WeakHashMap<>());

    ForwardingDataLine(L device) {
        super(device);
        synchronized (LINES) {
            LINES.add(this);
        }
    }

    /** Returns the open repairing lines, and those of the device's open lines that none of them forwards to. */
    public static Line[] openLines(Line[] ofDevice) {
        List<ForwardingLine<?>> lines;
        synchronized (LINES) {
            lines = List.copyOf(LINES);
        }
        Stream<Line> others =
                Arrays.stream(ofDevice).filter(line -> lines.stream().noneMatch(ours -> ours.device == line));
        return Stream.concat(lines.stream().filter(Line::isOpen), others).toArray(Line[]::new);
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
