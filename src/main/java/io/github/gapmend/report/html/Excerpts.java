package io.github.gapmend.report.html;

import io.github.gapmend.model.Gap;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.DoubleStream;

/** The audio that a page could hold of one recording: a stretch of one channel around each repair. */
final class Excerpts {
    // Nothing is bridged or cut out for longer by default, and a marked gap may last an hour.
    private static final double LONGEST_GAP_SECONDS = 5;

    // Another channel is shown only if the first is 20 dB weaker, so that near repairs share their blocks.
    private static final double FAR_LOUDER = 100;

    /**
     * How much the page holds.
     *
     * @param contextSeconds on each side of a gap
     * @param stride one repair in this many has audio, and the others are only listed
     * @param keptAboveSeconds a longer gap has audio whatever the stride
     */
    record Detail(double contextSeconds, double highestRateHz, int stride, double keptAboveSeconds) {
        /** Gives every repair audio. */
        Detail(double contextSeconds, double highestRateHz) {
            this(contextSeconds, highestRateHz, 1, 0);
        }

        Detail thinned(int stride, double keptAboveSeconds) {
            return new Detail(contextSeconds, highestRateHz, stride, keptAboveSeconds);
        }
    }

    /** The frames to be shown and played for a repair. */
    record Clip(int channel, long fromFrame, long toFrame) {}

    /** The blocks {@code from} up to but not including {@code to}, of one channel. */
    record Run(int channel, long from, long to) {}

    private final RepairedFile repaired;
    private final int firstIndex;
    private final double rateHz;
    private final int[] channels;

    /** Takes the number of repairs that stand before this recording's on the page. */
    Excerpts(RepairedFile repaired, int firstIndex) throws IOException {
        this.firstIndex = firstIndex;
        this.repaired = repaired;
        rateHz = repaired.format().getFrameRate();
        channels = new int[repaired.notes().size()];
        try (SampleReader output = new SampleReader(repaired, repaired.after())) {
            for (int i = 0; i < channels.length; i++) {
                channels[i] = channelToShow(gap(i), output);
            }
        }
    }

    RepairedFile repaired() {
        return repaired;
    }

    DoubleStream gapSeconds() {
        return repaired.notes().stream().mapToDouble(note -> note.gap().frames() / rateHz);
    }

    /** Returns how many frames make one sample of the page. */
    int step(Detail detail) {
        return (int) Math.ceil(rateHz / detail.highestRateHz());
    }

    /** Returns the clip of the repair with this index, which is empty if there is no room for it. */
    Clip clip(int index, Detail detail) {
        Gap gap = gap(index);
        if ((firstIndex + index) % detail.stride() != 0 && gap.frames() / rateHz <= detail.keptAboveSeconds()) {
            return new Clip(channels[index], gap.startFrame(), gap.startFrame());
        }
        long contextFrames = Math.round(detail.contextSeconds() * rateHz);
        long end = Math.min(gap.endFrame(), gap.startFrame() + Math.round(LONGEST_GAP_SECONDS * rateHz));
        return new Clip(
                channels[index],
                Math.max(0, gap.startFrame() - contextFrames),
                Math.min(repaired.frames(), end + contextFrames));
    }

    /** Returns the blocks that the clips cover, each once. */
    List<Run> runs(Detail detail) {
        long blockFrames = (long) BlockEncoder.SAMPLES * step(detail);
        List<Run> runs = new ArrayList<>();
        Map<Integer, Long> coveredTo = new TreeMap<>();
        for (int i = 0; i < channels.length; i++) {
            Clip clip = clip(i, detail);
            long from = Math.max(clip.fromFrame() / blockFrames, coveredTo.getOrDefault(clip.channel(), 0L));
            long to = (clip.toFrame() + blockFrames - 1) / blockFrames;
            if (clip.toFrame() > clip.fromFrame() && to > from) {
                runs.add(new Run(clip.channel(), from, to));
                coveredTo.put(clip.channel(), to);
            }
        }
        return runs;
    }

    /** Returns about how many bytes the blocks take. Those in a gap are stored twice, as they were and as they are. */
    long bytes(Detail detail) {
        long blocks = 0;
        for (Run run : runs(detail)) {
            blocks += run.to() - run.from();
        }
        for (Run run : runs(new Detail(0, detail.highestRateHz(), detail.stride(), detail.keptAboveSeconds()))) {
            blocks += run.to() - run.from();
        }
        return blocks * BlockEncoder.BYTES;
    }

    private Gap gap(int index) {
        return repaired.notes().get(index).gap();
    }

    private int channelToShow(Gap gap, SampleReader output) throws IOException {
        int[] candidates = gap.channels().indices(repaired.format().getChannels());
        int shown = candidates[0];
        double shownEnergy = 0;
        for (int channel : candidates) {
            double energy = Arrays.stream(
                            output.read(channel, gap.startFrame() - BlockEncoder.SAMPLES / 2, BlockEncoder.SAMPLES))
                    .map(sample -> sample * sample)
                    .sum();
            if (energy > FAR_LOUDER * shownEnergy) {
                shown = channel;
                shownEnergy = energy;
            }
        }
        return shown;
    }
}
