package io.github.gapmend.spi;

import io.github.gapmend.model.Settings;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.lang.System.Logger.Level;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.Clip;
import javax.sound.sampled.LineUnavailableException;

/** Repairs a clip's audio once, as it is loaded, and keeps nothing of its own afterwards. */
final class RepairingClip extends ForwardingDataLine<Clip> implements Clip {
    RepairingClip(Clip device) {
        super(device);
    }

    @Override
    public void open(AudioInputStream stream) throws LineUnavailableException, IOException {
        device.open(Wrapping.wrapIfSafe(stream, Settings.fromSystemProperties()));
    }

    @Override
    public void open(AudioFormat format, byte[] data, int offset, int length) throws LineUnavailableException {
        int frameBytes = format.getFrameSize();
        // What to say to bad arguments is the device's affair.
        if (frameBytes > 0 && length > 0 && length % frameBytes == 0 && offset >= 0 && offset <= data.length - length) {
            device.open(format, repaired(format, data, offset, length), 0, length);
        } else {
            device.open(format, data, offset, length);
        }
    }

    private static byte[] repaired(AudioFormat format, byte[] data, int offset, int length) {
        AudioInputStream original = new AudioInputStream(
                new ByteArrayInputStream(data, offset, length), format, length / format.getFrameSize());
        byte[] repaired = new byte[length];
        try (AudioInputStream stream = Wrapping.wrapIfSafe(original, Settings.fromSystemProperties())) {
            stream.readNBytes(repaired, 0, length);
        } catch (IOException e) {
            Wrapping.LOG.log(Level.WARNING, "Playing a clip unrepaired", e);
            System.arraycopy(data, offset, repaired, 0, length);
        }
        return repaired;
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
