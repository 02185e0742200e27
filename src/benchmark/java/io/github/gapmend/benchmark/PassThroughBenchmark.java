package io.github.gapmend.benchmark;

import io.github.gapmend.Gapmend;
import io.github.gapmend.model.Settings;
import io.github.gapmend.testing.Allocation;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import javax.sound.sampled.AudioInputStream;
import org.openjdk.jmh.annotations.AuxCounters;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** Clean audio through a stream. An operation is one second of it, so the score is the multiple of real time. */
@BenchmarkMode(Mode.Throughput)
@OutputTimeUnit(TimeUnit.SECONDS)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 4, time = 1)
@Fork(1)
@State(Scope.Thread)
public class PassThroughBenchmark {
    private static final int READS_PER_SECOND = 50;

    @Param({"true", "false"})
    public boolean detect;

    private Callable<Integer> oneSecond;

    /** Shown beside the score, as the sum over all measured operations. */
    @AuxCounters(AuxCounters.Type.EVENTS)
    @State(Scope.Thread)
    public static class Heap {
        public long allocatedBytes;

        @Setup(Level.Iteration)
        public void clear() {
            allocatedBytes = 0;
        }
    }

    @Setup
    public void open() {
        AudioInputStream stream =
                Gapmend.wrap(Music.endless(), Settings.builder().detect(detect).build());
        byte[] buffer = new byte[Music.RATE_HZ / READS_PER_SECOND * Music.FRAME_BYTES];
        oneSecond = () -> {
            for (int i = 0; i < READS_PER_SECOND; i++) {
                stream.read(buffer);
            }
            return (int) buffer[0];
        };
    }

    @Benchmark
    public void timesRealTime(Heap heap) throws Exception {
        heap.allocatedBytes += Allocation.bytesOf(oneSecond);
    }
}
