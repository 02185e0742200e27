package io.github.gapmend.testing;

import java.io.ByteArrayOutputStream;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.BooleanSupplier;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.BooleanControl;
import javax.sound.sampled.Control;
import javax.sound.sampled.DataLine;
import javax.sound.sampled.FloatControl;
import javax.sound.sampled.Line;
import javax.sound.sampled.LineEvent;
import javax.sound.sampled.LineListener;
import javax.sound.sampled.SourceDataLine;

/**
 * A sound card's line that keeps what it plays. Like the JDK's, it blocks a write only while it is running, and applies
 * its controls as audio is written. Any gain below 0 dB mutes it.
 */
public class SimulatedLine implements SourceDataLine {
    /** When the line plays what is queued. */
    public enum Pace {
        /** Only to make room, or to drain: it never keeps a writer waiting and never runs low. */
        ON_DEMAND,
        /** Only in {@link #play}. */
        BY_HAND,
        /** As the clock runs. Only benchmarks use this. */
        REAL_TIME
    }

    private final Pace pace;
    private final ByteArrayOutputStream played = new ByteArrayOutputStream();
    private final List<LineListener> listeners = new CopyOnWriteArrayList<>();
    private final FloatControl gain = new FloatControl(FloatControl.Type.MASTER_GAIN, -80, 6, 0.1f, -1, 0, "dB") {};
    private final BooleanControl mute = new BooleanControl(BooleanControl.Type.MUTE, false) {};
    private AudioFormat format;
    private byte[] buffer = {};
    private int queuedBytes;
    private boolean open;
    private boolean running;
    private int interruptions;
    private long clockNanos;
    private int leastQueuedBytes = Integer.MAX_VALUE;
    private boolean draining;

    public SimulatedLine(Pace pace, AudioFormat format) {
        this.pace = pace;
        this.format = format;
    }

    public synchronized byte[] played() {
        return played.toByteArray();
    }

    public synchronized int queuedBytes() {
        followClock();
        return queuedBytes;
    }

    /** Returns how low the queue ran in real time, between first being full and the drain. 0 is an underrun. */
    public synchronized double leastQueuedSeconds() {
        return leastQueuedBytes / bytesPerSecond();
    }

    /** Waits until a condition on this line holds. It is tested whenever audio is written or played. */
    public synchronized void await(BooleanSupplier condition) throws InterruptedException {
        while (!condition.getAsBoolean()) {
            wait();
        }
    }

    /** Returns the length of all that has been played, as a clock for tests. */
    public long playedNanos() {
        return 1000 * getMicrosecondPosition();
    }

    /** Plays as much of this amount as is queued. */
    public synchronized void play(int bytes) {
        int count = Math.min(bytes, queuedBytes);
        played.write(buffer, 0, count);
        queuedBytes -= count;
        System.arraycopy(buffer, count, buffer, 0, queuedBytes);
        notifyAll();
    }

    @Override
    public void open() {
        open(format);
    }

    @Override
    public void open(AudioFormat format) {
        open(format, 0);
    }

    @Override
    public synchronized void open(AudioFormat format, int bufferBytes) {
        if (!open) {
            this.format = format;
            buffer = new byte[bufferBytes > 0 ? bufferBytes : getBufferSize()];
            open = true;
            announce(LineEvent.Type.OPEN);
        }
    }

    @Override
    public synchronized int write(byte[] bytes, int offset, int length) {
        if (length < 0 || length % format.getFrameSize() != 0) {
            throw new IllegalArgumentException(length + " bytes are not whole frames");
        }
        if (length > 0 && (offset < 0 || offset > bytes.length - length)) {
            throw new ArrayIndexOutOfBoundsException(offset);
        }
        int interruptionsBefore = interruptions;
        int written = 0;
        while (open && written < length && interruptions == interruptionsBefore) {
            int count = Math.min(length - written, available());
            System.arraycopy(bytes, offset + written, buffer, queuedBytes, count);
            if (mute.getValue() || gain.getValue() < 0) {
                Arrays.fill(buffer, queuedBytes, queuedBytes + count, (byte) 0);
            }
            queuedBytes += count;
            written += count;
            notifyAll();
            if (queuedBytes == buffer.length) {
                leastQueuedBytes = Math.min(leastQueuedBytes, queuedBytes);
            }
            if (written < length && !awaitPlaying(length - written)) {
                break;
            }
        }
        return written;
    }

    @Override
    public synchronized void drain() {
        followClock();
        draining = true;
        boolean playing = true;
        while (playing && queuedBytes() > 0) {
            playing = awaitPlaying(queuedBytes);
        }
    }

    @Override
    public synchronized void flush() {
        queuedBytes = 0;
        interruptions++;
        notifyAll();
    }

    @Override
    public synchronized void start() {
        if (open && !running) {
            running = true;
            clockNanos = System.nanoTime();
            announce(LineEvent.Type.START);
        }
    }

    @Override
    public synchronized void stop() {
        if (running) {
            running = false;
            interruptions++;
            notifyAll();
            announce(LineEvent.Type.STOP);
        }
    }

    @Override
    public synchronized void close() {
        if (open) {
            stop();
            flush();
            open = false;
            notifyAll();
            announce(LineEvent.Type.CLOSE);
        }
    }

    @Override
    public synchronized boolean isOpen() {
        return open;
    }

    @Override
    public synchronized boolean isRunning() {
        return running;
    }

    @Override
    public boolean isActive() {
        return isRunning();
    }

    @Override
    public synchronized AudioFormat getFormat() {
        return format;
    }

    @Override
    public synchronized int getBufferSize() {
        return open ? buffer.length : Math.round(format.getFrameRate() / 2) * format.getFrameSize();
    }

    @Override
    public synchronized int available() {
        return open ? buffer.length - queuedBytes() : 0;
    }

    @Override
    public int getFramePosition() {
        return (int) getLongFramePosition();
    }

    @Override
    public synchronized long getLongFramePosition() {
        return played.size() / format.getFrameSize();
    }

    @Override
    public synchronized long getMicrosecondPosition() {
        return (long) (1e6 * played.size() / bytesPerSecond());
    }

    @Override
    public float getLevel() {
        return -1;
    }

    @Override
    public Line.Info getLineInfo() {
        return new DataLine.Info(SourceDataLine.class, getFormat());
    }

    @Override
    public Control[] getControls() {
        return new Control[] {gain, mute};
    }

    @Override
    public boolean isControlSupported(Control.Type type) {
        return gain.getType().equals(type) || mute.getType().equals(type);
    }

    @Override
    public Control getControl(Control.Type type) {
        if (!isControlSupported(type)) {
            throw new IllegalArgumentException("no control " + type);
        }
        return gain.getType().equals(type) ? gain : mute;
    }

    @Override
    public void addLineListener(LineListener listener) {
        listeners.add(listener);
    }

    @Override
    public void removeLineListener(LineListener listener) {
        listeners.remove(listener);
    }

    /** Returns false if the line is stopped, so that waiting would not help. */
    private boolean awaitPlaying(int wantedBytes) {
        if (running && pace == Pace.ON_DEMAND) {
            play(wantedBytes);
        } else if (running) {
            awaitChange();
        }
        return running;
    }

    @SuppressWarnings("WaitNotInLoop") // Both callers loop.
    private synchronized void awaitChange() {
        try {
            wait(pace == Pace.REAL_TIME ? 5 : 0);
        } catch (InterruptedException e) {
            throw new IllegalStateException(e);
        }
    }

    private void followClock() {
        if (pace == Pace.REAL_TIME && running) {
            int frames = (int) (1e-9 * (System.nanoTime() - clockNanos) * format.getFrameRate());
            clockNanos += (long) (1e9 * frames / format.getFrameRate());
            play(frames * format.getFrameSize());
            if (leastQueuedBytes != Integer.MAX_VALUE && !draining) {
                leastQueuedBytes = Math.min(leastQueuedBytes, queuedBytes);
            }
        }
    }

    private double bytesPerSecond() {
        return (double) format.getFrameRate() * format.getFrameSize();
    }

    private void announce(LineEvent.Type type) {
        listeners.forEach(listener -> listener.update(new LineEvent(this, type, getLongFramePosition())));
    }
}
