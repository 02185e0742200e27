package io.github.gapmend.testing;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;

/** Programs on the PATH. A test that needs a missing one is skipped. */
public final class Programs {
    private Programs() {}

    public static String require(String name) {
        String found = Arrays.stream(System.getenv("PATH").split(File.pathSeparator, -1))
                .flatMap(folder -> List.of(new File(folder, name), new File(folder, name + ".exe")).stream())
                .filter(file -> file.isFile() && file.canExecute())
                .map(File::getPath)
                .findFirst()
                .orElse("");
        assumeTrue(!found.isEmpty(), name + " is not installed");
        return found;
    }

    /** Runs a command in a folder, and returns its standard output. It has to succeed. */
    public static byte[] run(Path folder, List<String> command) {
        try {
            Path errors = Files.createTempFile("errors", ".txt");
            try {
                Process process = new ProcessBuilder(command)
                        .directory(folder.toFile())
                        .redirectError(errors.toFile())
                        .start();
                process.getOutputStream().close();
                byte[] output = process.getInputStream().readAllBytes();
                int exitCode = process.onExit().join().exitValue();
                assertEquals(0, exitCode, command + ": " + Files.readString(errors));
                return output;
            } finally {
                Files.delete(errors);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
