package io.github.gapmend.benchmark;

import io.github.gapmend.Gapmend;
import io.github.gapmend.model.Settings;
import io.github.gapmend.spi.line.WarmUp;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.concurrent.TimeUnit;
import javax.sound.sampled.AudioInputStream;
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
import org.openjdk.jmh.annotations.Warmup;

/**
 * The read that meets the first dropout in a new JVM, which must find it, load the classes and fill it. Beside it stand
 * the same read after the plugin's warm-up, as in a player, and as a baseline after many such gaps.
 */
@BenchmarkMode(Mode.SingleShotTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 0)
@Measurement(iterations = 1)
@Fork(5)
@State(Scope.Thread)
public class FirstGapBenchmark {
    private static final int GAP_OFFSET = 3 * Music.RATE_HZ / 2 * Music.FRAME_BYTES;
    private static final int READ_BYTES = Music.RATE_HZ / 10 * Music.FRAME_BYTES;

    private static final int EARLIER_GAPS = 30;

    /** What the JVM has done before the gap. */
    public enum Before {
        NOTHING,
        WARM_UP,
        MANY_GAPS
    }

    @Param
    public Before before;

    @Param({"10", "1000"})
    public int gapMs;

    private AudioInputStream stream;

    @Setup
    public void prepare() throws IOException, InterruptedException {
        if (before == Before.WARM_UP) {
            awaitWarmUp();
        }
        for (int gap = 0; before == Before.MANY_GAPS && gap < EARLIER_GAPS; gap++) {
            playUpToTheGap();
            read();
        }
        playUpToTheGap();
    }

    private static void awaitWarmUp() throws InterruptedException {
        WarmUp.noteStreamWrapped(Settings.defaults());
        WarmUp.noteMixersListed(Settings.defaults());
        for (Thread thread : Thread.getAllStackTraces().keySet()) {
            if (thread.getName().startsWith("Gapmend")) {
                thread.join();
            }
        }
    }

    private void playUpToTheGap() throws IOException {
        byte[] music = Music.bytes();
        Arrays.fill(music, GAP_OFFSET, GAP_OFFSET + gapMs * Music.RATE_HZ / 1000 * Music.FRAME_BYTES, (byte) 0);
        stream = Gapmend.wrap(new AudioInputStream(new ByteArrayInputStream(music), Music.FORMAT, Music.FRAMES));
        stream.readNBytes(GAP_OFFSET - READ_BYTES / 2);
    }

    @Benchmark
    public byte[] read() throws IOException {
        byte[] audio = stream.readNBytes(READ_BYTES);
        if (Arrays.equals(audio, READ_BYTES / 2, READ_BYTES / 2 + 64, new byte[64], 0, 64)) {
            throw new IllegalStateException("the dropout was not filled");
        }
        return audio;
    }
}
