package io.github.gapmend.spi;

import io.github.gapmend.model.RepairListener;
import io.github.gapmend.model.Settings;
import io.github.gapmend.pcm.Codecs;
import io.github.gapmend.stream.RepairingStream;
import java.util.Map;
import javax.sound.sampled.AudioInputStream;
import javazoom.spi.PropertiesContainer;

/** Repairs what mp3spi or vorbisspi decodes, and keeps the interface through which players reach the equaliser. */
final class PropertiesStream extends RepairingStream implements PropertiesContainer {
    private final PropertiesContainer decoder;

    PropertiesStream(AudioInputStream decoder, Settings settings) {
        super(decoder, Codecs.of(decoder.getFormat()).orElseThrow(), settings, RepairListener.NONE);
        this.decoder = (PropertiesContainer) decoder;
    }

    @Override
    public Map<?, ?> properties() {
        return decoder.properties();
    }
}
