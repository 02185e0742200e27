package io.github.gapmend.engine;

import io.github.gapmend.detect.Detector;
import io.github.gapmend.detect.Findings;
import io.github.gapmend.model.Evidence;
import io.github.gapmend.model.Gap;
import io.github.gapmend.model.Settings;
import io.github.gapmend.model.Suspect;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/** Shows each new frame to the detector, and turns its verdicts into losses. */
final class Lookout implements Findings {
    private final Tape tape;
    private final Losses losses;
    private final Reporter reporter;
    private final LongSupplier releasedFrame;
    private final boolean mayHoldNaN;
    private final long originFrame;
    private final double[][] block;
    private @Nullable Detector detector;
    private long seenFrame;

    Lookout(
            SampleCodec codec,
            Settings settings,
            Tape tape,
            Losses losses,
            Reporter reporter,
            LongSupplier releasedFrame,
            int blockFrames) {
        this.tape = tape;
        this.losses = losses;
        this.reporter = reporter;
        this.releasedFrame = releasedFrame;
        mayHoldNaN = codec.hasHeadroom();
        originFrame = tape.endFrame();
        seenFrame = originFrame;
        boolean detects = settings.enabled() && settings.detect();
        block = new double[detects ? codec.signal().channels() : 0][blockFrames];
        detector = detects ? new Detector(codec.signal(), settings.sensitivity(), this) : null;
    }

    long seenFrame() {
        return seenFrame;
    }

    /** Looks at the frames up to {@code frame}, which are at most one block. */
    void seeTo(long frame) {
        int frames = (int) (frame - seenFrame);
        for (int channel = 0; channel < block.length; channel++) {
            tape.decodeRaw(channel, seenFrame, block[channel], 0, frames);
            if (mayHoldNaN) {
                findNotFinite(channel, frames);
            }
        }
        seenFrame = frame;
        try {
            if (detector != null && frames > 0) {
                detector.accept(block, frames);
            }
        } catch (RuntimeException e) {
            giveUp(e);
        }
    }

    /** Has everything before {@code dueFrame} judged, and returns the frame before which all has been. */
    long settle(long dueFrame, boolean streamEnded) {
        try {
            if (detector != null && streamEnded) {
                detector.finish();
                detector = null;
            } else if (detector != null && originFrame + detector.settledFrame() < dueFrame) {
                detector.hurry(dueFrame - originFrame);
            }
        } catch (RuntimeException e) {
            giveUp(e);
        }
        return detector == null ? seenFrame : originFrame + detector.settledFrame();
    }

    long suspectFrame() {
        return detector == null ? seenFrame : originFrame + detector.suspectFrame();
    }

    @Override
    public void damage(Gap gap, Evidence evidence) {
        losses.add(inStream(gap), evidence, releasedFrame.getAsLong());
    }

    @Override
    public void leftAlone(Suspect suspect) {
        Gap gap = inStream(suspect.gap());
        if (!losses.cover(gap)) {
            reporter.leftAlone(new Suspect(gap, suspect.evidence(), suspect.reason()));
        }
    }

    private Gap inStream(Gap gap) {
        return new Gap(originFrame + gap.startFrame(), originFrame + gap.endFrame(), gap.channels());
    }

    private void findNotFinite(int channel, int frames) {
        double[] samples = block[channel];
        for (int i = 0; i < frames; i++) {
            if (!Double.isFinite(samples[i])) {
                losses.add(channel, seenFrame + i, seenFrame + i + 1, Evidence.NOT_FINITE);
            }
        }
    }

    private void giveUp(RuntimeException cause) {
        Reporter.warn("detection failed; from here on only marked gaps are filled", cause);
        detector = null;
    }
}
