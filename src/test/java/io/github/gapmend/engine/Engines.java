package io.github.gapmend.engine;

import io.github.gapmend.pcm.Codecs;
import io.github.gapmend.pcm.SampleCodec;
import io.github.gapmend.testing.Take;

/** Drives an engine with no stream around it. */
final class Engines {
    static final SampleCodec CODEC = Codecs.of(Take.FORMAT).orElseThrow();

    private Engines() {}

    static byte[] run(Engine engine, byte[] input) {
        byte[] output = new byte[input.length];
        int read = 0;
        for (int written = 0; written < input.length; ) {
            written += engine.write(input, written, input.length - written);
            read += engine.read(output, read, output.length - read);
        }
        engine.finish();
        engine.read(output, read, output.length - read);
        return output;
    }
}
