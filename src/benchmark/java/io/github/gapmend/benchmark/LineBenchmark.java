package io.github.gapmend.benchmark;

import io.github.gapmend.testing.Pcm16;
import io.github.gapmend.testing.SimulatedCard;
import io.github.gapmend.testing.SimulatedLine;
import io.github.gapmend.testing.Sounds;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.concurrent.TimeUnit;
import javax.sound.sampled.AudioFileFormat;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.AudioSystem;
import javax.sound.sampled.SourceDataLine;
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

/**
 * Plays stereo with a one-second gap, the first in a new JVM, on a line that runs in real time with a 500 ms buffer. It
 * prints how low the buffer ran and how much of the gap was filled, and fails on an underrun. The score is only the
 * time that playing took.
 */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.SingleShotTime)
@OutputTimeUnit(TimeUnit.SECONDS)
@Warmup(iterations = 0)
@Measurement(iterations = 1)
@Fork(value = 3, jvmArgsAppend = "-D" + SimulatedCard.PACE + "=REAL_TIME")
public class LineBenchmark {
    private static final int RATE_HZ = 44_100;
    private static final int FRAMES = 6 * RATE_HZ;
    private static final int GAP_START = 3 * RATE_HZ;
    private static final int GAP_END = 4 * RATE_HZ;

    @Param({"reader", "mixer"})
    public String door;

    private double[][] damaged;
    private byte[] wav;

    @Setup
    public void synthesise() throws IOException {
        damaged = new double[][] {
            Sounds.cut(Sounds.chord(1, RATE_HZ, FRAMES), GAP_START, GAP_END),
            Sounds.cut(Sounds.chord(2, RATE_HZ, FRAMES), GAP_START, GAP_END)
        };
        ByteArrayOutputStream file = new ByteArrayOutputStream();
        AudioSystem.write(Pcm16.stream(RATE_HZ, damaged), AudioFileFormat.Type.WAVE, file);
        wav = file.toByteArray();
    }

    @Benchmark
    public void play() throws Exception {
        try (AudioInputStream audio = door.equals("reader")
                        ? AudioSystem.getAudioInputStream(new ByteArrayInputStream(wav))
                        : Pcm16.stream(RATE_HZ, damaged);
                SourceDataLine line = SimulatedCard.with(
                        Path.of("target", "simulated-card"), () -> AudioSystem.getSourceDataLine(audio.getFormat()))) {
            line.open(audio.getFormat());
            line.start();
            byte[] buffer = new byte[4096];
            for (int count = audio.read(buffer); count >= 0; count = audio.read(buffer)) {
                line.write(buffer, 0, count);
            }
            line.drain();
        }
    }

    @TearDown
    public void judge() {
        SimulatedLine line = SimulatedCard.LINES.get(0);
        double[] left = Pcm16.decode(line.played(), 2)[0];
        int firstFilled = GAP_START;
        while (firstFilled < GAP_END && left[firstFilled] == 0) {
            firstFilled++;
        }
        System.out.printf(
                Locale.ROOT,
                "%s: the buffer ran down to %.0f ms, and %.0f%% of the gap was filled%n",
                door,
                1000 * line.leastQueuedSeconds(),
                100.0 * (GAP_END - firstFilled) / (GAP_END - GAP_START));
        if (line.leastQueuedSeconds() == 0) {
            throw new IllegalStateException("underrun");
        }
    }
}
