package io.github.gapmend;

import io.github.gapmend.engine.Engine;
import io.github.gapmend.model.RepairListener;
import io.github.gapmend.model.Settings;
import io.github.gapmend.pcm.Codecs;
import io.github.gapmend.pcm.SampleCodec;
import io.github.gapmend.pcm.SampleFormat;
import io.github.gapmend.pcm.SyntheticChord;
import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicBoolean;

/**
 * Conceals lost packets behind a jitter buffer. For each packet in playing order call {@link #receive} or {@link
 * #conceal}; both leave as many frames to play in the same array. One thread at a time may use a concealer. It holds
 * nothing that needs closing.
 */
public final class Concealer {
    // Longer than the period of a low voice.
    private static final double PLACEHOLDER_SECONDS = 0.02;

    // The warm-up loses every tenth packet, often enough for the JIT to compile a fill's loops.
    private static final int WARM_UP_PACKETS = 45;
    private static final int WARM_UP_PACKET_MILLIS = 10;
    private static final Duration LONGEST_WARM_UP_LATENCY = Duration.ofMillis(40);
    private static final AtomicBoolean WARMED_UP = new AtomicBoolean();

    private final SampleCodec codec;
    private final Engine engine;
    private final int channels;
    private final int latencyFrames;
    private final int placeholderFrames;
    private final double[] silence = new double[1];
    private int leadInFrames;

    Concealer(SampleCodec codec, Settings settings, RepairListener listener) {
        this.codec = codec;
        channels = codec.format().channels();
        Duration latency = settings.maxLatency().orElse(Duration.ZERO);
        engine = new Engine(codec, settings.toBuilder().maxLatency(latency).build(), listener);
        latencyFrames = (int) codec.format().framesIn(latency);
        leadInFrames = latencyFrames;
        placeholderFrames =
                settings.enabled() ? (int) (PLACEHOLDER_SECONDS * codec.format().rateHz()) : 0;
        engine.reserve();
    }

    /** Conceals losses in a synthetic chord, once in a JVM. The first loss would otherwise stall for many packets. */
    static void warmUpOnce(SampleFormat format, Settings settings) {
        if (!settings.enabled() || WARMED_UP.getAndSet(true)) {
            return;
        }
        int rateHz = (int) Math.max(8000, Math.min(format.rateHz(), 48_000));
        SyntheticChord chord = new SyntheticChord(rateHz, Math.min(format.channels(), 2));
        Duration latency = settings.maxLatency().orElse(Duration.ZERO);
        Settings brief = latency.compareTo(LONGEST_WARM_UP_LATENCY) > 0
                ? settings.toBuilder().maxLatency(LONGEST_WARM_UP_LATENCY).build()
                : settings;
        Concealer concealer = new Concealer(Codecs.of(chord.format()).orElseThrow(), brief, RepairListener.NONE);
        byte[] audio = chord.bytes(WARM_UP_PACKETS * WARM_UP_PACKET_MILLIS);
        int length = chord.byteAt(WARM_UP_PACKET_MILLIS);
        for (int packet = 0; packet < WARM_UP_PACKETS; packet++) {
            if (packet % 10 == 9) {
                concealer.conceal(audio, packet * length, length);
            } else {
                concealer.receive(audio, packet * length, length);
            }
        }
    }

    /** Returns by how many frames the output trails the input. It begins with that much silence. */
    public int latencyFrames() {
        return latencyFrames;
    }

    /**
     * Takes a packet that arrived and replaces it by the frames to play. On clean audio it allocates nothing.
     *
     * @throws IllegalArgumentException if the length is not a whole number of frames
     */
    public void receive(byte[] packet, int offset, int length) {
        checkPacket(packet, offset, length);
        int written = 0;
        int played = 0;
        while (played < length) {
            written += engine.write(packet, offset + written, length - written);
            int silentFrames = Math.min(leadInFrames, (written - played) / codec.frameBytes());
            writeSilence(packet, offset + played, silentFrames);
            leadInFrames -= silentFrames;
            played += silentFrames * codec.frameBytes();
            played += engine.read(packet, offset + played, written - played);
        }
    }

    /**
     * Takes note that a packet of this length was lost, and writes the frames to play. What the array held is ignored.
     *
     * @throws IllegalArgumentException if the length is not a whole number of frames
     */
    public void conceal(byte[] packet, int offset, int length) {
        checkPacket(packet, offset, length);
        int frames = length / codec.frameBytes();
        if (frames > 0) {
            engine.markNext(frames);
            writePlaceholder(packet, offset, frames);
            receive(packet, offset, length);
        }
    }

    private void checkPacket(byte[] packet, int offset, int length) {
        Objects.checkFromIndexSize(offset, length, packet.length);
        if (length % codec.frameBytes() != 0) {
            throw new IllegalArgumentException(
                    "a packet of " + length + " bytes is not a whole number of " + codec.frameBytes() + "-byte frames");
        }
    }

    /** The marker overrides it, but the detector would spend a millisecond on classifying silence. */
    private void writePlaceholder(byte[] packet, int offset, int frames) {
        int copied = engine.copyNewest(Math.min(frames, placeholderFrames), packet, offset);
        if (copied == 0) {
            writeSilence(packet, offset, frames);
            return;
        }
        int copiedBytes = copied * codec.frameBytes();
        for (int i = copiedBytes; i < frames * codec.frameBytes(); i++) {
            packet[offset + i] = packet[offset + i - copiedBytes];
        }
    }

    private void writeSilence(byte[] packet, int offset, int frames) {
        for (int channel = 0; channel < channels; channel++) {
            for (int frame = 0; frame < frames; frame++) {
                codec.encode(silence, 0, packet, offset + frame * codec.frameBytes(), channel, 1);
            }
        }
    }
}
