package io.github.gapmend.detect.dropout.pattern;

import io.github.gapmend.detect.Findings;
import io.github.gapmend.detect.SampleWindow;
import io.github.gapmend.detect.dropout.run.ChanceTest;
import io.github.gapmend.detect.dropout.run.DetectorParameters;
import io.github.gapmend.detect.dropout.run.Run;
import io.github.gapmend.detect.dropout.run.RunFinder;
import io.github.gapmend.model.Channels;
import io.github.gapmend.model.Evidence;
import io.github.gapmend.model.Gap;
import org.apache.commons.math3.util.ArithmeticUtils;

/**
 * Finds short runs of zeros, even lone ones, that come back at a fixed period. It follows a series of unlikely runs of
 * one length, whose period is the greatest common divisor of their distances. Once the series is proven, it fills each
 * run on that grid until one fails to come.
 */
public final class RecurringZerosFinder implements RunFinder {
    /** Buffers are shorter than this. */
    private static final double LONGEST_PERIOD_SECONDS = 0.2;
    /** A run joins a series if its chance is below 10 to the minus this, and the series is proven at their sum. */
    private static final double LEAST_DECADES = 2.5;

    /** The audio waits from a run this rare, so that the first runs of a series can still be filled. */
    private static final double HELD_DECADES = 6;

    private static final double PROVEN_DECADES = 40;
    private static final int LEAST_RUNS = 5;
    /** A run at a zero crossing proves nothing, so only one in this many places of the grid need count. */
    private static final int SPARSEST = 3;

    private final DetectorParameters parameters;
    private final SampleWindow window;
    private final int channel;
    private final Channels channels;
    private final ExtremeSamples extremes;
    private final Findings findings;
    private final ChanceTest chance;
    private final int longestPeriod;

    private long nextFrame;
    private long start = NONE;

    private int runs;
    private long firstStart;
    private long lastStart;
    private long length;
    private long period;
    private double decades;
    private boolean cutsCrest;
    private boolean cutsTrough;
    private boolean isProven;
    private long heldFrame = NONE;

    public RecurringZerosFinder(
            DetectorParameters parameters,
            SampleWindow window,
            int channel,
            ExtremeSamples extremes,
            Findings findings) {
        this.extremes = extremes;
        this.parameters = parameters;
        this.window = window;
        this.channel = channel;
        this.findings = findings;
        channels = Channels.of(channel);
        chance = new ChanceTest(parameters, window, channel);
        longestPeriod = parameters.frames(LONGEST_PERIOD_SECONDS);
    }

    /** Returns whether a run belongs to a proven series, and so needs no score. */
    public boolean covers(Run run) {
        return isProven && run.frames() <= length && (run.start() - lastStart) % period == 0;
    }

    @Override
    public long firstUndecidedFrame() {
        long now = window.endFrame();
        long wait = runs > 1 ? Math.min(longestPeriod, SPARSEST * period) : longestPeriod;
        if (heldFrame != NONE && now - lastStart <= wait + length && now - firstStart < parameters.longestRunFrames) {
            return heldFrame;
        }
        return start != NONE && now - start < parameters.shortestRestFrames ? start : now;
    }

    @Override
    public void scan() {
        double[] x = window.raw(channel);
        long origin = window.firstFrame();
        int end = (int) (window.endFrame() - origin);
        double silenceLevel = parameters.silenceLevel;
        int i = (int) Math.max(0, nextFrame - origin);
        while (i < end) {
            if (start == NONE) {
                i = firstZero(x, i, end, silenceLevel);
                start = i < end ? origin + i : NONE;
            }
            while (i < end && Math.abs(x[i]) <= silenceLevel) {
                i++;
            }
            if (i < end) {
                close(origin + i);
                start = NONE;
            }
        }
        nextFrame = origin + end;
    }

    private int firstZero(double[] x, int from, int to, double silenceLevel) {
        int i = extremes.next(from);
        while (i < to && !(Math.abs(x[i]) <= silenceLevel)) {
            i = extremes.next(i + 1);
        }
        return i;
    }

    private void close(long end) {
        if (isProven && start > lastStart + period) {
            isProven = false;
            runs = 0;
        }
        if (isProven && end >= lastStart + period + length) {
            lastStart += (end - length - lastStart) / period * period;
            if (end - start < length + parameters.smearFrames) {
                report(lastStart);
            }
            return;
        }
        double before = window.at(channel, start - 1);
        double after = window.at(channel, end);
        boolean isNotch = before * after > 0;
        if ((end - start > 1 || isNotch) && end - start < parameters.shortestRestFrames) {
            double rarity = chance.decadesOfZeros(start, end);
            if (rarity >= LEAST_DECADES) {
                extendSeries(end - start, rarity, isNotch ? before : 0);
            }
        }
    }

    private void extendSeries(long frames, double rarity, double cutSample) {
        long divisor = ArithmeticUtils.gcd(period, start - lastStart);
        boolean fits = runs > 0 && frames == length && divisor > 2 * length && divisor <= longestPeriod;
        if (isProven) {
            // The runs so far may all have been an even number of periods apart.
            if (fits && SPARSEST * divisor >= period) {
                period = divisor;
                lastStart = start;
                report(start);
            }
            return;
        }
        if (!fits || start - firstStart > SPARSEST * divisor * runs) {
            runs = 0;
            firstStart = start;
            length = frames;
            decades = 0;
            cutsCrest = false;
            cutsTrough = false;
            heldFrame = NONE;
        }
        period = runs++ == 0 ? 0 : divisor;
        lastStart = start;
        decades += rarity;
        cutsCrest |= cutSample > 0;
        cutsTrough |= cutSample < 0;
        // The second run of a series could have come at any distance.
        double rarest = Math.max(rarity, decades - StrictMath.log10(longestPeriod));
        heldFrame = heldFrame == NONE && rarest >= HELD_DECADES ? start : heldFrame;
        // An oscillator's own zeros always fall at the same phase of its wave.
        isProven = runs >= LEAST_RUNS && decades >= PROVEN_DECADES && cutsCrest && cutsTrough;
        if (isProven) {
            heldFrame = NONE;
            for (long frame = start;
                    frame >= Math.max(firstStart, start - 2L * parameters.longestRunFrames);
                    frame -= period) {
                if (window.level(channel, frame, frame + length) <= parameters.silenceLevel) {
                    report(frame);
                }
            }
        }
    }

    private void report(long frame) {
        findings.damage(new Gap(frame, frame + length, channels), Evidence.RECURRING_ZEROS);
    }
}
