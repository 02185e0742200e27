package io.github.gapmend.pcm;

/**
 * The recent frames of a stream, as the bytes they came in. Only gaps are ever encoded again, which is why everything
 * else passes bit for bit. While one thread owns it, others may {@link #decode} and {@link #encode}.
 */
public final class PcmRingBuffer {
    private final SampleCodec codec;
    private final boolean isFloat;
    private final int frameBytes;
    private final int historyFrames;
    private final int spareFrames;
    private final long originFrame;
    private ByteRing ring;
    private long endFrame;
    private long expectedEndFrame = Long.MAX_VALUE;

    public PcmRingBuffer(SampleCodec codec, long originFrame, int historyFrames) {
        this.codec = codec;
        this.originFrame = originFrame;
        this.historyFrames = historyFrames;
        isFloat = codec.format().isFloat();
        frameBytes = codec.frameBytes();
        spareFrames = (int) codec.format().rateHz() + 1;
        endFrame = originFrame;
        ring = new ByteRing(frameBytes);
    }

    /** Takes no room for frames past this one, unless they come. */
    public void expectEndAt(long frame) {
        expectedEndFrame = frame;
    }

    /** Takes the room for the history and this many unread frames now. */
    public void reserve(long unreadFrames) {
        grow(oldestBefore(endFrame), historyFrames + unreadFrames + 2L * spareFrames);
    }

    public long endFrame() {
        return endFrame;
    }

    /** Returns the oldest frame that is kept while {@code frame} has not been read. */
    public long oldestBefore(long frame) {
        return Math.max(originFrame, frame - historyFrames);
    }

    /** Adds frames, keeping those from {@code unreadFrame} on and the history before it. */
    public synchronized void append(byte[] bytes, int offset, int frames, long unreadFrame) {
        long keepFrom = oldestBefore(unreadFrame);
        long neededFrames = endFrame + frames - keepFrom;
        if (neededFrames * frameBytes > ring.capacity()) {
            // A short sound never pays for the history. A long one grows once, a second in.
            long roomyFrames = neededFrames <= spareFrames
                    ? spareFrames
                    : Math.max(neededFrames, historyFrames) + 2L * spareFrames;
            long expectedFrames = expectedEndFrame - keepFrom;
            grow(keepFrom, expectedFrames < neededFrames ? roomyFrames : Math.min(roomyFrames, expectedFrames));
        }
        ring.put(endFrame * frameBytes, bytes, offset, frames * frameBytes);
        endFrame += frames;
    }

    public void copyOut(long from, int frames, byte[] bytes, int offset) {
        ring.get(from * frameBytes, bytes, offset, frames * frameBytes);
    }

    /** Decodes samples just as they are, NaN included. */
    public void decodeRaw(int channel, long from, double[] samples, int offset, int frames) {
        int head = headFrames(from, frames);
        codec.decode(ring.array(), ring.indexOf(from * frameBytes), channel, samples, offset, head);
        if (head < frames) {
            codec.decode(ring.array(), 0, channel, samples, offset + head, frames - head);
        }
    }

    /** Decodes samples for use as context, with zero for any that is no audio, like NaN. */
    public synchronized void decode(int channel, long from, double[] samples, int offset, int frames) {
        decodeRaw(channel, from, samples, offset, frames);
        if (isFloat) {
            for (int i = offset; i < offset + frames; i++) {
                samples[i] = Math.abs(samples[i]) < SampleFormat.LARGEST_SAMPLE ? samples[i] : 0;
            }
        }
    }

    public double[] decode(int channel, long from, long to) {
        double[] samples = new double[(int) (to - from)];
        decode(channel, from, samples, 0, samples.length);
        return samples;
    }

    public synchronized void encode(int channel, long from, double[] samples, int offset, int frames) {
        int head = headFrames(from, frames);
        codec.encode(samples, offset, ring.array(), ring.indexOf(from * frameBytes), channel, head);
        codec.encode(samples, offset + head, ring.array(), 0, channel, frames - head);
    }

    private void grow(long keepFrom, long frames) {
        int keptBytes = (int) (endFrame - keepFrom) * frameBytes;
        ring = ring.resized(Math.toIntExact(frames * frameBytes), keepFrom * frameBytes, keptBytes);
    }

    /** Returns how many of the frames lie before the ring wraps. */
    private int headFrames(long from, int frames) {
        return ring.headLength(from * frameBytes, frames * frameBytes) / frameBytes;
    }
}
