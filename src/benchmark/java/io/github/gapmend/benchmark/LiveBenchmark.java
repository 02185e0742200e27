package io.github.gapmend.benchmark;

import io.github.gapmend.Concealer;
import io.github.gapmend.Gapmend;
import io.github.gapmend.dsp.lpc.Burg;
import io.github.gapmend.model.Settings;
import io.github.gapmend.testing.Pcm16;
import io.github.gapmend.testing.Speech;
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
import org.openjdk.jmh.infra.Blackhole;

/** Single calls of a concealer with the default settings, on packets of 512 frames, which last 11.6 ms. */
@BenchmarkMode(Mode.SampleTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 2, time = 1)
@Fork(1)
public class LiveBenchmark {
    private static final int PACKET_FRAMES = 512;
    private static final int BASELINE_ORDER = 1024;
    private static final int BASELINE_PAST_FRAMES = 4096;
    private static final int PACKET_BYTES = PACKET_FRAMES * Music.FRAME_BYTES;
    private static final int PACKETS_BETWEEN_LOSSES = 19;

    /** A concealer and the packets that it is fed. */
    @State(Scope.Thread)
    public static class Call {
        private final byte[] audio = audio();
        private final byte[] packet = new byte[PACKET_BYTES];
        private final Concealer concealer = Gapmend.openConcealer(Music.FORMAT, Settings.defaults());
        private int offset;

        byte[] audio() {
            return Music.bytes();
        }

        byte[] play(boolean lost) {
            offset = offset + 2 * PACKET_BYTES > audio.length ? 0 : offset + PACKET_BYTES;
            if (lost) {
                concealer.conceal(packet, 0, PACKET_BYTES);
            } else {
                System.arraycopy(audio, offset, packet, 0, PACKET_BYTES);
                concealer.receive(packet, 0, PACKET_BYTES);
            }
            return packet;
        }
    }

    /** Each loss is the first of its burst, which decides on the kind of sound and fits two models. */
    @State(Scope.Thread)
    public static class CallBeforeALoss extends Call {
        @Setup(Level.Invocation)
        public void receiveSome() {
            for (int i = 0; i < PACKETS_BETWEEN_LOSSES; i++) {
                play(false);
            }
        }
    }

    /** Each loss is the second of its burst, which fits the long model. */
    @State(Scope.Thread)
    public static class CallInALoss extends Call {
        @Setup(Level.Invocation)
        public void receiveSomeAndLoseOne() {
            for (int i = 0; i <= PACKETS_BETWEEN_LOSSES; i++) {
                play(i == PACKETS_BETWEEN_LOSSES);
            }
        }
    }

    /** A centred voice. */
    @State(Scope.Thread)
    public static class SpeechBeforeALoss extends CallBeforeALoss {
        @Override
        byte[] audio() {
            double[] voice = Speech.syllables(1, 130, Music.RATE_HZ, Music.FRAMES);
            return Pcm16.encode(voice, voice);
        }
    }

    /** The music, decoded for the baseline. */
    @State(Scope.Thread)
    public static class Past {
        private final double[][] channels = Pcm16.decode(Music.bytes(), 2);
    }

    @Benchmark
    @Measurement(iterations = 4, time = 2)
    public byte[] lostPacket(CallBeforeALoss call) {
        return call.play(true);
    }

    @Benchmark
    @Measurement(iterations = 4, time = 2)
    public byte[] secondLostPacket(CallInALoss call) {
        return call.play(true);
    }

    @Benchmark
    @Measurement(iterations = 4, time = 2)
    public byte[] lostPacketOfSpeech(SpeechBeforeALoss call) {
        return call.play(true);
    }

    /** The textbook way: a Burg model of each channel at the full rate. */
    @Benchmark
    @Measurement(iterations = 4, time = 2)
    public void baseline(Past past, Blackhole fills) {
        for (double[] channel : past.channels) {
            fills.consume(Burg.fit(channel, 0, BASELINE_PAST_FRAMES, BASELINE_ORDER)
                    .extrapolate(channel, BASELINE_PAST_FRAMES, PACKET_FRAMES));
        }
    }

    @Benchmark
    @Measurement(iterations = 2, time = 1)
    public byte[] cleanPacket(Call call) {
        return call.play(false);
    }
}
