package io.github.gapmend.pcm;

/** Signed and unsigned PCM, with the significant bits at the top of their container. */
record IntegerCodec(FrameLayout layout, int bits, boolean signed) implements SampleCodec {
    @Override
    public SampleFormat format() {
        return new SampleFormat(layout.rateHz(), layout.channels(), Math.scalb(1.0, 1 - bits), 0);
    }

    @Override
    public void decode(byte[] bytes, int byteOffset, int channel, double[] samples, int sampleOffset, int count) {
        int stride = layout.frameBytes();
        int at = byteOffset + channel * layout.sampleBytes();
        if (signed && layout.sampleBytes() == 2) {
            // Most audio is 16-bit stereo or mono. With a constant stride the JIT drops the range checks.
            switch (stride) {
                case 2 -> decodeShorts(bytes, at, 2, samples, sampleOffset, count);
                case 4 -> decodeShorts(bytes, at, 4, samples, sampleOffset, count);
                default -> decodeShorts(bytes, at, stride, samples, sampleOffset, count);
            }
            return;
        }
        long signFlip = signed ? 0 : Long.MIN_VALUE;
        for (int i = 0; i < count; i++, at += stride) {
            samples[sampleOffset + i] = (double) (layout.get(bytes, at) ^ signFlip) * 0x1p-63;
        }
    }

    private void decodeShorts(byte[] bytes, int at, int stride, double[] samples, int offset, int count) {
        boolean bigEndian = layout.bigEndian();
        for (int i = 0; i < count; i++) {
            short word = FrameLayout.shortAt(bytes, at + stride * i);
            samples[offset + i] = (bigEndian ? Short.reverseBytes(word) : word) * 0x1p-15;
        }
    }

    @Override
    public void encode(double[] samples, int sampleOffset, byte[] bytes, int byteOffset, int channel, int count) {
        double fullScale = Math.scalb(1.0, bits - 1);
        int at = byteOffset + channel * layout.sampleBytes();
        for (int i = 0; i < count; i++, at += layout.frameBytes()) {
            put(bytes, at, samples[sampleOffset + i] * fullScale);
        }
    }

    /** A method of its own, so that the JIT compiles it within the first fill. */
    private void put(byte[] bytes, int at, double steps) {
        long highest = Long.MAX_VALUE >> (Long.SIZE - bits);
        long value = Math.max(-highest - 1, Math.min(highest, (long) Math.rint(steps)));
        layout.put(bytes, at, (value << (Long.SIZE - bits)) ^ (signed ? 0 : Long.MIN_VALUE));
    }
}
