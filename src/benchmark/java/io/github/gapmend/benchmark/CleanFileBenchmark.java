package io.github.gapmend.benchmark;

import io.github.gapmend.model.RepairedStream;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.util.concurrent.TimeUnit;
import javax.sound.sampled.AudioFileFormat;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.AudioSystem;
import javax.sound.sampled.UnsupportedAudioFileException;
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

/** Opens a clean WAV file of three minutes and reads it to its end: by the JDK alone, and through the plugin. */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 4, time = 1)
@Fork(1)
@State(Scope.Thread)
public class CleanFileBenchmark {
    private static final int FRAMES = 180 * Music.RATE_HZ;

    @Param({"4096", "65536"})
    public int readBytes;

    @Param({"false", "true"})
    public boolean throughPlugin;

    private File file;

    @Setup
    public void writeFile() throws IOException {
        System.setProperty("gapmend.enabled", String.valueOf(throughPlugin));
        file = File.createTempFile("clean", ".wav");
        AudioSystem.write(new AudioInputStream(Music.endless(), Music.FORMAT, FRAMES), AudioFileFormat.Type.WAVE, file);
    }

    @TearDown
    public void deleteFile() throws IOException {
        Files.delete(file.toPath());
    }

    @Benchmark
    public long read() throws IOException, UnsupportedAudioFileException {
        byte[] buffer = new byte[readBytes];
        long total = 0;
        try (AudioInputStream stream = AudioSystem.getAudioInputStream(file)) {
            if (stream instanceof RepairedStream != throughPlugin) {
                throw new IllegalStateException("the file was opened by " + stream.getClass());
            }
            for (int count = 0; count >= 0; count = stream.read(buffer)) {
                total += count;
            }
        }
        return total;
    }
}
