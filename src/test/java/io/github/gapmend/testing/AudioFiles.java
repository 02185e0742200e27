package io.github.gapmend.testing;

import static java.nio.ByteOrder.BIG_ENDIAN;
import static java.nio.ByteOrder.LITTLE_ENDIAN;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;

/** The bytes of WAV, AIFF and AU files, put together without the product's help. */
public final class AudioFiles {
    public static final int RATE_HZ = 8000;

    /** Where the samples of {@link #wav(double[][])} start. */
    public static final int WAV_HEADER_BYTES = 44;

    private AudioFiles() {}

    /** Returns a plain 16-bit WAV file. */
    public static byte[] wav(double[]... channels) {
        return wave(fmt(LITTLE_ENDIAN, 1, channels.length, 2, 16), chunk("data", Pcm16.encode(channels)));
    }

    public static byte[] wave(byte[]... chunks) {
        return chunk("RIFF", text("WAVE"), join(chunks));
    }

    public static byte[] rf64(byte[] fmt, byte[] samples, byte[] trailer) {
        byte[] sizes = ints(LITTLE_ENDIAN, 0, 0, samples.length, 0, 0, 0, 0);
        byte[] unknown = ints(LITTLE_ENDIAN, -1);
        return join(
                text("RF64"),
                unknown,
                text("WAVE"),
                chunk("ds64", sizes),
                fmt,
                text("data"),
                unknown,
                samples,
                trailer);
    }

    public static byte[] fmt(ByteOrder order, int tag, int channels, int sampleBytes, int bits, byte[]... extension) {
        int frameBytes = channels * sampleBytes;
        return chunk(
                order,
                "fmt ",
                shorts(order, tag, channels),
                ints(order, RATE_HZ, RATE_HZ * frameBytes),
                shorts(order, frameBytes, bits),
                join(extension));
    }

    public static byte[] extensibleFmt(int tag, int channels, int sampleBytes, int validBits) {
        byte[] maskAndGuid = ints(LITTLE_ENDIAN, 0, tag, 0x00100000, 0xAA000080, 0x719B3800);
        return fmt(
                LITTLE_ENDIAN,
                0xFFFE,
                channels,
                sampleBytes,
                8 * sampleBytes,
                shorts(LITTLE_ENDIAN, 22, validBits),
                maskAndGuid);
    }

    /** Returns an AIFC file, or an AIFF file if the compression is empty, with text before and after the samples. */
    public static byte[] aiff(String compression, int channels, int bits, int frames, byte[] samples) {
        // 8000 is 0xFA00 / 2^15 * 2^12, and the exponent's bias is 0x3FFF.
        byte[] rate = shorts(BIG_ENDIAN, 0x3FFF + 12, 0xFA00, 0, 0, 0);
        byte[] coding = text(compression.isEmpty() ? "" : compression + "\0\0");
        return chunk(
                BIG_ENDIAN,
                "FORM",
                text(compression.isEmpty() ? "AIFF" : "AIFC"),
                chunk(BIG_ENDIAN, "NAME", text("odd")),
                chunk(
                        BIG_ENDIAN,
                        "COMM",
                        shorts(BIG_ENDIAN, channels),
                        ints(BIG_ENDIAN, frames),
                        shorts(BIG_ENDIAN, bits),
                        rate,
                        coding),
                chunk(BIG_ENDIAN, "SSND", ints(BIG_ENDIAN, 4, 0), text("skip"), samples),
                chunk(BIG_ENDIAN, "ANNO", text("after the samples")));
    }

    public static byte[] au(int encoding, int channels, byte[] samples) {
        return join(
                text(".snd"),
                ints(BIG_ENDIAN, 32, samples.length, encoding, RATE_HZ, channels),
                text("a note\0\0"),
                samples);
    }

    /** Returns the two chunks of one WAV cue, which is a point if it has no frames. */
    public static byte[] cue(int id, int startFrame, int frames, String name) {
        byte[] point = join(ints(LITTLE_ENDIAN, 1, id, 0), text("data"), ints(LITTLE_ENDIAN, 0, 0, startFrame));
        byte[] label = chunk("labl", ints(LITTLE_ENDIAN, id), name.getBytes(StandardCharsets.UTF_8), new byte[1]);
        byte[] length =
                frames == 0 ? new byte[0] : chunk("ltxt", ints(LITTLE_ENDIAN, id, frames), text("rgn "), new byte[8]);
        return join(chunk("cue ", point), chunk("LIST", text("adtl"), label, length));
    }

    public static byte[] chunk(String id, byte[]... body) {
        return chunk(LITTLE_ENDIAN, id, body);
    }

    public static byte[] chunk(ByteOrder order, String id, byte[]... body) {
        byte[] bytes = join(body);
        return join(text(id), ints(order, bytes.length), bytes, new byte[bytes.length % 2]);
    }

    /** Returns a copy with a little-endian number written over four of its bytes. */
    public static byte[] withInt(byte[] file, int position, int value) {
        return ByteBuffer.wrap(file.clone())
                .order(LITTLE_ENDIAN)
                .putInt(position, value)
                .array();
    }

    public static byte[] ints(ByteOrder order, int... values) {
        ByteBuffer bytes = ByteBuffer.allocate(4 * values.length).order(order);
        bytes.asIntBuffer().put(values);
        return bytes.array();
    }

    public static byte[] text(String text) {
        return text.getBytes(StandardCharsets.ISO_8859_1);
    }

    public static byte[] join(byte[]... parts) {
        ByteArrayOutputStream joined = new ByteArrayOutputStream();
        for (byte[] part : parts) {
            joined.writeBytes(part);
        }
        return joined.toByteArray();
    }

    private static byte[] shorts(ByteOrder order, int... values) {
        ByteBuffer bytes = ByteBuffer.allocate(2 * values.length).order(order);
        for (int value : values) {
            bytes.putShort((short) value);
        }
        return bytes.array();
    }
}
