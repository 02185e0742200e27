package io.github.gapmend.testing;

import java.io.ByteArrayInputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioInputStream;

/** Signed 16-bit little-endian audio, coded without the product's help. */
public final class Pcm16 {
    private Pcm16() {}

    public static AudioFormat format(double rateHz, int channels) {
        return new AudioFormat((float) rateHz, 16, channels, true, false);
    }

    public static byte[] encode(double[]... channels) {
        ByteBuffer bytes =
                ByteBuffer.allocate(2 * channels.length * channels[0].length).order(ByteOrder.LITTLE_ENDIAN);
        for (int i = 0; i < channels[0].length; i++) {
            for (double[] channel : channels) {
                bytes.putShort((short) Math.max(-32768, Math.min(32767, Math.rint(channel[i] * 32768))));
            }
        }
        return bytes.array();
    }

    public static double[][] decode(byte[] audio, int channelCount) {
        ByteBuffer bytes = ByteBuffer.wrap(audio).order(ByteOrder.LITTLE_ENDIAN);
        double[][] channels = new double[channelCount][audio.length / 2 / channelCount];
        for (int i = 0; i < channels[0].length; i++) {
            for (double[] channel : channels) {
                channel[i] = bytes.getShort() / 32768.0;
            }
        }
        return channels;
    }

    public static AudioInputStream stream(double rateHz, double[]... channels) {
        return new AudioInputStream(
                new ByteArrayInputStream(encode(channels)), format(rateHz, channels.length), channels[0].length);
    }
}
