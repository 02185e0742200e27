package io.github.gapmend.detect.dropout.run;

import io.github.gapmend.detect.SampleWindow;
import io.github.gapmend.model.Channels;
import io.github.gapmend.model.Evidence;
import io.github.gapmend.model.Gap;
import java.util.Arrays;

/** Turns a run in one channel into a gap: adds the channels that drop out with it, and a codec's smear. */
public final class GapBounds {
    /** Dither and hiss move the edge of a run by a frame or two. */
    private static final int NOISE_MARGIN_FRAMES = 2;
    /** Another channel shares a run that is not constant if its own level changes by this factor at the edge. */
    private static final double SHARED_DIP_RATIO = 3;
    /** A codec's noise is this much louder at the edges than in the middle, whereas hiss is even. */
    private static final double SMEAR_RATIO = 1.5;

    private final DetectorParameters parameters;
    private final SampleWindow window;

    public GapBounds(DetectorParameters parameters, SampleWindow window) {
        this.parameters = parameters;
        this.window = window;
    }

    /** Returns the known part of a run that has just been opened, with every channel that stops with it. */
    public Gap atStart(Run run) {
        int[] channels = new int[window.channels()];
        int count = 0;
        long start = run.start();
        for (int channel = 0; channel < channels.length; channel++) {
            long from = run.isConstant() ? constantFrom(run, channel) : run.start();
            boolean stops = run.isConstant()
                    ? from > run.start() - parameters.levelFrames && from <= run.start() + slackFrames(run)
                    : SHARED_DIP_RATIO * window.level(channel, run.start() + run.frames() / 4, run.end())
                            < window.level(channel, run.start() - parameters.levelFrames, run.start());
            if (channel == run.channel() || stops) {
                channels[count++] = channel;
                start = Math.max(start, from);
            }
        }
        return new Gap(start, run.end(), toChannels(channels, count));
    }

    private long constantFrom(Run run, int channel) {
        long last = run.end() - 1;
        long from = run.end() - window.repeats(channel, last, -1, run.frames() + parameters.levelFrames + 1);
        return Math.abs(window.at(channel, last)) > parameters.silenceLevel ? from + 1 : from;
    }

    /** Beside a dropout, a channel may have its value by chance. */
    private long slackFrames(Run run) {
        return Math.min(run.frames() / 4, parameters.smearFrames);
    }

    /** Moves the end of a dip, found to within some cells, to the frame at which the sound is back. */
    public Run withExactEnd(Run run) {
        if (run.kind() != Run.Kind.DIP) {
            return run;
        }
        long from = run.end() - Math.min(run.frames() / 2, parameters.levelFrames);
        long to = Math.min(window.endFrame(), run.end() + parameters.levelFrames);
        return run.endingAt(Math.max(from + 1, ChangePoint.find(window, run.channel(), from, to)));
    }

    /** Returns whether a dip ends as a flat run. Those have finders of their own, which know their bounds exactly. */
    public boolean isFlatDip(Run run) {
        long end = withExactEnd(run).end() - NOISE_MARGIN_FRAMES;
        return run.kind() == Run.Kind.DIP
                && window.level(run.channel(), end - parameters.smearFrames, end) <= parameters.step;
    }

    /** Returns the gap of a run that has ended, given what {@link #atStart} returned for it. */
    public Gap atEnd(Run run, Gap opened, Evidence evidence) {
        int[] channels = new int[window.channels()];
        int count = 0;
        long end = run.end();
        long inside = run.end() - Math.min(run.frames() / 2 + 1, parameters.levelFrames);
        for (int channel : opened.channels().indices(channels.length)) {
            long to = inside + window.repeats(channel, inside, 1, run.end() - inside);
            boolean isDown = run.isConstant()
                    ? to >= run.end() - slackFrames(run)
                    : window.level(channel, inside, (inside + run.end() + 1) / 2)
                            <= window.level(channel, run.end(), run.end() + parameters.levelFrames) / SHARED_DIP_RATIO;
            if (channel == run.channel() || isDown) {
                channels[count++] = channel;
                end = run.isConstant() ? Math.min(end, to) : end;
            }
        }
        int margin = evidence == Evidence.SMEARED_DROPOUT
                ? parameters.smearFrames
                : run.isConstant() ? 0 : NOISE_MARGIN_FRAMES;
        long start = Math.max(0, opened.startFrame() - margin);
        return new Gap(
                start, Math.max(start + 1, Math.min(window.endFrame(), end + margin)), toChannels(channels, count));
    }

    /** Returns what kind of damage a run that has just ended would be. */
    public Evidence evidence(Run run) {
        return switch (run.kind()) {
            case ZERO -> Evidence.ZERO_RUN;
            case HELD -> Evidence.HELD_VALUE;
            case DITHER -> Evidence.NEAR_SILENCE;
            case DIP -> isEven(run) ? Evidence.NEAR_SILENCE : Evidence.SMEARED_DROPOUT;
        };
    }

    private boolean isEven(Run run) {
        long rim = run.end() - Math.min(run.frames() / 4, parameters.smearFrames);
        long middle = run.end() - Math.min(run.frames() / 2, parameters.sideFrames / 2);
        double rimLevel = window.level(run.channel(), rim, run.end());
        double middleLevel = window.level(run.channel(), middle - (run.end() - rim), middle);
        return Math.max(rimLevel, middleLevel) < SMEAR_RATIO * Math.min(rimLevel, middleLevel)
                && window.level(run.channel(), run.end(), run.end() + parameters.levelFrames) > 30 * rimLevel;
    }

    /** Returns the first {@code count} of as many indices as the stream has channels. */
    public static Channels toChannels(int[] indices, int count) {
        return count == indices.length ? Channels.ALL : Channels.of(Arrays.copyOf(indices, count));
    }
}
