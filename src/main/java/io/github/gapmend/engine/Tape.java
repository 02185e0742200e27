package io.github.gapmend.engine;

/**
 * The recent frames of a stream, as the bytes they came in. Only gaps are ever encoded again, which is why everything
 * else passes bit for bit.
 */
final class Tape {
    private final SampleCodec codec;
    private final int frameBytes;
    private final int historyFrames;
    private final int spareFrames;
    private final long originFrame;
    private byte[] ring;
    private int capacityFrames;
    private long endFrame;
    private long expectedEndFrame = Long.MAX_VALUE;

    Tape(SampleCodec codec, long originFrame, int historyFrames) {
        this.codec = codec;
        this.originFrame = originFrame;
        this.historyFrames = historyFrames;
        frameBytes = codec.frameBytes();
        spareFrames = (int) codec.signal().rateHz() + 1;
        endFrame = originFrame;
        capacityFrames = 1;
        ring = new byte[frameBytes];
    }

    /** Takes no room for frames past this one, unless they come. */
    void expectEndAt(long frame) {
        expectedEndFrame = frame;
    }

    /** Takes the room for the history and this many unread frames now. */
    void reserve(long unreadFrames) {
        grow(oldestBefore(endFrame), historyFrames + unreadFrames + 2L * spareFrames);
    }

    long endFrame() {
        return endFrame;
    }

    /** Returns the oldest frame that is kept while {@code frame} has not been read. */
    long oldestBefore(long frame) {
        return Math.max(originFrame, frame - historyFrames);
    }

    /** Adds frames, keeping those from {@code unreadFrame} on and the history before it. */
    void append(byte[] bytes, int offset, int frames, long unreadFrame) {
        long keepFrom = oldestBefore(unreadFrame);
        long neededFrames = endFrame + frames - keepFrom;
        if (neededFrames > capacityFrames) {
            // A short sound never pays for the history. A long one grows once, a second in.
            long roomyFrames = neededFrames <= spareFrames
                    ? spareFrames
                    : Math.max(neededFrames, historyFrames) + 2L * spareFrames;
            long expectedFrames = expectedEndFrame - keepFrom;
            grow(keepFrom, expectedFrames < neededFrames ? roomyFrames : Math.min(roomyFrames, expectedFrames));
        }
        put(bytes, offset, endFrame, frames);
        endFrame += frames;
    }

    void copyOut(long from, int frames, byte[] bytes, int offset) {
        int head = headFrames(from, frames);
        System.arraycopy(ring, byteIndex(from), bytes, offset, head * frameBytes);
        System.arraycopy(ring, 0, bytes, offset + head * frameBytes, (frames - head) * frameBytes);
    }

    /** Decodes samples just as they are, NaN included. */
    void decodeRaw(int channel, long from, double[] samples, int offset, int frames) {
        int head = headFrames(from, frames);
        codec.decode(ring, byteIndex(from), channel, samples, offset, head);
        if (head < frames) {
            codec.decode(ring, 0, channel, samples, offset + head, frames - head);
        }
    }

    /** Decodes samples for use as context, with zero for any that is not finite. */
    void decode(int channel, long from, double[] samples, int offset, int frames) {
        decodeRaw(channel, from, samples, offset, frames);
        if (codec.hasHeadroom()) {
            for (int i = offset; i < offset + frames; i++) {
                samples[i] = Double.isFinite(samples[i]) ? samples[i] : 0;
            }
        }
    }

    double[] decode(int channel, long from, long to) {
        double[] samples = new double[(int) (to - from)];
        decode(channel, from, samples, 0, samples.length);
        return samples;
    }

    void encode(int channel, long from, double[] samples, int offset, int frames) {
        int head = headFrames(from, frames);
        codec.encode(samples, offset, ring, byteIndex(from), channel, head);
        codec.encode(samples, offset + head, ring, 0, channel, frames - head);
    }

    private void grow(long keepFrom, long frames) {
        byte[] old = ring;
        int keptFrames = (int) (endFrame - keepFrom);
        int head = headFrames(keepFrom, keptFrames);
        int headIndex = byteIndex(keepFrom);
        ring = new byte[Math.toIntExact(frames * frameBytes)];
        capacityFrames = (int) frames;
        put(old, headIndex, keepFrom, head);
        put(old, 0, keepFrom + head, keptFrames - head);
    }

    private void put(byte[] bytes, int offset, long from, int frames) {
        int head = headFrames(from, frames);
        System.arraycopy(bytes, offset, ring, byteIndex(from), head * frameBytes);
        System.arraycopy(bytes, offset + head * frameBytes, ring, 0, (frames - head) * frameBytes);
    }

    /** Returns how many of the frames lie before the ring wraps. */
    private int headFrames(long from, int frames) {
        return Math.min(frames, capacityFrames - (int) (from % capacityFrames));
    }

    private int byteIndex(long frame) {
        return (int) (frame % capacityFrames) * frameBytes;
    }
}
