package io.github.gapmend.cli;

import static io.github.gapmend.testing.AudioFiles.text;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.gapmend.cli.io.Terminal;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.SequenceInputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SafeOutputTest extends InFolder {
    private static final byte[] PRECIOUS = text("precious");

    @Test
    void existingOutput_isReplacedOnlyByForce() throws IOException {
        write("a.wav", DAMAGED);

        CommandRun.of("repair", path("a.wav"), "-o", write("b.wav", PRECIOUS))
                .assertFailedInOneLine("--force replaces it");
        assertArrayEquals(PRECIOUS, read("b.wav"));

        CommandRun.of("repair", path("a.wav"), "-o", path("b.wav"), "--force").assertSucceeded();
        assertTrue(isRepaired(read("b.wav")));
        assertEquals(List.of("a.wav", "b.wav"), files());
    }

    @ParameterizedTest
    @ValueSource(strings = {"a.wav", "./a.wav", "a.gaps.txt"})
    void input_isNotReplacedEvenByForce(String output) throws IOException {
        write("a.wav", DAMAGED);
        write("a.gaps.txt", text("0.5\t0.51"));

        CommandRun.of("repair", path("a.wav"), "-o", path(output), "--force").assertFailedInOneLine("is an input");
        CommandRun.of("scan", path("a.wav"), "-o", path(output), "--force")
                .assertFailedInOneLine(output.endsWith(".wav") ? "scan writes a list" : "is an input (it marks ");

        assertArrayEquals(DAMAGED, read("a.wav"));
        assertArrayEquals(text("0.5\t0.51"), read("a.gaps.txt"));
    }

    @Test
    @DisabledOnOs(value = OS.WINDOWS, disabledReason = "links need a privilege there")
    void inputBehindALink_isNotReplaced() throws IOException {
        Files.createSymbolicLink(path("link.wav"), write("a.wav", DAMAGED));

        CommandRun.of("repair", path("link.wav"), "-o", path("a.wav"), "--force")
                .assertFailedInOneLine("is an input");

        assertArrayEquals(DAMAGED, read("a.wav"));
    }

    @Test
    void twoInputsOfOneName_giveTheFirstAndAnError() throws IOException {
        CommandRun.of(
                        "repair",
                        write("x/a.wav", CLEAN),
                        write("y/a.wav", DAMAGED),
                        "--out-dir",
                        path("out"),
                        "--force",
                        "--jobs",
                        2)
                .assertFailedInOneLine("already taken by " + path("x/a.wav"));

        assertArrayEquals(CLEAN, read("out/a.wav"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"scan", "repair"})
    void standardOutputThatLeadsToTheInput_isRefused(String command) throws IOException {
        String name = write("a.wav", DAMAGED).toString();
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        Terminal terminal = new Terminal(InputStream.nullInputStream(), out, err, false, false, path("a.wav"));

        int exitCode = Main.run(terminal, command, name, "-o", "-");

        new CommandRun(exitCode, new byte[0], err.toString(Charset.defaultCharset()))
                .assertFailedInOneLine("standard output is an input");
        assertEquals(0, out.size());
    }

    @Test
    void inputThatGrowsWhileItIsRead_isCopiedAsItWasAtFirst() throws IOException {
        write("a.wav", CLEAN);
        ByteArrayOutputStream appending = new ByteArrayOutputStream() {
            @Override
            public synchronized void write(byte[] bytes, int offset, int length) {
                super.write(bytes, offset, length);
                assertTrue(size() <= CLEAN.length, "it is reading its own output");
                assertDoesNotThrow(() -> Files.write(path("a.wav"), new byte[length], StandardOpenOption.APPEND));
            }
        };
        Terminal terminal =
                new Terminal(InputStream.nullInputStream(), appending, OutputStream.nullOutputStream(), false, false);

        assertEquals(0, Main.run(terminal, "repair", path("a.wav").toString(), "-o", "-"));
        assertArrayEquals(CLEAN, appending.toByteArray());
    }

    @Test
    void scanWithItsNamesSwapped_doesNotWriteAListOverARecording() throws IOException {
        CommandRun.of("scan", "-o", write("a.wav", PRECIOUS), write("b.wav", DAMAGED), "--force")
                .assertFailedInOneLine("scan writes a list");

        assertArrayEquals(PRECIOUS, read("a.wav"));
    }

    @Test
    void fileThatNeedsADecoder_doesNotTakeTheNameOfItsWavTwin() throws IOException {
        write("in/a.flac", text("fLaC"));
        write("in/a.wav", DAMAGED);

        CommandRun.of("repair", path("in"), "--out-dir", path("out"))
                .assertFailedInOneLine("already taken by " + path("in/a.wav"));

        assertTrue(isRepaired(read("out/a.wav")));
    }

    @Test
    void emptyName_isNotTheWorkingFolder() {
        CommandRun.of("scan", "").assertFailedInOneLine("Invalid value for FILE: the name is empty");
    }

    @Test
    void outputNamedAsAnotherFormat_isRefusedWithoutFfmpeg() throws IOException {
        CommandRun.of("repair", write("a.wav", DAMAGED), "-o", path("a.flac"))
                .assertFailedInOneLine("writing .flac needs ffmpeg on the PATH");

        assertEquals(List.of("a.wav"), files());
    }

    @Test
    void inputThatWasAlreadyMisnamed_keepsItsName() throws IOException {
        CommandRun.of("repair", write("a.aiff", DAMAGED), "--out-dir", path("out"))
                .assertSucceeded();

        assertTrue(isRepaired(read("out/a.aiff")));
    }

    @Test
    void inputThatFailsHalfway_neverShowsUnderTheOutputsName() throws IOException {
        InputStream failing = new InputStream() {
            @Override
            public int read() throws IOException {
                assertFalse(Files.exists(path("b.wav")));
                throw new IOException("the cable was pulled");
            }

            @Override
            public int read(byte[] bytes, int offset, int length) throws IOException {
                return read();
            }
        };
        InputStream in = new SequenceInputStream(new ByteArrayInputStream(DAMAGED, 0, 9000), failing);

        CommandRun.fed(in, false, "repair", "-", "-o", path("b.wav")).assertFailedInOneLine("the cable was pulled");

        assertEquals(List.of(), files());
    }

    @ParameterizedTest
    @ValueSource(strings = {"scan", "repair"})
    void fullDisk_isBlamedOnTheOutput(String command) throws IOException {
        OutputStream full = OutputStream.nullOutputStream();
        full.close();
        ByteArrayOutputStream err = new ByteArrayOutputStream();

        int exitCode = Main.run(new Terminal(new ByteArrayInputStream(DAMAGED), full, err, false, false), command, "-");

        new CommandRun(exitCode, new byte[0], err.toString(Charset.defaultCharset()))
                .assertFailedInOneLine("cannot write standard output");
    }
}
