package io.github.gapmend.detect.dropout;

import static io.github.gapmend.testing.Synthesis.RATE_HZ;

import io.github.gapmend.model.Settings;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioFormat.Encoding;

/** The encodings of one byte a sample, in none of which silence is a zero byte. */
enum ByteEncoding {
    UNSIGNED_8,
    MU_LAW,
    A_LAW;

    AudioFormat format() {
        Encoding encoding = this == UNSIGNED_8 ? Encoding.PCM_UNSIGNED : this == MU_LAW ? Encoding.ULAW : Encoding.ALAW;
        return new AudioFormat(encoding, RATE_HZ, 8, 1, 1, RATE_HZ, false);
    }

    Playback play(Settings settings, double[] x) {
        byte[] bytes = new byte[x.length];
        for (int i = 0; i < x.length; i++) {
            bytes[i] = (byte) encode((int) Math.rint(x[i] * 32768));
        }
        return Playback.of(settings, format(), bytes);
    }

    /** G.711 keeps a sign, an octave and the four bits under the leading one, and inverts some of them. */
    private int encode(int sample) {
        if (this == UNSIGNED_8) {
            return 128 + Math.round(sample / 256f);
        }
        int magnitude = Math.abs(sample) + (this == MU_LAW ? 132 : 0);
        int octave = Math.max(0, 24 - Integer.numberOfLeadingZeros(magnitude));
        int shift = this == MU_LAW ? octave + 3 : Math.max(4, octave + 3);
        int code = (sample < 0 ? 0x80 : 0) | (octave << 4) | ((magnitude >> shift) & 15);
        return code ^ (this == MU_LAW ? 0xFF : 0xD5);
    }
}
