package io.github.gapmend.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.gapmend.cli.io.Terminal;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.util.Arrays;

/** What a run of the command line, in this JVM, gave back. */
record CommandRun(int exitCode, byte[] output, String err) {
    static CommandRun of(Object... arguments) {
        return fed(new byte[0], arguments);
    }

    static CommandRun fed(byte[] input, Object... arguments) {
        return fed(new ByteArrayInputStream(input), false, arguments);
    }

    static CommandRun fed(InputStream in, boolean onScreen, Object... arguments) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        String[] words = Arrays.stream(arguments).map(String::valueOf).toArray(String[]::new);
        int exitCode = Main.run(new Terminal(in, out, err, onScreen, onScreen), words);
        return new CommandRun(exitCode, out.toByteArray(), err.toString(Charset.defaultCharset()));
    }

    String out() {
        return new String(output, Charset.defaultCharset()).replace(System.lineSeparator(), "\n");
    }

    CommandRun assertSucceeded() {
        assertEquals(0, exitCode, err);
        return this;
    }

    void assertFailedInOneLine(String cause) {
        assertEquals(2, exitCode, err);
        assertEquals(1, err.lines().count(), err);
        assertTrue(err.startsWith("gapmend: ") && err.contains(cause), err);
    }
}
