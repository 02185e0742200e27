package io.github.gapmend.spi;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;

import io.github.gapmend.model.RepairedStream;
import io.github.gapmend.testing.RemoteFile;
import io.github.gapmend.testing.Tune;
import io.github.gapmend.testing.WithProperty;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import javax.sound.sampled.AudioFileFormat;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.AudioSystem;
import javax.sound.sampled.UnsupportedAudioFileException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class RepairingFileReaderTest {
    @TempDir
    Path folder;

    static Stream<AudioFileFormat.Type> types() {
        return Stream.of(AudioFileFormat.Type.WAVE, AudioFileFormat.Type.AIFF, AudioFileFormat.Type.AU);
    }

    @ParameterizedTest
    @MethodSource("types")
    void dropout_isFilledFromAFileAUrlOrAStream(AudioFileFormat.Type type) throws Exception {
        Path file = Tune.write(Tune.damaged(), type, folder.resolve("take"));

        Tune.assertRepaired(samples(AudioSystem.getAudioInputStream(file.toFile())));
        Tune.assertRepaired(samples(AudioSystem.getAudioInputStream(file.toUri().toURL())));
        Tune.assertRepaired(
                samples(AudioSystem.getAudioInputStream(new ByteArrayInputStream(Files.readAllBytes(file)))));
    }

    @ParameterizedTest
    @MethodSource("types")
    void undamagedFile_keepsItsSamplesAndLength(AudioFileFormat.Type type) throws Exception {
        AudioInputStream stream = AudioSystem.getAudioInputStream(
                Tune.write(Tune.clean(), type, folder.resolve("take")).toFile());

        assertEquals(Tune.FRAMES, stream.getFrameLength());
        assertArrayEquals(Tune.clean(), samples(stream));
    }

    @Test
    @SuppressWarnings("deprecation") // Old hosts make URLs this way, with the space unescaped.
    void sidecar_marksAGapThatNoDetectorWouldFind() throws Exception {
        Path file = Tune.write(garbled(), AudioFileFormat.Type.WAVE, folder.resolve("my take.wav"));
        Files.writeString(
                folder.resolve("my take.gaps.txt"),
                (double) Tune.GAP_START / Tune.RATE_HZ + "\t" + (double) Tune.GAP_END / Tune.RATE_HZ + "\tgap\n");

        Tune.assertRepaired(samples(AudioSystem.getAudioInputStream(file.toFile())));
        for (URL url : List.of(file.toUri().toURL(), file.toFile().toURL())) {
            Tune.assertRepaired(samples(AudioSystem.getAudioInputStream(url)));
        }
    }

    @Test
    void regionNamedGap_marksIt() throws Exception {
        Path file = Tune.write(garbled(), AudioFileFormat.Type.WAVE, folder.resolve("take.wav"));
        byte[] plain = Files.readAllBytes(file);
        ByteBuffer wav = ByteBuffer.allocate(plain.length + 92).order(ByteOrder.LITTLE_ENDIAN);
        wav.put(plain).putInt(4, wav.capacity() - 8);
        wav.put(ascii("cue ")).putInt(28).putInt(1).putInt(7).putInt(Tune.GAP_START);
        wav.put(ascii("data")).putLong(0).putInt(Tune.GAP_START);
        wav.put(ascii("LIST")).putInt(48).put(ascii("adtl"));
        wav.put(ascii("labl")).putInt(8).putInt(7).put(ascii("gap\0"));
        wav.put(ascii("ltxt"))
                .putInt(20)
                .putInt(7)
                .putInt(Tune.GAP_END - Tune.GAP_START)
                .put(ascii("rgn "));
        Files.write(file, wav.array());

        Tune.assertRepaired(samples(AudioSystem.getAudioInputStream(file.toFile())));
    }

    @ParameterizedTest
    @MethodSource("types")
    void remoteUrlThatNamesItsType_isRepaired(AudioFileFormat.Type type) throws Exception {
        byte[] content = Files.readAllBytes(Tune.write(Tune.damaged(), type, folder.resolve("take")));

        URL url = new RemoteFile(content).at("/take." + type.getExtension());

        Tune.assertRepaired(samples(AudioSystem.getAudioInputStream(url)));
    }

    @Test
    void remoteUrlThatNamesTheWrongType_isOpenedOnceMore() throws Exception {
        RemoteFile with = new RemoteFile(ascii("No audio. ".repeat(100)));
        RemoteFile without = new RemoteFile(ascii("No audio. ".repeat(100)));

        assertThrows(UnsupportedAudioFileException.class, () -> AudioSystem.getAudioInputStream(with.at("/a.wav")));
        assertThrows(
                UnsupportedAudioFileException.class,
                () -> withoutPlugin(() -> AudioSystem.getAudioInputStream(without.at("/a.wav"))));

        assertEquals(without.connections() + 1, with.connections());
    }

    @Test
    void disabled_givesTheJdksOwnStream() throws Exception {
        Path file = Tune.write(Tune.damaged(), AudioFileFormat.Type.WAVE, folder.resolve("take.wav"));

        AudioInputStream stream = withoutPlugin(() -> AudioSystem.getAudioInputStream(file.toFile()));

        assertFalse(stream instanceof RepairedStream);
        assertArrayEquals(Tune.damaged(), samples(stream));
    }

    @Test
    void unknownStream_isRefusedAndLeftAtItsStart() {
        byte[] text = ascii("This is no audio. ".repeat(100));
        ByteArrayInputStream stream = new ByteArrayInputStream(text);

        assertThrows(UnsupportedAudioFileException.class, () -> AudioSystem.getAudioInputStream(stream));
        assertArrayEquals(text, stream.readAllBytes());
    }

    @Test
    void badInput_failsAsWithoutThePlugin() throws Exception {
        Path empty = Files.createFile(folder.resolve("empty.wav"));
        Path cutOff = Files.write(folder.resolve("cut.wav"), ascii("RIFF\0\1\0\0WAVEfmt "));
        List<Callable<AudioInputStream>> attempts = List.of(
                () -> AudioSystem.getAudioInputStream(
                        folder.resolve("missing.wav").toFile()),
                () -> AudioSystem.getAudioInputStream(folder.toFile()),
                () -> AudioSystem.getAudioInputStream(empty.toFile()),
                () -> AudioSystem.getAudioInputStream(cutOff.toFile()),
                () -> AudioSystem.getAudioInputStream(InputStream.nullInputStream()));

        for (Callable<AudioInputStream> attempt : attempts) {
            assertEquals(
                    assertThrows(Exception.class, () -> withoutPlugin(attempt)).toString(),
                    assertThrows(Exception.class, attempt::call).toString());
        }
    }

    private static AudioInputStream withoutPlugin(Callable<AudioInputStream> open) throws Exception {
        return WithProperty.call("gapmend.enabled", "false", open);
    }

    /** Returns the tune with its gap holding audio from elsewhere. */
    private static byte[] garbled() {
        byte[] audio = Tune.clean();
        byte[] stranger = Arrays.copyOf(audio, (Tune.GAP_END - Tune.GAP_START) * Tune.FRAME_BYTES);
        System.arraycopy(stranger, 0, audio, Tune.GAP_START * Tune.FRAME_BYTES, stranger.length);
        return audio;
    }

    private static byte[] ascii(String text) {
        return text.getBytes(StandardCharsets.US_ASCII);
    }

    /** Reads little-endian samples without a converter, which could repair them too. */
    private static byte[] samples(AudioInputStream stream) throws IOException {
        try (stream) {
            ByteBuffer stored = ByteBuffer.wrap(stream.readAllBytes())
                    .order(stream.getFormat().isBigEndian() ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
            ByteBuffer little = ByteBuffer.allocate(stored.capacity()).order(ByteOrder.LITTLE_ENDIAN);
            little.asShortBuffer().put(stored.asShortBuffer());
            return little.array();
        }
    }
}
