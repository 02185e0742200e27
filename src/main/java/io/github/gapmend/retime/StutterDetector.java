package io.github.gapmend.retime;

import io.github.gapmend.detect.DamageDetector;
import io.github.gapmend.detect.Findings;
import io.github.gapmend.detect.block.CopyFinder;
import io.github.gapmend.model.Channels;
import io.github.gapmend.model.Evidence;
import io.github.gapmend.model.Gap;
import io.github.gapmend.pcm.SampleFormat;

/** Finds buffers that were played again before the audio went on from where it was. */
final class StutterDetector implements DamageDetector {
    private final CopyFinder copies;
    private long takenFrames;

    StutterDetector(SampleFormat format, Findings findings) {
        // A whole buffer is as often added as played in place of another, so the likelier decides.
        InsertionOdds odds = new InsertionOdds(0);
        copies = new CopyFinder(format, copy -> {
            if (copy.repeatedFrames() > 0 && odds.isInsertion(copy.endLogOdds())) {
                long end = copy.startFrame() + copy.repeatedFrames();
                findings.damage(new Gap(copy.startFrame(), end, Channels.ALL), Evidence.STUTTER);
            }
        });
    }

    @Override
    public void accept(double[][] block, int frames) {
        copies.accept(block, frames);
        takenFrames += frames;
    }

    @Override
    public long settledFrame() {
        return copies.settledFrame();
    }

    @Override
    public long suspectFrame() {
        return takenFrames;
    }

    @Override
    public void decideBefore(long frame) {
        copies.decideBefore(frame);
    }

    @Override
    public void finish() {
        decideBefore(takenFrames);
    }
}
