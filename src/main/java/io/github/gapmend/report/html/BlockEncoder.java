package io.github.gapmend.report.html;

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
    private final double[] lowPass;

    /** Keeps one sample for every {@code step} frames. */
    BlockEncoder(int step) {
        this.step = step;
        int reach = step == 1 ? 0 : FILTER_LOBES * step;
        lowPass = new double[2 * reach + 1];
        for (int i = -reach; i <= reach; i++) {
            double angle = Math.PI * i / step;
            double hann = 0.5 + 0.5 * Math.cos(Math.PI * i / (reach + 1));
            lowPass[reach + i] = hann * (i == 0 ? 1 : Math.sin(angle) / angle) / step;
        }
    }

    byte[] encode(SampleReader reader, int channel, long index) throws IOException {
        long fromFrame = index * SAMPLES * step - lowPass.length / 2;
        double[] frames = reader.read(channel, fromFrame, SAMPLES * step + lowPass.length);
        double[] samples = new double[SAMPLES];
        double peak = Float.MIN_NORMAL;
        for (int i = 0; i < SAMPLES; i++) {
            for (int tap = 0; tap < lowPass.length; tap++) {
                samples[i] += lowPass[tap] * frames[i * step + tap];
            }
            peak = Math.max(peak, Math.abs(samples[i]));
        }
        ByteBuffer block = ByteBuffer.allocate(BYTES).order(ByteOrder.LITTLE_ENDIAN);
        block.putFloat((float) Math.min(peak, Float.MAX_VALUE));
        for (double sample : samples) {
            block.putShort((short) Math.round(Short.MAX_VALUE * sample / peak));
        }
        return block.array();
    }
}
