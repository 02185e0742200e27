package io.github.gapmend.detect.dropout;

import io.github.gapmend.detect.SampleWindow;
import io.github.gapmend.model.Evidence;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Finds the runs of one repeated value in a channel: digital silence, or a held sample. */
final class ConstantRunFinder {
    /** Two equal samples are common in any audio. */
    private static final int SHORTEST_ZERO_FRAMES = 3;
    /** Rounding alone flattens a peak for some frames; a hold this short is also next to inaudible. */
    private static final double SHORTEST_HOLD_SECONDS = 0.00015;

    private final Scale scale;
    private final SampleWindow history;
    private final int channel;
    private final Consumer<Run> closed;
    private final int shortestHoldFrames;
    private final Run run = new Run();
    private boolean open;
    private double last = Double.NaN;
    private long repeats;
    private long lastRunEnd = -1;
    private double lastHighHold;
    private double lastLowHold;

    ConstantRunFinder(Scale scale, SampleWindow history, int channel, Consumer<Run> closed) {
        this.scale = scale;
        this.history = history;
        this.channel = channel;
        this.closed = closed;
        shortestHoldFrames = Math.max(4, scale.frames(SHORTEST_HOLD_SECONDS));
    }

    /** Returns the run that the frames scanned so far end in. */
    @Nullable
    Run openRun() {
        return open ? run : null;
    }

    /** Scans the next frames, {@code [from, to)}. */
    void scan(long from, long to) {
        double[] x = history.raw(channel);
        long origin = history.firstFrame();
        int end = (int) (to - origin);
        int i = (int) (from - origin);
        while (i < end) {
            if (repeats == 0) {
                i = nextRepeat(x, i, end);
            }
            int first = i;
            while (i < end && x[i] == last) {
                i++;
            }
            repeats += i - first;
            if (!open && repeats >= SHORTEST_ZERO_FRAMES - 1) {
                openIfLongEnough(origin + i);
            }
            if (i < end) {
                close(origin + i);
            }
        }
    }

    private int nextRepeat(double[] x, int from, int to) {
        double previous = last;
        int i = from;
        for (; i < to && x[i] != previous; i++) {
            previous = x[i];
        }
        last = previous;
        return i;
    }

    private void openIfLongEnough(long now) {
        if (Math.abs(last) <= scale.silenceLevel) {
            run.open(channel, Evidence.ZERO_RUN, now - repeats - 1, last);
            open = true;
        } else if (repeats >= shortestHoldFrames && Math.abs(last) < SampleWindow.LARGEST_SAMPLE) {
            // The first of the equal samples is the true one.
            run.open(channel, Evidence.HELD_VALUE, now - repeats, last);
            open = true;
        }
    }

    private void close(long end) {
        repeats = 0;
        if (!open) {
            return;
        }
        open = false;
        run.end = end;
        if (run.frames() >= scale.shortestRestFrames || run.reportedFrame > 0 || (hasStep() && !isRoutine())) {
            closed.accept(run);
        }
        lastRunEnd = end;
        if (run.value > 0) {
            lastHighHold = run.value;
        } else if (run.value < 0) {
            lastLowHold = run.value;
        }
    }

    private boolean hasStep() {
        double entry = Math.abs(history.at(channel, run.start - 1) - run.value);
        double exit = Math.abs(history.at(channel, run.end) - run.value);
        return Math.max(entry, exit) > EdgeJudge.FAINTEST_GRAINS * scale.grain;
    }

    /** Square waves and clipped audio have thousands of flats a second, which are spared a closer look. */
    private boolean isRoutine() {
        boolean atOldLevel = run.value == lastHighHold || run.value == lastLowHold;
        return run.start <= lastRunEnd + 1 || (run.evidence == Evidence.HELD_VALUE && atOldLevel);
    }
}
