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
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** One marked stereo gap in four seconds of a stream whose history is full. */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 3, time = 700, timeUnit = TimeUnit.MILLISECONDS)
@Fork(1)
@State(Scope.Thread)
public class MethodBenchmark {
    /** A method and the length of the gap in milliseconds. */
    @Param({
        "auto 1",
        "auto 10",
        "auto 50",
        "auto 200",
        "auto 800",
        "janssen 10",
        "oudre 10",
        "extrapolate 10",
        "forward 10",
        "maher 200",
        "lagrange 200",
        "sinusoidal 200",
        "repeat 200"
    })
    public String gap;

    private final byte[] buffer = new byte[Music.FRAMES * Music.FRAME_BYTES];
    private RepairedStream stream;
    private int gapFrames;
    private long frame;

    @Setup
    public void open() throws IOException {
        String[] words = gap.split(" ", -1);
        Settings settings =
                Settings.builder().detect(false).set("method", words[0]).build();
        gapFrames = Integer.parseInt(words[1]) * Music.RATE_HZ / 1000;
        stream = Gapmend.wrap(Music.endless(), settings);
        while (frame < settings.history().toSeconds() * Music.RATE_HZ) {
            readOn();
        }
    }

    @Benchmark
    public byte[] fill() throws IOException {
        stream.markGap(Marker.ofFrames(frame + Music.RATE_HZ, frame + Music.RATE_HZ + gapFrames));
        return readOn();
    }

    private byte[] readOn() throws IOException {
        frame += stream.read(buffer) / Music.FRAME_BYTES;
        return buffer;
    }
}
