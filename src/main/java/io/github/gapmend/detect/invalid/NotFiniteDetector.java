package io.github.gapmend.detect.invalid;

import io.github.gapmend.detect.DamageDetector;
import io.github.gapmend.detect.Findings;
import io.github.gapmend.model.Channels;
import io.github.gapmend.model.Evidence;
import io.github.gapmend.model.Gap;

/** Finds NaN and infinity in float audio. It needs no look-ahead. */
public final class NotFiniteDetector implements DamageDetector {
    private final Findings findings;
    private long takenFrames;

    public NotFiniteDetector(Findings findings) {
        this.findings = findings;
    }

    @Override
    public void accept(double[][] block, int frames) {
        for (int channel = 0; channel < block.length; channel++) {
            for (int i = 0; i < frames; i++) {
                if (!Double.isFinite(block[channel][i])) {
                    long frame = takenFrames + i;
                    findings.damage(new Gap(frame, frame + 1, Channels.of(channel)), Evidence.NOT_FINITE);
                }
            }
        }
        takenFrames += frames;
    }

    @Override
    public long settledFrame() {
        return takenFrames;
    }

    @Override
    public long suspectFrame() {
        return takenFrames;
    }

    @Override
    public void decideBefore(long frame) {}

    @Override
    public void finish() {}
}
