package io.github.gapmend.players;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** A JVM that has run to its end. */
record Jvm(int exitCode, String out, String err) {
    static final Path THIS_JDK = Path.of(System.getProperty("java.home"));
    static final String SHADED_JAR = System.getProperty("shadedJar");
    static final String PLAIN_JAR = System.getProperty("plainJar");
    static final String TEST_CLASSES =
            Path.of(SHADED_JAR).resolveSibling("test-classes").toString();

    /** Runs this JDK's java. One that does not exit by itself is killed, and has no exit code of 0. */
    static Jvm run(Path folder, List<String> arguments) throws IOException, InterruptedException {
        return run(THIS_JDK, Map.of(), folder, arguments);
    }

    /** Runs the java of a JDK, with more variables in its environment. */
    static Jvm run(Path jdk, Map<String, String> variables, Path folder, List<String> arguments)
            throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(
                List.of(jdk.resolve("bin").resolve("java").toString(), "-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC"));
        command.addAll(arguments);
        Path out = Files.createTempFile(folder, "out", ".txt");
        Path err = Files.createTempFile(folder, "err", ".txt");
        ProcessBuilder builder =
                new ProcessBuilder(command).redirectOutput(out.toFile()).redirectError(err.toFile());
        // The JVM announces these on standard error.
        builder.environment().keySet().removeAll(List.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS"));
        builder.environment().putAll(variables);
        Process process = builder.start();
        try {
            if (!process.waitFor(5, TimeUnit.MINUTES)) {
                return new Jvm(-1, Files.readString(out), Files.readString(err) + "still running: " + command);
            }
        } finally {
            process.destroyForcibly();
        }
        return new Jvm(process.exitValue(), Files.readString(out), Files.readString(err));
    }

    static Jvm run(Path folder, String... arguments) throws IOException, InterruptedException {
        return run(folder, List.of(arguments));
    }

    /** Returns a JDK of this release that is installed beside the running one. */
    static Optional<Path> jdk(int release) throws IOException {
        try (Stream<Path> homes = Files.list(THIS_JDK.getParent())) {
            for (Path home : homes.sorted().toList()) {
                Path facts = home.resolve("release");
                if (Files.isRegularFile(facts) && Files.readString(facts).contains("JAVA_VERSION=\"" + release)) {
                    return Optional.of(home);
                }
            }
        }
        return Optional.empty();
    }

    /** Returns the path of those of the test's own jars whose names start so, in this order. */
    static String jars(String... prefixes) {
        String[] entries = System.getProperty("java.class.path").split(File.pathSeparator, -1);
        return path(Arrays.stream(prefixes)
                .map(prefix -> Arrays.stream(entries)
                        .filter(entry -> new File(entry).getName().startsWith(prefix))
                        .findFirst()
                        .orElseThrow(() -> new AssertionError("no jar named " + prefix)))
                .toArray(String[]::new));
    }

    static String path(String... entries) {
        return String.join(File.pathSeparator, entries);
    }

    Jvm succeeded() {
        assertEquals(0, exitCode, out + err);
        return this;
    }
}
