package io.github.gapmend.benchmark;

import io.github.gapmend.cli.Main;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import javax.sound.sampled.AudioFileFormat;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.AudioSystem;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;

/** Runs the command, with the start of its JVM, on a folder of 64 files of 4 s with seven gaps of 20 ms each. */
@BenchmarkMode(Mode.SingleShotTime)
@OutputTimeUnit(TimeUnit.SECONDS)
@Warmup(iterations = 0)
@Measurement(iterations = 3)
@Fork(1)
@State(Scope.Thread)
public class FolderBenchmark {
    private static final int FILES = 64;
    private static final int GAP_BYTES = Music.RATE_HZ / 50 * Music.FRAME_BYTES;
    private static final int SPACING_BYTES = Music.RATE_HZ / 2 * Music.FRAME_BYTES;

    @Param({"1", "default"})
    public String jobs;

    private Path folder;

    @Setup
    public void writeFiles() throws IOException {
        byte[] samples = Music.bytes();
        for (int start = SPACING_BYTES; start < samples.length; start += SPACING_BYTES) {
            Arrays.fill(samples, start, start + GAP_BYTES, (byte) 0);
        }
        folder = Files.createTempDirectory("folder");
        for (int i = 0; i < FILES; i++) {
            AudioSystem.write(
                    new AudioInputStream(new ByteArrayInputStream(samples), Music.FORMAT, Music.FRAMES),
                    AudioFileFormat.Type.WAVE,
                    folder.resolve(i + ".wav").toFile());
        }
    }

    @TearDown
    public void deleteFiles() throws IOException {
        try (Stream<Path> paths = Files.walk(folder)) {
            for (Path path : paths.sorted(Comparator.reverseOrder()).toList()) {
                Files.delete(path);
            }
        }
    }

    @Benchmark
    public void repair() throws IOException, InterruptedException {
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        List<String> command =
                new ArrayList<>(List.of(java, "-cp", System.getProperty("java.class.path"), Main.class.getName()));
        command.addAll(List.of("repair", folder.toString(), "--force", "--out-dir=" + folder.resolve("out")));
        if (!jobs.equals("default")) {
            command.add("--jobs=" + jobs);
        }
        Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
        long repaired = process.inputReader()
                .lines()
                .filter(line -> line.contains("repaired 7 gaps"))
                .count();
        if (process.waitFor() != 0 || repaired != FILES) {
            throw new IllegalStateException("repaired " + repaired + " of " + FILES + " files");
        }
    }
}
