package io.github.gapmend.spi;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.github.gapmend.testing.SimulatedCard;
import io.github.gapmend.testing.SimulatedLine;
import io.github.gapmend.testing.Tune;
import io.github.gapmend.testing.WithProperty;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioSystem;
import javax.sound.sampled.DataLine;
import javax.sound.sampled.Mixer;
import javax.sound.sampled.SourceDataLine;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RepairingMixerTest {
    @TempDir
    Path folder;

    @Test
    void defaultLine_repairsOnItsWayToTheCard() throws Exception {
        try (SourceDataLine line = SimulatedCard.with(folder, () -> AudioSystem.getSourceDataLine(Tune.FORMAT))) {
            line.open(Tune.FORMAT);
            line.start();
            line.write(Tune.damaged(), 0, Tune.FRAMES * Tune.FRAME_BYTES);
            line.drain();
        }

        Tune.assertRepaired(SimulatedCard.LINES.get(0).played());
    }

    @Test
    void mixer_isListedOnceAndKnowsItsOpenLines() throws Exception {
        SimulatedCard.with(folder, () -> {
            assertEquals(1, mixerNames().stream().filter("Gapmend"::equals).count());
            Mixer mixer = AudioSystem.getMixer(RepairingMixer.INFO);
            SourceDataLine line = AudioSystem.getSourceDataLine(Tune.FORMAT, RepairingMixer.INFO);
            line.open();
            assertTrue(List.of(mixer.getSourceLines()).contains(line));
            line.close();
            assertFalse(List.of(mixer.getSourceLines()).contains(line));
            return null;
        });
    }

    @ParameterizedTest
    @ValueSource(strings = {"gapmend.mixer", "gapmend.enabled"})
    void propertySetToFalse_removesTheMixer(String property) throws Exception {
        WithProperty.call(
                property,
                "false",
                () -> SimulatedCard.with(folder, () -> {
                    assertFalse(mixerNames().contains("Gapmend"));
                    return assertInstanceOf(SimulatedLine.class, AudioSystem.getSourceDataLine(Tune.FORMAT));
                }));
    }

    @Test
    void withoutADevice_thereIsNoMixerAndNoLine() throws Exception {
        assumeTrue(
                WithProperty.call("gapmend.mixer", "false", () -> mixerNames().isEmpty()), "a sound card is present");

        assertArrayEquals(new Mixer.Info[0], AudioSystem.getMixerInfo());
        assertThrows(IllegalArgumentException.class, () -> AudioSystem.getSourceDataLine(Tune.FORMAT));
    }

    @Test
    void formatThatNoDevicePlays_isNotOffered() throws Exception {
        AudioFormat encoded = new AudioFormat(new AudioFormat.Encoding("UNHEARD_OF"), 44_100, 16, 2, 4, 44_100, false);

        assertFalse(SimulatedCard.with(
                folder, () -> AudioSystem.isLineSupported(new DataLine.Info(SourceDataLine.class, encoded))));
    }

    private static List<String> mixerNames() {
        return Arrays.stream(AudioSystem.getMixerInfo())
                .map(Mixer.Info::getName)
                .toList();
    }
}
