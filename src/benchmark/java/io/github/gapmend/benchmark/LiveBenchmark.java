package io.github.gapmend.benchmark;

import io.github.gapmend.Concealer;
import io.github.gapmend.Gapmend;
import io.github.gapmend.model.Settings;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** Single calls of a concealer with the default settings, on packets of 512 frames, which last 11.6 ms. */
@BenchmarkMode(Mode.SampleTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 2, time = 1)
@Fork(1)
public class LiveBenchmark {
    private static final int PACKET_BYTES = 512 * Music.FRAME_BYTES;
    private static final int PACKETS_BETWEEN_LOSSES = 19;

    /** A concealer and the packets that it is fed. */
    @State(Scope.Thread)
    public static class Call {
        private final byte[] music = Music.bytes();
        private final byte[] packet = new byte[PACKET_BYTES];
        private final Concealer concealer = Gapmend.openConcealer(Music.FORMAT, Settings.defaults());
        private int offset;

        byte[] play(boolean lost) {
            offset = offset + 2 * PACKET_BYTES > music.length ? 0 : offset + PACKET_BYTES;
            if (lost) {
                concealer.conceal(packet, 0, PACKET_BYTES);
            } else {
                System.arraycopy(music, offset, packet, 0, PACKET_BYTES);
                concealer.receive(packet, 0, PACKET_BYTES);
            }
            return packet;
        }
    }

    /** Each loss is the first of its burst, which is the one that pays for fitting a model. */
    @State(Scope.Thread)
    public static class CallBeforeALoss extends Call {
        @Setup(Level.Invocation)
        public void receiveSome() {
            for (int i = 0; i < PACKETS_BETWEEN_LOSSES; i++) {
                play(false);
            }
        }
    }

    @Benchmark
    @Measurement(iterations = 4, time = 2)
    public byte[] lostPacket(CallBeforeALoss call) {
        return call.play(true);
    }

    @Benchmark
    @Measurement(iterations = 2, time = 1)
    public byte[] cleanPacket(Call call) {
        return call.play(false);
    }
}
