package io.github.gapmend.benchmark;

import io.github.gapmend.testing.Loop;
import io.github.gapmend.testing.Pcm16;
import io.github.gapmend.testing.Sounds;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.AudioSystem;

/** What every benchmark plays: four seconds of chords over hiss, in 16-bit stereo at 44.1 kHz. */
final class Music {
    static final int RATE_HZ = 44_100;
    static final int FRAME_BYTES = 4;
    static final int FRAMES = 4 * RATE_HZ;
    static final AudioFormat FORMAT = Pcm16.format(RATE_HZ, 2);

    private Music() {}

    static byte[] bytes() {
        return Pcm16.encode(channel(1), channel(2));
    }

    static AudioInputStream endless() {
        return new AudioInputStream(new Loop(bytes()), FORMAT, AudioSystem.NOT_SPECIFIED);
    }

    private static double[] channel(long seed) {
        return Sounds.sum(Sounds.chord(seed, RATE_HZ, FRAMES), Sounds.noise(0.003, seed, FRAMES));
    }
}
