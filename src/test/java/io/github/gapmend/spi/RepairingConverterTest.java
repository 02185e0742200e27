package io.github.gapmend.spi;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.gapmend.model.RepairedStream;
import io.github.gapmend.testing.Pcm16;
import io.github.gapmend.testing.Sounds;
import io.github.gapmend.testing.Take;
import io.github.gapmend.testing.Tune;
import io.github.gapmend.testing.WithProperty;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicBoolean;
import javax.sound.midi.MidiSystem;
import javax.sound.sampled.AudioFileFormat;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioFormat.Encoding;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.AudioSystem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RepairingConverterTest {
    private static final Encoding GAPMEND = new Encoding("GAPMEND");
    private static final AudioFormat BIG_ENDIAN = new AudioFormat(Tune.RATE_HZ, 16, 2, true, true);

    @Test
    void gapmendEncoding_givesTheSameFormatRepaired() throws IOException {
        AudioInputStream byEncoding = AudioSystem.getAudioInputStream(GAPMEND, Tune.stream(Tune.damaged()));
        AudioInputStream byFormat = AudioSystem.getAudioInputStream(
                AudioSystem.getTargetFormats(GAPMEND, Tune.FORMAT)[0], Tune.stream(Tune.damaged()));

        for (AudioInputStream stream : List.of(byEncoding, byFormat)) {
            assertSame(Tune.FORMAT, stream.getFormat());
            Tune.assertRepaired(stream.readAllBytes());
        }
    }

    @ParameterizedTest
    @CsvSource({"1, 1", "7, 2", "150, 1", "999, 300", "3000000, 2"})
    void oddRatesAndChannelCounts_passUnchanged(int rateHz, int channels) throws IOException {
        byte[] noise = new byte[2000 * 2 * channels];
        new Random(1).nextBytes(noise);
        AudioInputStream source =
                new AudioInputStream(new ByteArrayInputStream(noise), Pcm16.format(rateHz, channels), -1);

        assertArrayEquals(noise, Take.drain(AudioSystem.getAudioInputStream(GAPMEND, source)));
    }

    @Test
    void repairedStream_isNotWrappedAgain() {
        AudioInputStream once = AudioSystem.getAudioInputStream(GAPMEND, Tune.stream(Tune.damaged()));
        AudioInputStream converted = AudioSystem.getAudioInputStream(BIG_ENDIAN, once);

        assertSame(once, AudioSystem.getAudioInputStream(GAPMEND, once));
        assertFalse(converted instanceof RepairedStream);
        assertSame(converted, AudioSystem.getAudioInputStream(GAPMEND, converted));
    }

    @Test
    void anotherProvidersConversion_isRepaired() throws IOException {
        byte[] swapped = AudioSystem.getAudioInputStream(BIG_ENDIAN, Tune.stream(Tune.damaged()))
                .readAllBytes();

        Tune.assertRepaired(swap(swapped));
    }

    @Test
    void resampling_comesAfterRepair() throws IOException {
        AudioFormat half = Pcm16.format(Tune.RATE_HZ / 2.0, 2);
        double[] truth = Pcm16.decode(
                AudioSystem.getAudioInputStream(half, Tune.stream(Tune.clean())).readAllBytes(), 2)[0];
        double[] repaired = Pcm16.decode(
                AudioSystem.getAudioInputStream(half, Tune.stream(Tune.damaged()))
                        .readAllBytes(),
                2)[0];

        assertTrue(Sounds.sdrDb(truth, repaired, Tune.GAP_START / 2, Tune.GAP_END / 2) > 10);
    }

    @Test
    void disabled_everyConversionKeepsTheDropout() throws Exception {
        WithProperty.call("gapmend.enabled", "false", () -> {
            assertArrayEquals(
                    Tune.damaged(),
                    AudioSystem.getAudioInputStream(GAPMEND, Tune.stream(Tune.damaged()))
                            .readAllBytes());
            assertArrayEquals(
                    swap(Tune.damaged()),
                    AudioSystem.getAudioInputStream(BIG_ENDIAN, Tune.stream(Tune.damaged()))
                            .readAllBytes());
            return null;
        });
    }

    @Test
    void encodingThatNobodyDecodes_isRefused() {
        AudioFormat encoded = new AudioFormat(new Encoding("UNHEARD_OF"), 44_100, -1, 2, -1, -1, false);
        AudioInputStream stream = new AudioInputStream(InputStream.nullInputStream(), encoded, -1);

        assertFalse(AudioSystem.isConversionSupported(Tune.FORMAT, encoded));
        assertThrows(IllegalArgumentException.class, () -> AudioSystem.getAudioInputStream(Tune.FORMAT, stream));
        assertThrows(IllegalArgumentException.class, () -> AudioSystem.getAudioInputStream(GAPMEND, stream));
    }

    @Test
    void savingInAnotherByteOrder_changesNoSample() throws IOException {
        for (AudioFileFormat.Type type : List.of(AudioFileFormat.Type.AIFF, AudioFileFormat.Type.AU)) {
            ByteArrayOutputStream out = new ByteArrayOutputStream();
            AudioSystem.write(Tune.stream(Tune.damaged()), type, out);

            byte[] file = out.toByteArray();
            byte[] samples = Arrays.copyOfRange(file, file.length - Tune.FRAMES * Tune.FRAME_BYTES, file.length);
            assertArrayEquals(swap(Tune.damaged()), samples, type.toString());
        }
    }

    @Test
    void soundbankLoader_getsTheSamplesAsStored(@TempDir Path folder) throws Exception {
        Path file = Tune.write(Tune.damaged(), AudioFileFormat.Type.AIFF, folder.resolve("instrument.aiff"));
        AtomicBoolean pluginWasReading = new AtomicBoolean();
        // A soundbank does not give its samples back, so this watches who reads them.
        InputStream watched = new ByteArrayInputStream(Files.readAllBytes(file)) {
            @Override
            public synchronized int read(byte[] bytes, int offset, int length) {
                if (StackWalker.getInstance()
                        .walk(frames ->
                                frames.anyMatch(frame -> frame.getClassName().endsWith(".RepairingStream")))) {
                    pluginWasReading.set(true);
                }
                return super.read(bytes, offset, length);
            }
        };

        assertEquals(1, MidiSystem.getSoundbank(watched).getInstruments().length);
        assertFalse(pluginWasReading.get());

        watched.reset();
        AudioSystem.getAudioInputStream(watched).readAllBytes();
        assertTrue(pluginWasReading.get(), "the watch must see the plugin where it does read");
    }

    private static byte[] swap(byte[] samples) {
        byte[] swapped = new byte[samples.length];
        for (int i = 0; i < samples.length; i++) {
            swapped[i] = samples[i ^ 1];
        }
        return swapped;
    }
}
