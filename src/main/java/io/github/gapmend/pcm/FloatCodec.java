package io.github.gapmend.pcm;

/** IEEE floats of 32 or 64 bits. */
record FloatCodec(FrameLayout layout) implements SampleCodec {
    @Override
    public SampleFormat format() {
        return new SampleFormat(layout.rateHz(), layout.channels(), 0, 0);
    }

    @Override
    public void decode(byte[] bytes, int byteOffset, int channel, double[] samples, int sampleOffset, int count) {
        int at = byteOffset + channel * layout.sampleBytes();
        for (int i = 0; i < count; i++, at += layout.frameBytes()) {
            long word = layout.get(bytes, at);
            samples[sampleOffset + i] =
                    isSingle() ? Float.intBitsToFloat((int) (word >>> 32)) : Double.longBitsToDouble(word);
        }
    }

    @Override
    public void encode(double[] samples, int sampleOffset, byte[] bytes, int byteOffset, int channel, int count) {
        int at = byteOffset + channel * layout.sampleBytes();
        for (int i = 0; i < count; i++, at += layout.frameBytes()) {
            double sample = samples[sampleOffset + i];
            float single = (float) Math.max(-Float.MAX_VALUE, Math.min(Float.MAX_VALUE, sample));
            layout.put(
                    bytes,
                    at,
                    isSingle() ? (long) Float.floatToIntBits(single) << 32 : Double.doubleToLongBits(sample));
        }
    }

    private boolean isSingle() {
        return layout.sampleBytes() == Float.BYTES;
    }
}
