package io.github.gapmend.benchmark;

import io.github.gapmend.Gapmend;
import io.github.gapmend.model.Marker;
import io.github.gapmend.model.RepairedStream;
import io.github.gapmend.model.Settings;
import java.io.IOException;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** 16 of every 256 frames marked as lost. An operation is one second, so the score is the multiple of real time. */
@BenchmarkMode(Mode.Throughput)
@OutputTimeUnit(TimeUnit.SECONDS)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 3, time = 1)
@Fork(1)
@State(Scope.Thread)
public class DenseGapsBenchmark {
    private static final int PERIOD_FRAMES = 256;
    private static final int LOST_FRAMES = 16;

    private final RepairedStream stream =
            Gapmend.wrap(Music.endless(), Settings.builder().detect(false).build());
    private final byte[] buffer = new byte[Music.RATE_HZ * Music.FRAME_BYTES];
    private long readFrame;
    private long markedFrame;

    @Benchmark
    public byte[] timesRealTime() throws IOException {
        for (; markedFrame < readFrame + Music.FRAMES; markedFrame += PERIOD_FRAMES) {
            stream.markGap(Marker.ofFrames(markedFrame, markedFrame + LOST_FRAMES));
        }
        readFrame += stream.read(buffer) / Music.FRAME_BYTES;
        return buffer;
    }
}
