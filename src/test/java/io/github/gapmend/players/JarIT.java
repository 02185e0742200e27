package io.github.gapmend.players;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertLinesMatch;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.gapmend.testing.Pcm16;
import io.github.gapmend.testing.SimulatedCard;
import io.github.gapmend.testing.Sounds;
import java.io.IOException;
import java.lang.module.ModuleDescriptor;
import java.lang.module.ModuleFinder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.jar.JarFile;
import java.util.stream.Collectors;
import java.util.zip.ZipEntry;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The two jars as they are shipped, and the commands that depend on how they are packed. */
class JarIT {
    private static final String MAIN = "io.github.gapmend.cli.Main";
    private static final int WAV_HEADER_BYTES = 44;

    @TempDir
    Path folder;

    @Test
    void shadedJar_holdsNoClassThatCouldClashAndKeepsItsNotices() throws IOException {
        try (JarFile jar = new JarFile(Jvm.SHADED_JAR)) {
            List<String> strangers = jar.stream()
                    .map(ZipEntry::getName)
                    .filter(name -> name.endsWith(".class") && !name.startsWith("io/github/gapmend/"))
                    .toList();

            assertEquals(List.of(), strangers);
            for (String notice : List.of("LICENSE.txt", "NOTICE.txt", "THIRD-PARTY.txt")) {
                assertNotNull(jar.getEntry("META-INF/" + notice), notice);
            }
        }
    }

    @Test
    void plainJar_isAModuleWithTwoPackagesAndThreeProviders() {
        ModuleDescriptor module = ModuleFinder.of(Path.of(Jvm.PLAIN_JAR))
                .find("io.github.gapmend")
                .orElseThrow()
                .descriptor();

        assertEquals(
                Set.of("io.github.gapmend", "io.github.gapmend.model"),
                module.exports().stream().map(ModuleDescriptor.Exports::source).collect(Collectors.toSet()));
        assertEquals(3, module.provides().size());
    }

    @Test
    void demo_reportsWhatItsFilesHoldAndDoesNotReplaceThem() throws Exception {
        Path files = folder.resolve("demo");
        String[] demo = {"-jar", Jvm.SHADED_JAR, "demo", "--out-dir", files.toString()};

        String report = Jvm.run(folder, demo).succeeded().out();

        double[] original = samples(files.resolve("original.wav"));
        double[] damaged = samples(files.resolve("damaged.wav"));
        double[] repaired = samples(files.resolve("repaired.wav"));
        List<String> rows = report.lines().filter(line -> line.endsWith(" dB")).toList();
        assertEquals(6, rows.size(), report);
        for (String row : rows) {
            String[] cells = row.strip().split(" +", -1);
            int start = 2 * (int) Math.round(Double.parseDouble(cells[0]) * 44_100);
            int end = start + 2 * (int) (Integer.parseInt(cells[2]) * 44_100L / 1000);
            assertEquals(0, Sounds.rms(damaged, start, end), row);
            assertEquals(Sounds.sdrDb(original, repaired, start, end), Double.parseDouble(cells[5]), 0.06, row);
            assertEquals(1, Sounds.rms(repaired, start, end) / Sounds.rms(original, start, end), 0.3, row);
        }
        assertTrue(report.contains("Samples changed outside the gaps: 0"), report);

        Jvm again = Jvm.run(folder, demo);
        assertEquals(2, again.exitCode());
        assertTrue(again.err().contains("--force"), again.err());
        assertArrayEquals(repaired, samples(files.resolve("repaired.wav")));
    }

    @Test
    void doctor_withTheJarLast_namesReaderAndConverter() throws Exception {
        Jvm doctor = Jvm.run(folder, "-cp", Jvm.path(card(), decoders(), Jvm.SHADED_JAR), MAIN, "doctor");

        assertLinesMatch(
                List.of(
                        ">> heading >>",
                        "File readers, in the order asked:",
                        ".*RepairingFileReader \\(gapmend.jar\\)",
                        ".*MpegAudioFileReader \\(mp3spi.*",
                        ">> providers >>",
                        "Entry points:",
                        " +WAV +file reader",
                        " +AIFF +file reader",
                        " +AU +file reader",
                        " +MP3 +converter, decoded by mp3spi.*",
                        " +Vorbis +converter, decoded by vorbisspi.*",
                        " +FLAC +converter, decoded by jflac.*",
                        " +own decoder +mixer",
                        "",
                        "To change:",
                        "  Nothing."),
                doctor.succeeded().out().lines().toList());
    }

    @Test
    void doctor_withTheJarFirstAndNoMixer_saysWhatToChange() throws Exception {
        String classpath = Jvm.path(card(), Jvm.SHADED_JAR, decoders());

        Jvm doctor = Jvm.run(folder, "-Dgapmend.mixer=false", "-cp", classpath, MAIN, "doctor");

        assertEquals(1, doctor.exitCode(), doctor.err());
        assertLinesMatch(
                List.of(
                        ">> providers >>",
                        " +MP3 +none, decoded by mp3spi.*",
                        ">> entry points >>",
                        "To change:",
                        "  Put gapmend.jar last on the classpath.*",
                        ".*remove -Dgapmend.mixer=false.*"),
                doctor.out().lines().toList());
    }

    private String card() throws IOException {
        return Jvm.path(SimulatedCard.installIn(folder.resolve("card")).toString(), Jvm.TEST_CLASSES);
    }

    private static String decoders() {
        return Jvm.jars("tritonus-share", "jlayer", "jorbis", "jflac", "vorbisspi", "mp3spi");
    }

    private static double[] samples(Path wav) throws IOException {
        byte[] bytes = Files.readAllBytes(wav);
        return Pcm16.decode(Arrays.copyOfRange(bytes, WAV_HEADER_BYTES, bytes.length), 1)[0];
    }
}
