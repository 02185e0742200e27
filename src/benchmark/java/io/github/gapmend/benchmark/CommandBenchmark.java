package io.github.gapmend.benchmark;

import io.github.gapmend.cli.Main;
import io.github.gapmend.testing.Loop;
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

/** Runs the command line, with the start of its JVM, on 256 s of music. */
@BenchmarkMode(Mode.SingleShotTime)
@OutputTimeUnit(TimeUnit.SECONDS)
@Warmup(iterations = 0)
@Measurement(iterations = 3)
@Fork(1)
public class CommandBenchmark {
    private static final int PIECES = 64;
    private static final int GAPS_A_PIECE = 7;
    private static final int GAP_BYTES = Music.RATE_HZ / 50 * Music.FRAME_BYTES;
    private static final int SPACING_BYTES = Music.RATE_HZ / 2 * Music.FRAME_BYTES;

    /** Seven gaps of 20 ms in every 4 s, as one file or as a folder. */
    @State(Scope.Thread)
    public static class Damaged extends Folder {
        @Param({"1", "64"})
        public int files;

        @Param({"1", "default"})
        public String jobs;

        @Setup
        public void write() throws IOException {
            byte[] samples = Music.bytes();
            for (int gap = 1; gap <= GAPS_A_PIECE; gap++) {
                Arrays.fill(samples, gap * SPACING_BYTES, gap * SPACING_BYTES + GAP_BYTES, (byte) 0);
            }
            write(samples, files);
        }
    }

    @State(Scope.Thread)
    public static class Clean extends Folder {
        @Param({"dropouts", "all"})
        public String find;

        @Setup
        public void write() throws IOException {
            write(Music.bytes(), 1);
        }
    }

    @State(Scope.Thread)
    public abstract static class Folder {
        Path folder;

        void write(byte[] piece, int files) throws IOException {
            folder = Files.createTempDirectory("benchmark");
            for (int i = 0; i < files; i++) {
                AudioSystem.write(
                        new AudioInputStream(new Loop(piece), Music.FORMAT, (long) Music.FRAMES * PIECES / files),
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
    }

    @Benchmark
    public void repair(Damaged audio) throws IOException, InterruptedException {
        List<String> words = new ArrayList<>(List.of("repair", "--force", "--out-dir=" + audio.folder.resolve("out")));
        if (!audio.jobs.equals("default")) {
            words.add("--jobs=" + audio.jobs);
        }
        run(audio.folder, words, "repaired " + GAPS_A_PIECE * PIECES / audio.files + " gaps", audio.files);
    }

    @Benchmark
    public void scan(Clean audio) throws IOException, InterruptedException {
        run(audio.folder, List.of("scan", "--find=" + audio.find), "0.wav: ", 1);
    }

    private void run(Path folder, List<String> words, String resultText, int results)
            throws IOException, InterruptedException {
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        List<String> command =
                new ArrayList<>(List.of(java, "-cp", System.getProperty("java.class.path"), Main.class.getName()));
        command.addAll(words);
        command.add(folder.toString());
        Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
        List<String> lines = process.inputReader().lines().toList();
        if (process.waitFor() > 1
                || lines.stream().filter(line -> line.contains(resultText)).count() != results) {
            throw new IllegalStateException(String.join("\n", lines));
        }
    }
}
