package io.github.gapmend.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.gapmend.testing.Programs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The zip, unpacked under a path with spaces. */
class ZipIT extends InFolder {
    private static final Path ZIP = Path.of(System.getProperty("zip"));
    private static final String HOME =
            "my  tools/" + ZIP.getFileName().toString().replace(".zip", "");

    @BeforeEach
    void unpack() throws IOException {
        Programs.run(folder, List.of(Programs.require("unzip"), "-q", ZIP.toString(), "-d", "my  tools"));
        write("a take.wav", DAMAGED);
    }

    @ParameterizedTest
    @ValueSource(strings = {"\"$1/bin/gapmend\"", "links/relative", "links/second", "linked-bin/gapmend", "second"})
    @DisabledOnOs(OS.WINDOWS)
    void launcher_calledDirectlyOrThroughLinks_repairsAFile(String launcher) throws IOException {
        Files.createDirectory(path("links"));
        Files.createSymbolicLink(path("links/relative"), Path.of("..", HOME, "bin/gapmend"));
        Files.createSymbolicLink(path("links/second"), path("links/relative"));
        Files.createSymbolicLink(path("linked-bin"), path(HOME + "/bin"));

        String out = shell("sh", "PATH=$PWD/links:$PATH; " + launcher + " repair 'a take.wav' -o '* $b.wav'");

        assertEquals("a take.wav -> * $b.wav: repaired 1 gap (10.0 ms)\n", out);
        assertTrue(isRepaired(read("* $b.wav")));
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void launcher_passesOnPipesOptionsAndTheExitCode() throws IOException {
        String out = shell(
                "sh",
                "\"$1/bin/gapmend\" repair - <'a take.wav' >b.wav; \"$1/bin/gapmend\" scan 'a take.wav' >list; echo $?;"
                        + "GAPMEND_OPTS='-Xmx64m -Dgapmend.detect=false' \"$1/bin/gapmend\" scan 'a take.wav'");

        assertTrue(isRepaired(read("b.wav")));
        assertEquals("1\na take.wav: no gaps\n", out);
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void launcher_withoutJava_saysSo() {
        assertEquals(
                "gapmend: nowhere/bin/java was not found; install Java 17 or later, or set JAVA_HOME\n2\n",
                shell("sh", "JAVA_HOME=nowhere \"$1/bin/gapmend\" 2>&1; echo $?"));
    }

    @Test
    @EnabledOnOs(OS.WINDOWS)
    void windowsLauncher_repairsAFile() throws IOException {
        String launcher = path(HOME + "/bin/gapmend.cmd").toString();

        Programs.run(folder, List.of(launcher, "repair", "a take.wav", "-o", "b c.wav"));

        assertTrue(isRepaired(read("b c.wav")));
    }

    @Test
    void windowsLauncher_hasTheLineEndsOfWindows() throws IOException {
        String script = Files.readString(path(HOME + "/bin/gapmend.cmd"));

        assertTrue(script.startsWith("@echo off\r\n"));
        assertFalse(script.replace("\r\n", "").contains("\n"));
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void completion_offersCommandsFlagsAndFiles() {
        String script = """
                . "$1/completion/gapmend.bash"
                offer() {
                    COMP_WORDS=("$@") COMP_CWORD=$(($# - 1)) COMP_LINE=$*
                    _complete_gapmend
                    echo "${COMPREPLY[@]}"
                }
                offer gapmend rep; offer gapmend repair --ret; offer gapmend scan a
                """;

        assertEquals("repair\n--retime\na take.wav\n", shell("bash", script));
    }

    @Test
    void notices_nameTheLibrariesThatTheJarHolds() throws IOException {
        Pattern library = Pattern.compile("io.github.gapmend.shaded.(\\w+)");
        try (ZipFile jar = new ZipFile(path(HOME + "/lib/gapmend.jar").toFile())) {
            String entries = jar.stream().map(ZipEntry::getName).collect(Collectors.joining(" "));
            List<Set<String>> found = Stream.of(entries, Files.readString(path(HOME + "/THIRD-PARTY.txt")))
                    .map(text -> library.matcher(text)
                            .results()
                            .map(name -> name.group(1))
                            .collect(Collectors.toSet()))
                    .toList();

            assertTrue(found.get(0).contains("math3"));
            assertEquals(found.get(0), found.get(1));
        }
    }

    /** Runs a script with the unpacked folder as its first argument, and this JVM's Java. */
    private String shell(String shell, String script) {
        String home = "JAVA_HOME=" + System.getProperty("java.home");
        return new String(
                Programs.run(folder, List.of("env", home, Programs.require(shell), "-c", script, shell, HOME)), UTF_8);
    }
}
