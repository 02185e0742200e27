package io.github.gapmend.report.html;

import io.github.gapmend.pcm.Codecs;
import io.github.gapmend.pcm.SampleCodec;
import io.github.gapmend.retime.TimeMap;
import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;

/** Reads a stored recording by frames of the input. What lies outside it, was cut out or is not finite, reads as silence. */
final class SampleReader implements Closeable {
    private final SampleCodec codec;
    private final long frames;
    private final StoredAudio audio;
    private final FileChannel file;

    SampleReader(RepairedFile repaired, StoredAudio audio) throws IOException {
        codec = Codecs.of(repaired.format()).orElseThrow();
        frames = repaired.frames();
        this.audio = audio;
        file = FileChannel.open(audio.file());
    }

    double[] read(int channel, long fromFrame, int count) throws IOException {
        double[] samples = new double[count];
        TimeMap map = audio.timeMap();
        long end = Math.min(frames, fromFrame + count);
        long stored = map.toOutput(Math.max(0, fromFrame));
        for (long first = map.toInput(stored); first < end; first = map.toInput(stored)) {
            int present = (int) (Math.min(end, map.nextRemoved(first)) - first);
            ByteBuffer bytes = ByteBuffer.allocate(present * codec.frameBytes());
            while (bytes.hasRemaining()) {
                if (file.read(bytes, audio.firstByte() + stored * codec.frameBytes() + bytes.position()) < 0) {
                    throw new IOException(audio.file() + " has changed since it was repaired");
                }
            }
            codec.decode(bytes.array(), 0, channel, samples, (int) (first - fromFrame), present);
            stored += present;
        }
        for (int i = 0; i < count; i++) {
            samples[i] = Float.isFinite((float) samples[i]) ? samples[i] : 0;
        }
        return samples;
    }

    @Override
    public void close() throws IOException {
        file.close();
    }
}
