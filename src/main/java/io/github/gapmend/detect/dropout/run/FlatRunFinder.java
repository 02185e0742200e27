package io.github.gapmend.detect.dropout.run;

import io.github.gapmend.detect.SampleWindow;
import org.jspecify.annotations.Nullable;

/** Finds runs of one repeated value, or runs of dither. It probes one sample in each shortest run's length. */
public final class FlatRunFinder implements RunFinder {
    /** Two equal samples are common in any audio. */
    private static final int SHORTEST_ZERO_FRAMES = 3;
    /** Rounding alone flattens a peak for some frames; a hold this short is also next to inaudible. */
    private static final double SHORTEST_HOLD_SECONDS = 0.00015;
    /** Slow zero crossings stay within dither for less long. An open run is first examined at this length, too. */
    private static final double SHORTEST_DITHER_SECONDS = 0.0004;

    private static final int SHORTEST_DITHER_FRAMES = 8;

    /** Dither reaches this many quantisation steps. */
    static final double DITHER_STEPS = 3;

    private final DetectorParameters parameters;
    private final SampleWindow window;
    private final int channel;
    private final RunListener listener;
    private final ChanceTest chance;
    private final boolean findsDither;
    private final double silenceLevel;
    private final int shortestSilentFrames;
    private final int shortestHoldFrames;
    private final int firstExaminedFrames;

    private long nextFrame = 1;
    private long start = NONE;
    private double value;
    private long examinedFrames;
    private @Nullable Run opened;
    private long lastEnd;
    private long lastSilenceEnd;
    private long lastSilenceFrames;
    private double lastHighHold;
    private double lastLowHold;

    /** Finds dither if {@code findsDither}, and otherwise digital silence and held values. */
    public FlatRunFinder(
            DetectorParameters parameters,
            SampleWindow window,
            int channel,
            boolean findsDither,
            RunListener listener) {
        this.parameters = parameters;
        this.window = window;
        this.channel = channel;
        this.findsDither = findsDither;
        this.listener = listener;
        chance = new ChanceTest(parameters, window, channel);
        firstExaminedFrames =
                Math.max(findsDither ? SHORTEST_DITHER_FRAMES : 4, parameters.frames(SHORTEST_DITHER_SECONDS));
        silenceLevel = findsDither ? DITHER_STEPS * parameters.step : parameters.silenceLevel;
        shortestSilentFrames = findsDither ? firstExaminedFrames : SHORTEST_ZERO_FRAMES;
        shortestHoldFrames = Math.max(4, parameters.frames(SHORTEST_HOLD_SECONDS));
    }

    @Override
    public long firstUndecidedFrame() {
        boolean undecided = start != NONE && opened == null && examinedFrames < parameters.smearFrames;
        return undecided ? start : nextFrame - shortestSilentFrames;
    }

    @Override
    public void scan() {
        double[] x = window.raw(channel);
        long origin = window.firstFrame();
        int end = (int) (window.endFrame() - origin);
        int i = (int) (nextFrame - origin);
        while (i < end) {
            if (start == NONE) {
                i = probe(x, i, end);
                if (i >= end) {
                    break;
                }
                begin(origin + i, x[i]);
                i++;
            }
            double tolerance = value == 0 ? silenceLevel : 0;
            while (i < end && Math.abs(x[i] - value) <= tolerance) {
                i++;
            }
            if (i < end) {
                close(origin + i);
            } else if (origin + i - start >= Math.max(firstExaminedFrames, 2 * examinedFrames)) {
                examine(origin + i, false);
            }
        }
        nextFrame = origin + i;
    }

    private int probe(double[] x, int from, int to) {
        int i = from;
        if (findsDither) {
            while (i < to && !(Math.abs(x[i]) <= silenceLevel)) {
                i += shortestSilentFrames;
            }
        } else {
            // With a constant stride the JIT unrolls the loop and drops its range checks.
            while (i < to && !(Math.abs(x[i]) <= silenceLevel || x[i] == x[i - 1])) {
                i += SHORTEST_ZERO_FRAMES;
            }
        }
        return i;
    }

    private void begin(long frame, double sample) {
        value = Math.abs(sample) <= silenceLevel ? 0 : sample;
        double tolerance = value == 0 ? silenceLevel : 0;
        start = frame;
        while (start > lastEnd && Math.abs(window.at(channel, start - 1) - value) <= tolerance) {
            start--;
        }
        // The first of the equal samples of a hold is the true one.
        start += value == 0 ? 0 : 1;
        examinedFrames = 0;
    }

    private void close(long end) {
        if (end - start >= (value == 0 ? shortestSilentFrames : shortestHoldFrames)) {
            examine(end, true);
            if (opened != null) {
                listener.closed(opened.endingAt(end));
            }
            if (value == 0) {
                lastSilenceEnd = end;
                lastSilenceFrames = end - start;
            } else if (value > 0) {
                lastHighHold = value;
            } else {
                lastLowHold = value;
            }
        }
        lastEnd = end;
        opened = null;
        start = NONE;
    }

    private void examine(long end, boolean hasEnded) {
        if (opened != null || examinedFrames >= parameters.smearFrames) {
            return;
        }
        examinedFrames = end - start;
        Run.Kind kind = findsDither ? Run.Kind.DITHER : value == 0 ? Run.Kind.ZERO : Run.Kind.HELD;
        if (!isPartOfWaveform(end) && chance.rulesOutChance(kind, start, end, value, hasEnded)) {
            opened = new Run(channel, kind, start, end, value, findsDither ? window.level(channel, start, end) : 0);
            listener.opened(opened);
        }
    }

    /** Pulse waves and clipped audio have thousands of flats a second, at levels that recur. */
    private boolean isPartOfWaveform(long end) {
        if (value != 0) {
            return value == lastHighHold || value == lastLowHold || !(Math.abs(value) < 1 - 2 * parameters.step);
        }
        return end - start < parameters.smearFrames
                && start - lastSilenceEnd < parameters.shortestRestFrames
                && 2 * lastSilenceFrames >= end - start;
    }
}
