package io.github.gapmend.report.html;

import io.github.gapmend.dsp.Resampler;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/**
 * Cuts a channel into the numbered blocks that a page holds, so that audio which near repairs share is stored once. A
 * block is its peak as a float and then its samples as 16-bit shares of that peak, all little-endian.
 */
final class BlockEncoder {
    static final int SAMPLES = 512;
    static final int BYTES = Float.BYTES + Short.BYTES * SAMPLES;

    // Zero crossings on each side of the low-pass filter: enough to keep aliases out of the picture.
    private static final int FILTER_LOBES = 16;

    private final int step;
    private final Resampler resampler;

    /** Keeps one sample for every {@code step} frames. */
    BlockEncoder(int step) {
        this.step = step;
        resampler = new Resampler(step, step == 1 ? 1 : FILTER_LOBES, 1);
    }

    byte[] encode(SampleReader reader, int channel, long index) throws IOException {
        int reach = FILTER_LOBES * step;
        double[] frames = reader.read(channel, index * SAMPLES * step - reach, SAMPLES * step + 2 * reach);
        double[] samples = new double[SAMPLES];
        resampler.down(frames, reach, samples, SAMPLES);
        double peak = Float.MIN_NORMAL;
        for (double sample : samples) {
            peak = Math.max(peak, Math.abs(sample));
        }
        ByteBuffer block = ByteBuffer.allocate(BYTES).order(ByteOrder.LITTLE_ENDIAN);
        block.putFloat((float) Math.min(peak, Float.MAX_VALUE));
        for (double sample : samples) {
            block.putShort((short) Math.round(Short.MAX_VALUE * sample / peak));
        }
        return block.array();
    }
}
