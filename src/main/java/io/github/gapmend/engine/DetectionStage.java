package io.github.gapmend.engine;

import io.github.gapmend.detect.DamageDetector;
import io.github.gapmend.detect.Findings;
import io.github.gapmend.detect.select.DetectorSelector;
import io.github.gapmend.log.Log;
import io.github.gapmend.model.Evidence;
import io.github.gapmend.model.Gap;
import io.github.gapmend.model.Settings;
import io.github.gapmend.model.Suspect;
import io.github.gapmend.pcm.PcmRingBuffer;
import io.github.gapmend.pcm.SampleFormat;
import java.util.Arrays;
import java.util.List;
import java.util.function.LongSupplier;

/** Shows each new frame to the detectors, and turns what they find into pending gaps. One that throws is dropped. */
final class DetectionStage implements Findings {
    private final PcmRingBuffer ring;
    private final PendingGaps pending;
    private final RepairNotifier notifier;
    private final LongSupplier releasedFrame;
    private final long originFrame;
    private final List<DamageDetector> detectors;
    private final double[][] block;
    // A detector reports open damage piece by piece. Each channel's last ignored piece ended here.
    private final long[] ignoredEndFrames;
    private long seenFrame;
    private boolean ignoresOpenDamage;

    DetectionStage(
            SampleFormat format,
            Settings settings,
            PcmRingBuffer ring,
            PendingGaps pending,
            RepairNotifier notifier,
            LongSupplier releasedFrame,
            int blockFrames) {
        this.ring = ring;
        this.pending = pending;
        this.notifier = notifier;
        this.releasedFrame = releasedFrame;
        originFrame = ring.endFrame();
        seenFrame = originFrame;
        detectors = DetectorSelector.select(settings, format, this);
        block = new double[detectors.isEmpty() ? 0 : format.channels()][blockFrames];
        ignoredEndFrames = new long[format.channels()];
        Arrays.fill(ignoredEndFrames, -1);
    }

    /** Has all before {@code dueFrame} decided, but takes no damage whose end has not come, then or later. */
    void settleEndedDamage(long dueFrame) {
        ignoresOpenDamage = true;
        settle(dueFrame, false);
        ignoresOpenDamage = false;
    }

    long seenFrame() {
        return seenFrame;
    }

    /** Examines the frames up to {@code frame}, which are at most one block. */
    void examineTo(long frame) {
        int frames = (int) (frame - seenFrame);
        for (int channel = 0; channel < block.length; channel++) {
            ring.decodeRaw(channel, seenFrame, block[channel], 0, frames);
        }
        seenFrame = frame;
        for (int i = 0; i < detectors.size() && frames > 0; i++) {
            try {
                detectors.get(i).accept(block, frames);
            } catch (RuntimeException e) {
                drop(i--, e);
            }
        }
    }

    /** Has everything before {@code dueFrame} decided, and returns the frame before which all has been. */
    long settle(long dueFrame, boolean streamEnded) {
        long settledFrame = seenFrame;
        for (int i = 0; i < detectors.size(); i++) {
            DamageDetector detector = detectors.get(i);
            try {
                if (streamEnded) {
                    detector.finish();
                } else if (originFrame + detector.settledFrame() < dueFrame) {
                    detector.decideBefore(dueFrame - originFrame);
                }
                settledFrame = Math.min(settledFrame, originFrame + detector.settledFrame());
            } catch (RuntimeException e) {
                drop(i--, e);
            }
        }
        if (streamEnded) {
            detectors.clear();
            return seenFrame;
        }
        return settledFrame;
    }

    void catchUp() {
        for (int i = 0; i < detectors.size(); i++) {
            try {
                detectors.get(i).catchUp();
            } catch (RuntimeException e) {
                drop(i--, e);
            }
        }
    }

    long suspectFrame() {
        long frame = seenFrame;
        for (int i = 0; i < detectors.size(); i++) {
            frame = Math.min(frame, originFrame + detectors.get(i).suspectFrame());
        }
        return frame;
    }

    @Override
    public void damage(Gap gap, Evidence evidence) {
        Gap found = inStream(gap);
        boolean ignored = ignoresOpenDamage && found.endFrame() >= seenFrame;
        for (int channel = 0; channel < ignoredEndFrames.length; channel++) {
            if (gap.channels().contains(channel) && (ignored || found.startFrame() <= ignoredEndFrames[channel])) {
                ignored = true;
                ignoredEndFrames[channel] = Math.max(ignoredEndFrames[channel], found.endFrame());
            }
        }
        if (!ignored) {
            pending.add(found, evidence, releasedFrame.getAsLong());
        }
    }

    @Override
    public void leftAlone(Suspect suspect) {
        Gap gap = inStream(suspect.gap());
        if (!pending.cover(gap)) {
            notifier.leftAlone(new Suspect(gap, suspect.evidence(), suspect.reason()));
        }
    }

    private Gap inStream(Gap gap) {
        return new Gap(originFrame + gap.startFrame(), originFrame + gap.endFrame(), gap.channels());
    }

    private void drop(int index, RuntimeException cause) {
        Log.warn("a detector failed; from here on its kind of damage is filled only where marked", cause);
        detectors.remove(index);
    }
}
