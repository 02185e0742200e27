package io.github.gapmend.players;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.gapmend.testing.Pcm16;
import io.github.gapmend.testing.SimulatedCard;
import io.github.gapmend.testing.Sounds;
import io.github.gapmend.testing.Tune;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import javax.sound.sampled.AudioFileFormat;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Compiles the examples and runs them against the built jar. */
class ExamplesIT {
    @TempDir
    static Path folder;

    private static String host;
    private static String clean;
    private static String damaged;

    @BeforeAll
    static void compile() throws IOException {
        Path classes = Files.createDirectory(folder.resolve("classes"));
        compile(classes, classes.toString(), "PlayFile");
        compile(classes, Jvm.SHADED_JAR, "MarkGaps");
        compile(classes, Jvm.SHADED_JAR, "UdpLoopback");
        host = Jvm.path(SimulatedCard.installIn(classes).toString(), Jvm.TEST_CLASSES);
        clean = Tune.write(Tune.clean(), AudioFileFormat.Type.WAVE, folder.resolve("clean.wav"))
                .toString();
        damaged = Tune.write(Tune.damaged(), AudioFileFormat.Type.WAVE, folder.resolve("damaged.wav"))
                .toString();
    }

    private static void compile(Path classes, String classpath, String example) {
        String[] arguments = {
            "-Xlint:all", "-Werror", "-cp", classpath, "-d", classes.toString(), "examples/" + example + ".java"
        };
        assertEquals(0, ToolProvider.getSystemJavaCompiler().run(null, null, null, arguments), example);
    }

    @Test
    void jdkOnlyPlayer_playsTheDropoutUntilTheJarIsAdded() throws Exception {
        assertArrayEquals(Tune.damaged(), play(damaged, "-cp", host));
        Tune.assertRepaired(play(damaged, "-Dgapmend.mixer=false", "-cp", Jvm.path(host, Jvm.SHADED_JAR)));
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void jdkOnlyPlayer_withEitherJarOnTheModulePath_playsRepaired(boolean shaded) throws Exception {
        String modules = shaded
                ? Jvm.SHADED_JAR
                : Jvm.path(Jvm.PLAIN_JAR, Jvm.jars("JTransforms", "JLargeArrays", "commons-math3", "picocli"));

        // Java Sound asks a module last, and this card mixes, so it would be preferred.
        Tune.assertRepaired(play(damaged, "-Djavax.sound.sampled.SourceDataLine=#Gapmend", "-p", modules, "-cp", host));
    }

    @Test
    void markGaps_writesARepairedCopy() throws Exception {
        Path copy = folder.resolve("marked.wav");
        String start = String.valueOf((double) Tune.GAP_START / Tune.RATE_HZ);
        String end = String.valueOf((double) Tune.GAP_END / Tune.RATE_HZ);

        Jvm run = Jvm.run(
                folder, "-cp", Jvm.path(host, Jvm.SHADED_JAR), "MarkGaps", damaged, copy.toString(), start, end);

        assertTrue(run.succeeded().out().startsWith("filled frames 50000 to 51764 by "), run.out());
        byte[] file = Files.readAllBytes(copy);
        Tune.assertRepaired(Arrays.copyOfRange(file, file.length - Tune.FRAMES * Tune.FRAME_BYTES, file.length));
    }

    @Test
    void udpLoopback_playsSomethingForEveryDroppedPacket() throws Exception {
        Path raw = folder.resolve("udp.raw");
        String classpath = Jvm.path(host, Jvm.SHADED_JAR);

        // Without the mixer, nothing but the concealer can have filled a packet.
        Jvm run = Jvm.run(
                folder,
                "-Dgapmend.mixer=false",
                "-cp",
                classpath,
                ExampleHost.class.getName(),
                raw.toString(),
                "UdpLoopback",
                clean);

        Matcher counts = Pattern.compile("200 packets, (\\d+) dropped, (\\d+) concealed")
                .matcher(run.succeeded().out());
        assertTrue(counts.find(), run.out());
        int dropped = Integer.parseInt(counts.group(1));
        // A busy machine makes more packets late, and a long run of those fades out.
        int late = Integer.parseInt(counts.group(2)) - dropped;
        double[] left = Pcm16.decode(Files.readAllBytes(raw), 2)[0];
        long silent = IntStream.range(0, 200)
                .filter(packet -> Sounds.rms(left, 441 * packet, 441 * (packet + 1)) < 0.01)
                .count();
        assertEquals(Tune.FRAMES, left.length);
        assertTrue(dropped >= 5 && silent <= late + (late > 0 ? dropped : 0), silent + " silent of " + run.out());
    }

    private static byte[] play(String file, String... options) throws Exception {
        Path raw = Files.createTempFile(folder, "played", ".raw");
        List<String> arguments = new ArrayList<>(List.of(options));
        arguments.addAll(List.of(ExampleHost.class.getName(), raw.toString(), "PlayFile", file));
        assertEquals(new Jvm(0, "", ""), Jvm.run(folder, arguments));
        return Files.readAllBytes(raw);
    }
}
