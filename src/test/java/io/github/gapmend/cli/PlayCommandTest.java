package io.github.gapmend.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.gapmend.cli.io.Terminal;
import io.github.gapmend.testing.SimulatedCard;
import io.github.gapmend.testing.SimulatedLine;
import io.github.gapmend.testing.Tune;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.sound.sampled.AudioFileFormat;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.AudioSystem;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PlayCommandTest {
    private final ByteArrayOutputStream printed = new ByteArrayOutputStream();
    private Path take;

    @TempDir
    Path folder;

    @BeforeEach
    void writeTake() throws Exception {
        take = Tune.write(Tune.damaged(), AudioFileFormat.Type.WAVE, folder.resolve("take.wav"));
    }

    @Test
    void damagedFile_playsRepaired() throws Exception {
        assertEquals(0, run("play", take.toString()));

        Tune.assertRepaired(played());
        assertEquals(List.of(take + ": played, repaired 1 gap (40.0 ms)"), lines());
        assertNull(System.getProperty("gapmend.mixer"));
    }

    @Test
    void bypass_playsTheDropout() throws Exception {
        assertEquals(0, run("play", "--bypass", take.toString()));

        assertArrayEquals(Tune.damaged(), played());
    }

    @Test
    void noDetect_isNotOverruledByTheMixer() throws Exception {
        assertEquals(0, run("play", "--no-detect", take.toString()));

        assertArrayEquals(Tune.damaged(), played());
    }

    @Test
    void formatThatTheCardRefuses_playsIn16Bits() throws Exception {
        byte[] narrow = Tune.clean();
        byte[] wide = new byte[narrow.length / 2 * 3];
        for (int sample = 0; sample < narrow.length / 2; sample++) {
            System.arraycopy(narrow, 2 * sample, wide, 3 * sample + 1, 2);
        }
        AudioFormat format = new AudioFormat(Tune.RATE_HZ, 24, 2, true, false);
        AudioSystem.write(
                new AudioInputStream(new ByteArrayInputStream(wide), format, Tune.FRAMES),
                AudioFileFormat.Type.WAVE,
                take.toFile());

        assertEquals(0, run("play", take.toString()));

        assertArrayEquals(narrow, played());
    }

    @Test
    void badInput_getsOneLineAndOpensNoLine() throws Exception {
        Path text = Files.writeString(folder.resolve("notes.wav"), "These are no samples.");

        for (Path input : List.of(text, folder, folder.resolve("missing.wav"))) {
            printed.reset();
            assertEquals(2, run("play", input.toString()));
            assertEquals(1, lines().size());
            assertTrue(lines().get(0).startsWith("gapmend: " + input + ": "), lines().get(0));
            assertEquals(List.of(), SimulatedCard.LINES);
        }
    }

    private int run(String... args) throws Exception {
        Terminal terminal = new Terminal(InputStream.nullInputStream(), printed, printed, false, false);
        return SimulatedCard.with(folder, () -> Main.run(terminal, args));
    }

    private List<String> lines() {
        return printed.toString(Charset.defaultCharset()).lines().toList();
    }

    private static byte[] played() {
        SimulatedLine line = SimulatedCard.LINES.get(0);
        assertFalse(line.isOpen());
        return line.played();
    }
}
