package io.github.gapmend.spi;

import io.github.gapmend.model.Settings;
import io.github.gapmend.stream.DecoderFacade;
import io.github.gapmend.stream.ReadAhead;
import io.github.gapmend.stream.RepairingStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Map;
import javax.sound.sampled.AudioInputStream;
import javazoom.spi.mpeg.sampled.convert.DecodedMpegAudioInputStream;

/**
 * Repairs what mp3spi decodes, in the class that players cast to for {@code skipFrames}. The inherited decoder has no
 * input and is never used.
 */
final class MpegFacade extends DecodedMpegAudioInputStream implements DecoderFacade {
    private final DecodedMpegAudioInputStream decoder;
    private final RepairingStream repaired;

    MpegFacade(AudioInputStream decoder, ReadAhead readAhead, Settings settings) {
        super(decoder.getFormat(), new AudioInputStream(InputStream.nullInputStream(), decoder.getFormat(), 0));
        m_circularBuffer = null; // A third of a megabyte.
        this.decoder = (DecodedMpegAudioInputStream) decoder;
        repaired = new PropertiesStream(decoder, readAhead, settings);
    }

    @Override
    public RepairingStream repaired() {
        return repaired;
    }

    @Override
    public int read() throws IOException {
        return repaired.read();
    }

    @Override
    public int read(byte[] bytes, int offset, int length) throws IOException {
        return repaired.read(bytes, offset, length);
    }

    @Override
    public int available() throws IOException {
        return repaired.available();
    }

    @Override
    public void close() throws IOException {
        repaired.close();
    }

    /** The decoder still gives what it had decoded before a skip, so the look-ahead is kept too. */
    @Override
    public long skip(long encodedBytes) {
        return decoder.skip(encodedBytes);
    }

    @Override
    public long skipFrames(long mpegFrames) {
        return decoder.skipFrames(mpegFrames);
    }

    @Override
    @SuppressWarnings("unchecked") // mp3spi returns a raw map.
    public Map<String, Object> properties() {
        return decoder.properties();
    }

    @Override
    public void execute() {
        decoder.execute();
    }
}
