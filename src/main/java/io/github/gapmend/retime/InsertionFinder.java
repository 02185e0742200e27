package io.github.gapmend.retime;

import io.github.gapmend.detect.DamageDetector;
import io.github.gapmend.detect.Findings;
import io.github.gapmend.model.Evidence;
import io.github.gapmend.pcm.SampleCodec;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** Looks for added time in the bytes of a stream. It changes and delays nothing. */
public final class InsertionFinder {
    private static final int BLOCK_FRAMES = 1024;

    private final SampleCodec codec;
    private final List<DamageDetector> detectors = new ArrayList<>();
    private final double[][] block;
    private long takenFrames;

    /** Looks for those of {@link Evidence#STALL} and {@link Evidence#STUTTER} that are among {@code kinds}. */
    public InsertionFinder(SampleCodec codec, Set<Evidence> kinds, Findings findings) {
        this.codec = codec;
        if (kinds.contains(Evidence.STALL)) {
            detectors.add(new StallDetector(codec.format(), findings));
        }
        if (kinds.contains(Evidence.STUTTER)) {
            detectors.add(new StutterDetector(codec.format(), findings));
        }
        block = new double[detectors.isEmpty() ? 0 : codec.format().channels()][BLOCK_FRAMES];
    }

    /** Takes the next frames from the start of {@code bytes}. */
    public void accept(byte[] bytes, int frames) {
        for (int done = 0; done < frames; done += BLOCK_FRAMES) {
            int count = Math.min(BLOCK_FRAMES, frames - done);
            for (int channel = 0; channel < block.length; channel++) {
                codec.decode(bytes, done * codec.frameBytes(), channel, block[channel], 0, count);
            }
            detectors.forEach(detector -> detector.accept(block, count));
        }
        takenFrames += frames;
    }

    /** Returns the frame before which every insertion has been reported. */
    long settledFrame() {
        return detectors.stream().mapToLong(DamageDetector::settledFrame).min().orElse(takenFrames);
    }

    /** Decides everything, because the stream has ended. */
    public void finish() {
        detectors.forEach(DamageDetector::finish);
    }
}
