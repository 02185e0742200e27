package io.github.gapmend.spi;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;

import io.github.gapmend.Gapmend;
import io.github.gapmend.model.Marker;
import io.github.gapmend.model.Settings;
import io.github.gapmend.testing.Hearing;
import io.github.gapmend.testing.Tune;
import java.util.Arrays;
import javax.sound.sampled.AudioInputStream;
import javazoom.spi.mpeg.sampled.convert.DecodedMpegAudioInputStream;
import org.junit.jupiter.api.Test;

/** The stream that has mp3spi's class is still one of Gapmend's. It runs where mp3spi is on the classpath. */
class MpegFacadeIT {
    @Test
    void wrapWithSettings_replacesThePluginsRepair() throws Exception {
        Hearing hearing = new Hearing();

        byte[] wrapped =
                Gapmend.wrap(decoded("damaged"), Settings.defaults(), hearing).readAllBytes();

        assertEquals(1, hearing.repairs.size());
        assertArrayEquals(decoded("damaged").readAllBytes(), wrapped);
    }

    @Test
    void markerGivenThroughWrap_actsOnThePlayersStream() throws Exception {
        AudioInputStream played = decoded("clean");
        Gapmend.wrap(played).markGap(Marker.ofFrames(30_000, 30_400));

        int firstChangedByte = Arrays.mismatch(decoded("clean").readAllBytes(), played.readAllBytes());

        assertEquals(30_000, (double) firstChangedByte / Tune.FRAME_BYTES, 2);
    }

    private static AudioInputStream decoded(String name) throws Exception {
        AudioInputStream mp3 =
                new RepairingFileReader().getAudioInputStream(Tune.class.getResource("/players/" + name + ".mp3"));
        return assertInstanceOf(
                DecodedMpegAudioInputStream.class, new RepairingConverter().getAudioInputStream(Tune.FORMAT, mp3));
    }
}
