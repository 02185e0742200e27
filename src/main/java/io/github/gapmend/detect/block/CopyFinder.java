package io.github.gapmend.detect.block;

import io.github.gapmend.detect.SampleWindow;
import io.github.gapmend.detect.discontinuity.Excerpt;
import io.github.gapmend.detect.discontinuity.JointTest;
import io.github.gapmend.pcm.SampleFormat;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.Consumer;

/**
 * Finds buffers that were played again. No recording repeats itself bit for bit, but synthesised sound does, so a copy
 * counts only if it was cut out of a sound that was under way, and starts and ends abruptly.
 */
public final class CopyFinder {
    private static final double LONGEST_LAG_SECONDS = 0.5;
    private static final double LONGEST_COPY_SECONDS = 1;
    private static final int FEWEST_FRAMES = 48;
    // The hash covers this many frames: each shifts it by 4 of its 64 bits.
    private static final int HASHED_FRAMES = 16;
    private static final int TABLE_BITS = 16;
    private static final long GOLDEN_RATIO = 0x9E3779B97F4A7C15L;
    // Frames beside a copy can match by chance.
    private static final int CHANCE_FRAMES = 4;
    private static final double MOST_FLAT_SHARE = 0.4;
    // Beside a copy, the audio differs from that one lag earlier at once. The layers of a mix part gradually.
    private static final double LEAST_DIFFERENCE_DB = -30;
    // Where the original of a copy starts, the sound must go on. A sample that is triggered twice starts there.
    // A copy that ends just where its original does needs less, since a sound rarely has that length.
    private static final double LEAST_REPEATED_SOURCE_LOG_ODDS = -6;
    private static final double MOST_START_LOG_ODDS = 6;

    private final SampleFormat format;
    private final Consumer<Copy> listener;
    private final int longestLagFrames;
    private final int longestCopyFrames;
    private final SampleWindow window;
    // The low 32 bits of the latest frame that had each hash.
    private final int[] latestFrames = new int[1 << TABLE_BITS];
    private final Deque<Copy> awaitingSide = new ArrayDeque<>();
    private long hash;
    private long scannedFrame;
    private long settledFrame;
    private long matchStart;
    private int matchLag;

    public CopyFinder(SampleFormat format, Consumer<Copy> listener) {
        this.format = format;
        this.listener = listener;
        longestLagFrames = (int) (LONGEST_LAG_SECONDS * format.rateHz());
        longestCopyFrames = (int) (LONGEST_COPY_SECONDS * format.rateHz());
        window = new SampleWindow(format.channels(), 2 * longestLagFrames + JointTest.SIDE_FRAMES);
    }

    /** Takes the next frames, as [channel][frame]. */
    public void accept(double[][] block, int frames) {
        window.appendFinite(block, frames, settledFrame() - longestLagFrames - JointTest.SIDE_FRAMES);
        Excerpt audio = Excerpt.of(format, window, window.endFrame());
        for (int at = (int) (scannedFrame - audio.firstFrame()); at < audio.length(); at++) {
            scan(audio, at);
            scannedFrame++;
            if (!awaitingSide.isEmpty() && awaitingSide.element().endFrame() + JointTest.SIDE_FRAMES <= scannedFrame) {
                test(audio, awaitingSide.remove());
            }
        }
    }

    /** Returns the frame before which every copy has been reported. */
    public long settledFrame() {
        long frame = scannedFrame - FEWEST_FRAMES - JointTest.SIDE_FRAMES;
        if (matchLag > 0 && scannedFrame - matchStart <= longestCopyFrames) {
            frame = Math.min(frame, matchStart);
        }
        if (!awaitingSide.isEmpty()) {
            frame = Math.min(frame, awaitingSide.element().startFrame());
        }
        return Math.max(settledFrame, frame);
    }

    /** Tests the copies that start before {@code frame} on what has come. One that has not ended passes. */
    public void decideBefore(long frame) {
        while (!awaitingSide.isEmpty() && awaitingSide.element().startFrame() < frame) {
            test(Excerpt.of(format, window, scannedFrame), awaitingSide.remove());
        }
        settledFrame = Math.max(settledFrame, Math.min(frame, scannedFrame));
    }

    private void scan(Excerpt audio, int at) {
        long bits = 0;
        for (double[] channel : audio.samples()) {
            bits = (Long.rotateLeft(bits, 29) + Double.doubleToRawLongBits(channel[at])) * GOLDEN_RATIO;
        }
        hash = (hash << (Long.SIZE / HASHED_FRAMES)) + (bits ^ (bits >>> 32));
        int slot = (int) ((hash * GOLDEN_RATIO) >>> (Long.SIZE - TABLE_BITS));
        int lag = (int) scannedFrame - latestFrames[slot];
        latestFrames[slot] = (int) scannedFrame;
        if (matchLag > 0 && !audio.equalFrames(at, at - matchLag)) {
            long frames = scannedFrame - matchStart;
            if (matchLag >= FEWEST_FRAMES && frames >= FEWEST_FRAMES && frames <= longestCopyFrames) {
                awaitingSide.add(new Copy(matchStart, scannedFrame, matchLag, 0));
            }
            matchLag = 0;
        } else if (matchLag == 0 && lag > 0 && lag <= Math.min(at, longestLagFrames)) {
            // The hash may find a copy late, if a later frame took its slot.
            int earliest = Math.max(lag, at - JointTest.SIDE_FRAMES);
            int start = at + 1;
            while (start > earliest && audio.equalFrames(start - 1, start - 1 - lag)) {
                start--;
            }
            if (at + 1 - start >= HASHED_FRAMES) {
                matchStart = audio.firstFrame() + start;
                matchLag = lag;
            }
        }
    }

    private void test(Excerpt audio, Copy match) {
        int start = (int) (match.startFrame() - audio.firstFrame());
        int end = (int) (match.endFrame() - audio.firstFrame());
        int lag = match.lagFrames();
        int length = (int) (scannedFrame - audio.firstFrame());
        if (match.startFrame() < settledFrame
                || start - lag < JointTest.FEWEST_SIDE_FRAMES
                || length - end < JointTest.FEWEST_SIDE_FRAMES) {
            return;
        }
        // A steady tone matches itself for any length, and a buffer for at most a whole number of repetitions.
        boolean wholeBuffers = end - start <= lag || (end - start) % lag <= CHANCE_FRAMES;
        double leastDifference =
                Math.pow(10, LEAST_DIFFERENCE_DB / 10) * audio.power(start, end) + 4 * audio.floorPower();
        if (wholeBuffers
                && audio.flatShare(start, end) < MOST_FLAT_SHARE
                && differencePower(audio, start - HASHED_FRAMES, lag) > leastDifference
                && differencePower(audio, end, lag) > leastDifference
                && JointTest.logOdds(audio, 0, start - lag, start)
                        > (Math.abs(end - start - lag) <= CHANCE_FRAMES ? LEAST_REPEATED_SOURCE_LOG_ODDS : 0)
                && JointTest.logOdds(audio, 0, start, end) < MOST_START_LOG_ODDS) {
            int lastCut = end - start > lag + CHANCE_FRAMES ? end - lag : start;
            listener.accept(new Copy(
                    match.startFrame(), match.endFrame(), lag, JointTest.logOdds(audio, lastCut, end, length)));
        }
    }

    private static double differencePower(Excerpt audio, int from, int lag) {
        double sum = 0;
        for (double[] channel : audio.samples()) {
            for (int i = from; i < from + HASHED_FRAMES; i++) {
                sum += (channel[i] - channel[i - lag]) * (channel[i] - channel[i - lag]);
            }
        }
        return sum / HASHED_FRAMES / audio.channels();
    }
}
