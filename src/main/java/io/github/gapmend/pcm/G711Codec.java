package io.github.gapmend.pcm;

import java.util.Arrays;

/**
 * The mu-law and A-law of ITU-T G.711. A byte, once some bits are inverted, is a sign and the rank of a magnitude:
 * three bits of segment and four of step.
 *
 * @param magnitudes the 128 magnitudes, ascending
 * @param inversion the bits to invert so that the top one means negative and the rest are the rank
 */
record G711Codec(FrameLayout layout, double[] magnitudes, int inversion) implements SampleCodec {
    private static final int NEGATIVE = 0x80;

    static SampleCodec muLaw(FrameLayout layout) {
        double[] magnitudes = new double[NEGATIVE];
        Arrays.setAll(magnitudes, rank -> (((2 * (rank & 15) + 33) << (rank >> 4)) - 33) / 8192.0);
        return new G711Codec(layout, magnitudes, 0xFF);
    }

    static SampleCodec aLaw(FrameLayout layout) {
        double[] magnitudes = new double[NEGATIVE];
        Arrays.setAll(
                magnitudes, rank -> (rank < 16 ? 2 * rank + 1 : (2 * (rank & 15) + 33) << ((rank >> 4) - 1)) / 4096.0);
        return new G711Codec(layout, magnitudes, 0xD5);
    }

    @Override
    public SampleFormat format() {
        return new SampleFormat(layout.rateHz(), layout.channels(), magnitudes[1] - magnitudes[0], magnitudes[0]);
    }

    @Override
    public void decode(byte[] bytes, int byteOffset, int channel, double[] samples, int sampleOffset, int count) {
        for (int i = 0; i < count; i++) {
            int code = bytes[byteOffset + channel + i * layout.channels()] ^ inversion;
            double magnitude = magnitudes[code & (NEGATIVE - 1)];
            samples[sampleOffset + i] = (code & NEGATIVE) == 0 ? magnitude : 0 - magnitude;
        }
    }

    @Override
    public void encode(double[] samples, int sampleOffset, byte[] bytes, int byteOffset, int channel, int count) {
        for (int i = 0; i < count; i++) {
            double sample = samples[sampleOffset + i];
            int rank = nearestRank(Math.abs(sample));
            int sign = sample < 0 && magnitudes[rank] > 0 ? NEGATIVE : 0;
            bytes[byteOffset + channel + i * layout.channels()] = (byte) ((sign | rank) ^ inversion);
        }
    }

    private int nearestRank(double magnitude) {
        int found = Arrays.binarySearch(magnitudes, magnitude);
        int above = Math.min(found < 0 ? -found - 1 : found, magnitudes.length - 1);
        return above > 0 && magnitude - magnitudes[above - 1] < magnitudes[above] - magnitude ? above - 1 : above;
    }
}
