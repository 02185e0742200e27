package io.github.gapmend.file.container;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.apache.commons.math3.stat.StatUtils;

/**
 * Decides how many bytes a sample takes when the fields of a WAV header disagree. The block align, the byte rate and the
 * bits each state it, and writers get each of them wrong. A wrong choice would fill a gap with full-scale noise.
 */
record WavSampleSize(int channels, long rateHz, long byteRate, int blockAlign, int bits) {
    private static final int PROBE_BYTES = 1 << 15;

    // Silence tells nothing, so up to 4 MB are searched for sound.
    private static final int MOST_PROBES = 128;

    // The roughness of white noise is 2. Samples read at the wrong size are about that rough.
    private static final double SMOOTH = 1;

    // Reading every other sample makes smooth audio up to four times as rough.
    private static final double CLEARLY_ROUGHER = 1.5;

    /** Returns the bytes of a float sample: what the bits need, unless both other fields agree on the other size. */
    int floatBytes() throws IOException {
        int packed = (bits + 7) / 8;
        int other = packed == Float.BYTES ? Double.BYTES : Float.BYTES;
        if (blockAlign == channels * other && byteRate == rateHz * blockAlign) {
            throw undecided("it is unknown which is right");
        }
        return packed;
    }

    private IOException undecided(String why) {
        return AudioFileHeader.broken("it gives " + bits + " bits a sample, but a block align of " + blockAlign
                + " for " + channels + (channels == 1 ? " channel" : " channels") + ", and " + why);
    }

    /** Returns the bytes of an integer sample. The samples are read only if the header leaves it open. */
    int integerBytes(ByteSource source, long firstByte, long sampleBytes, ByteOrder order) throws IOException {
        int packed = (bits + 7) / 8;
        int aligned = channels > 0 && blockAlign % channels == 0 ? blockAlign / channels : 0;
        if (aligned == packed || aligned < 1 || aligned > Long.BYTES || packed > Long.BYTES) {
            return packed;
        }
        boolean rateFitsPacked = byteRate == rateHz * channels * packed;
        // ALSA and others store 24 bits in 4 bytes on purpose.
        boolean customary = packed == 3 && aligned == 4;
        if (packed == 0 || (rateFitsPacked && !customary)) {
            return packed == 0 ? aligned : packed;
        }
        int probeBytes = PROBE_BYTES - PROBE_BYTES % (channels * packed * aligned);
        double packedRoughness = Double.NaN;
        double alignedRoughness = Double.NaN;
        for (long at = 0; at < Math.min(sampleBytes, (long) MOST_PROBES * probeBytes); at += probeBytes) {
            ByteBuffer probe = source.read(firstByte + at, (int) Math.min(probeBytes, sampleBytes - at));
            packedRoughness = roughness(probe, packed, order);
            alignedRoughness = roughness(probe, aligned, order);
            if (packedRoughness < Math.min(SMOOTH, alignedRoughness / CLEARLY_ROUGHER)) {
                return packed;
            }
            if (alignedRoughness < Math.min(SMOOTH, packedRoughness / CLEARLY_ROUGHER)) {
                return aligned;
            }
            if (probe.limit() < probeBytes) {
                break;
            }
        }
        if (customary || Double.isNaN(packedRoughness) || Double.isNaN(alignedRoughness)) {
            return rateFitsPacked || aligned < packed ? packed : aligned;
        }
        throw undecided("the samples do not show which is right");
    }

    /** Returns the mean square step between a channel's samples over their variance, or NaN for silence. */
    private double roughness(ByteBuffer probe, int size, ByteOrder order) {
        double[] samples = new double[probe.limit() / size];
        for (int i = 0; i < samples.length; i++) {
            for (int place = 0; place < size; place++) {
                int value = probe.get(i * size + (order == ByteOrder.BIG_ENDIAN ? place : size - 1 - place));
                samples[i] = 256 * samples[i] + (place == 0 && size > 1 ? value : value & 0xFF);
            }
        }
        double steps = 0;
        for (int i = channels; i < samples.length; i++) {
            steps += Math.pow(samples[i] - samples[i - channels], 2);
        }
        return steps / samples.length / StatUtils.populationVariance(samples);
    }
}
