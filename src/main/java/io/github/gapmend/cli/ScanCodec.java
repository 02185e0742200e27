package io.github.gapmend.cli;

import io.github.gapmend.detect.Signal;
import io.github.gapmend.engine.SampleCodec;

/** Lets a scan go the way of a repair, and so list the same gaps, without the cost of filling them. */
record ScanCodec(SampleCodec codec) implements SampleCodec {
    @Override
    public boolean keepsFills() {
        return false;
    }

    @Override
    public Signal signal() {
        return codec.signal();
    }

    @Override
    public int frameBytes() {
        return codec.frameBytes();
    }

    @Override
    public boolean hasHeadroom() {
        return codec.hasHeadroom();
    }

    @Override
    public void decode(byte[] bytes, int byteOffset, int channel, double[] samples, int sampleOffset, int count) {
        codec.decode(bytes, byteOffset, channel, samples, sampleOffset, count);
    }

    @Override
    public void encode(double[] samples, int sampleOffset, byte[] bytes, int byteOffset, int channel, int count) {
        codec.encode(samples, sampleOffset, bytes, byteOffset, channel, count);
    }
}
