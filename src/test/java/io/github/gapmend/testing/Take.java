package io.github.gapmend.testing;

import io.github.gapmend.Gapmend;
import io.github.gapmend.model.Marker;
import io.github.gapmend.model.RepairListener;
import io.github.gapmend.model.RepairedStream;
import io.github.gapmend.model.Settings;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntSupplier;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioInputStream;

/** A stereo chord in 16 bits, as it should be and as it arrives, with markers on what was lost. */
public record Take(double[][] truth, byte[] bytes, List<Marker> markers) {
    /** Low, because the cost of a fill grows faster than the rate. */
    public static final int RATE_HZ = 8000;

    public static final int FRAME_BYTES = 4;
    public static final AudioFormat FORMAT = Pcm16.format(RATE_HZ, 2);
    public static final Settings MARKED_ONLY = Settings.builder().detect(false).build();

    public static Take of(long seed, int frames) {
        byte[] bytes = Pcm16.encode(Sounds.chord(seed, RATE_HZ, frames), Sounds.chord(seed + 1000, RATE_HZ, frames));
        return new Take(Pcm16.decode(bytes, 2), bytes, List.of());
    }

    public static Settings within(int latencyMs) {
        return MARKED_ONLY.toBuilder().maxLatency(Duration.ofMillis(latencyMs)).build();
    }

    /** Returns this with zeros in the frames, and no marker on them. */
    public Take silencing(int start, int end) {
        byte[] damaged = bytes.clone();
        Arrays.fill(damaged, start * FRAME_BYTES, end * FRAME_BYTES, (byte) 0);
        return new Take(truth, damaged, markers);
    }

    public Take marking(Marker marker) {
        List<Marker> more = new ArrayList<>(markers);
        more.add(marker);
        return new Take(truth, bytes, more);
    }

    public Take losing(int start, int end) {
        return silencing(start, end).marking(Marker.ofFrames(start, end));
    }

    public int frames() {
        return truth[0].length;
    }

    public AudioInputStream source() {
        return new AudioInputStream(new ByteArrayInputStream(bytes), FORMAT, frames());
    }

    /** Wraps a source of these bytes, and marks the gaps. */
    public RepairedStream wrap(AudioInputStream source, Settings settings, RepairListener listener) {
        RepairedStream stream = Gapmend.wrap(source, settings, listener);
        markers.forEach(stream::markGap);
        return stream;
    }

    public RepairedStream wrap(AudioInputStream source) {
        return wrap(source, MARKED_ONLY, RepairListener.NONE);
    }

    public byte[] repaired(Settings settings, RepairListener listener) {
        return drain(wrap(source(), settings, listener), () -> bytes.length + FRAME_BYTES);
    }

    public byte[] repaired(Settings settings) {
        return repaired(settings, RepairListener.NONE);
    }

    public byte[] repaired() {
        return repaired(MARKED_ONLY);
    }

    /** Returns the worse channel's signal-to-distortion ratio. */
    public double sdrDb(byte[] repaired, int start, int end) {
        double[][] channels = Pcm16.decode(Arrays.copyOf(repaired, bytes.length), 2);
        return Math.min(
                Sounds.sdrDb(truth[0], channels[0], start, end), Sounds.sdrDb(truth[1], channels[1], start, end));
    }

    public static byte[] slice(byte[] bytes, int startFrame, int endFrame) {
        return Arrays.copyOfRange(bytes, startFrame * FRAME_BYTES, endFrame * FRAME_BYTES);
    }

    /** Reads to the end in pieces of the given sizes. */
    public static byte[] drain(InputStream stream, IntSupplier readBytes) {
        ByteArrayOutputStream all = new ByteArrayOutputStream();
        try {
            while (true) {
                byte[] piece = new byte[readBytes.getAsInt()];
                int count = stream.read(piece);
                if (count < 0) {
                    return all.toByteArray();
                }
                all.write(piece, 0, count);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static byte[] drain(InputStream stream) {
        return drain(stream, () -> 4096);
    }
}
