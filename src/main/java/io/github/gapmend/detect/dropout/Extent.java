package io.github.gapmend.detect.dropout;

import io.github.gapmend.detect.SampleWindow;
import io.github.gapmend.model.Channels;
import io.github.gapmend.model.Evidence;
import io.github.gapmend.model.Gap;
import java.util.Arrays;

/** Works out what a run in one channel takes with it: the other channels that drop out too, and a codec's smear. */
final class Extent {
    /** A codec's ringing spoils the sound for about this long beside a cut; a fill that starts nearer clicks. */
    private static final double SMEAR_SECONDS = 0.003;
    /** Dither moves the edge of a quiet run by a frame or two. */
    private static final int DITHER_FRAMES = 2;

    private final Scale scale;
    private final SampleWindow history;

    Extent(Scale scale, SampleWindow history) {
        this.scale = scale;
        this.history = history;
    }

    /** Returns how far a gap may reach beyond its run. */
    int marginFrames() {
        return Math.max(DITHER_FRAMES, scale.frames(SMEAR_SECONDS));
    }

    /** Moves the end of a quiet run, found to within some cells, to the frame at which the sound is back. */
    void sharpenEnd(Run run) {
        long limit = Math.min(history.endFrame(), run.end + scale.settlingFrames);
        double threshold = QuietBounds.threshold(run.endFloor, history.level(run.channel, run.end, limit), scale);
        long inside = Math.max(run.start + 1, run.end - scale.settlingFrames / 3);
        run.end = QuietBounds.edge(history, run.channel, inside, 1, threshold, limit);
    }

    /** Returns the kind of a run. A codec's smear is loudest at the edges, whereas a noise floor is even. */
    Evidence evidence(Run run) {
        if (run.isConstant()) {
            return run.evidence;
        }
        boolean smeared = Math.max(run.startFloor, run.endFloor) > 2 * middleLevel(run.channel, run);
        return smeared ? Evidence.SMEARED_DROPOUT : Evidence.NEAR_SILENCE;
    }

    /** Returns whether a quiet run is a constant one with a few small samples beside it. */
    boolean isMerelyConstant(Run run) {
        long middle = run.start + run.frames() / 2;
        long constant = (long) history.repeats(run.channel, middle, 1, run.end - middle)
                + history.repeats(run.channel, middle, -1, middle - run.start);
        return constant >= Math.max(3, run.frames() - scale.settlingFrames) && 3 * constant >= run.frames();
    }

    /** Returns the gap of a run that lasts until {@code end}, with every channel that shares it. */
    Gap gap(Run run, long end) {
        return run.isConstant() ? constantGap(run, end) : quietGap(run);
    }

    /** Returns the part of an open constant run that is not yet reported, with every channel that stopped with it. */
    Gap blindGap(Run run, long now) {
        int[] channels = new int[history.channels()];
        int count = 0;
        long frames = Math.min(now - run.start, now - run.reportedFrame + scale.cellFrames);
        for (int channel = 0; channel < channels.length; channel++) {
            boolean stopped = history.at(channel, run.start) == history.at(channel, now - 1)
                    && history.at(channel, run.start) != history.at(channel, run.start - scale.cellFrames)
                    && history.repeats(channel, now - 1, -1, frames) == frames;
            if (channel == run.channel || stopped) {
                channels[count++] = channel;
            }
        }
        return new Gap(run.reportedFrame, now, toChannels(channels, count));
    }

    private Gap constantGap(Run run, long runEnd) {
        int[] channels = new int[history.channels()];
        int count = 0;
        long start = run.start;
        long end = runEnd;
        long middle = (start + end) / 2;
        // Beside a dropout, a channel may repeat its value by chance.
        long slack = Math.min((end - start) / 4, scale.settlingFrames);
        for (int channel = 0; channel < channels.length; channel++) {
            long from = middle + 1 - history.repeats(channel, middle, -1, middle - run.start + scale.sideFrames);
            long to = middle + history.repeats(channel, middle, 1, runEnd - middle);
            boolean wasSounding = from > run.start - scale.sideFrames + 1;
            from += Math.abs(history.at(channel, middle)) > scale.silenceLevel ? 1 : 0;
            if (channel == run.channel || (wasSounding && from <= run.start + slack && to >= runEnd - slack)) {
                channels[count++] = channel;
                start = Math.max(start, from);
                end = Math.min(end, to);
            }
        }
        return new Gap(start, end, toChannels(channels, count));
    }

    private Gap quietGap(Run run) {
        int[] channels = new int[history.channels()];
        int count = 0;
        for (int channel = 0; channel < channels.length; channel++) {
            double inside = history.level(channel, run.start + run.frames() / 8, run.end - run.frames() / 8);
            double before = history.level(channel, run.start - scale.sideFrames, run.start);
            double after = history.level(channel, run.end, run.end + scale.sideFrames);
            if (channel == run.channel || 6 * inside < Math.min(before, after)) {
                channels[count++] = channel;
            }
        }
        int margin = evidence(run) == Evidence.SMEARED_DROPOUT ? marginFrames() : DITHER_FRAMES;
        long end = Math.min(history.endFrame(), run.end + margin);
        return new Gap(Math.max(0, run.start - margin), end, toChannels(channels, count));
    }

    private double middleLevel(int channel, Run run) {
        return history.level(channel, run.start + run.frames() / 3, run.end - run.frames() / 3);
    }

    /** Returns the first {@code count} of as many indices as the stream has channels. */
    static Channels toChannels(int[] indices, int count) {
        return count == indices.length ? Channels.ALL : Channels.of(Arrays.copyOf(indices, count));
    }
}
