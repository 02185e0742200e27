package io.github.gapmend.spi;

import io.github.gapmend.model.RepairListener;
import io.github.gapmend.model.Settings;
import io.github.gapmend.pcm.Codecs;
import io.github.gapmend.stream.ReadAhead;
import io.github.gapmend.stream.RepairingStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Map;
import javax.sound.sampled.AudioInputStream;
import javazoom.spi.PropertiesContainer;

/**
 * Repairs what mp3spi or vorbisspi decodes. It keeps the interface through which players reach the equaliser, and like
 * those decoders it gives any number of bytes, not only whole frames.
 */
final class PropertiesStream extends RepairingStream implements PropertiesContainer {
    private final PropertiesContainer decoder;
    private final ByteBuffer splitFrame;

    PropertiesStream(AudioInputStream decoder, ReadAhead readAhead, Settings settings) {
        super(decoder, readAhead, Codecs.of(decoder.getFormat()).orElseThrow(), settings, RepairListener.NONE);
        this.decoder = (PropertiesContainer) decoder;
        splitFrame = ByteBuffer.allocate(frameSize).position(frameSize);
    }

    @Override
    public Map<?, ?> properties() {
        return decoder.properties();
    }

    @Override
    public int read() throws IOException {
        return readByte();
    }

    @Override
    public int read(byte[] bytes, int offset, int length) throws IOException {
        int done = takeFromSplitFrame(bytes, offset, length);
        int wholeBytes = (length - done) / frameSize * frameSize;
        int count = wholeBytes > 0 || length <= 0 ? super.read(bytes, offset + done, wholeBytes) : 0;
        done += Math.max(0, count);
        if (count == wholeBytes && done < length) {
            count = super.read(splitFrame.array(), 0, frameSize);
            splitFrame.position(frameSize - Math.max(0, count));
            done += takeFromSplitFrame(bytes, offset + done, length - done);
        }
        return done > 0 ? done : count;
    }

    @Override
    public long skip(long bytes) throws IOException {
        int first = (int) Math.max(0, Math.min(bytes, splitFrame.remaining()));
        splitFrame.position(splitFrame.position() + first);
        return first + super.skip(bytes - first);
    }

    @Override
    public int available() throws IOException {
        return splitFrame.remaining() + super.available();
    }

    private int takeFromSplitFrame(byte[] bytes, int offset, int length) {
        int count = Math.max(0, Math.min(length, splitFrame.remaining()));
        splitFrame.get(bytes, offset, count);
        return count;
    }
}
