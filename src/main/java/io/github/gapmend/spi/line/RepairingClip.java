package io.github.gapmend.spi.line;

import io.github.gapmend.log.Log;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.function.UnaryOperator;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.Clip;
import javax.sound.sampled.LineUnavailableException;

/** Repairs a clip's audio once, as it is loaded, and keeps nothing of its own afterwards. */
public final class RepairingClip extends ForwardingDataLine<Clip> implements Clip {
    private final UnaryOperator<AudioInputStream> repair;

    public RepairingClip(Clip device, UnaryOperator<AudioInputStream> repair) {
        super(device);
        this.repair = repair;
    }

    @Override
    public void open(AudioInputStream stream) throws LineUnavailableException, IOException {
        device.open(repair.apply(stream));
    }

    @Override
    public void open(AudioFormat format, byte[] data, int offset, int length) throws LineUnavailableException {
        int frameBytes = format.getFrameSize();
        if (frameBytes > 0 && length > 0 && length % frameBytes == 0 && offset >= 0 && offset <= data.length - length) {
            try {
                // As a stream, so that the device's copy of the audio is the only one.
                open(new AudioInputStream(new ByteArrayInputStream(data, offset, length), format, length / frameBytes));
                return;
            } catch (IOException e) {
                Log.warn("playing a clip unrepaired", e);
            }
        }
        // The device reports bad arguments.
        device.open(format, data, offset, length);
    }

    @Override
    public int getFrameLength() {
        return device.getFrameLength();
    }

    @Override
    public long getMicrosecondLength() {
        return device.getMicrosecondLength();
    }

    @Override
    public void setFramePosition(int frames) {
        device.setFramePosition(frames);
    }

    @Override
    public void setMicrosecondPosition(long microseconds) {
        device.setMicrosecondPosition(microseconds);
    }

    @Override
    public void setLoopPoints(int start, int end) {
        device.setLoopPoints(start, end);
    }

    @Override
    public void loop(int count) {
        device.loop(count);
    }
}
