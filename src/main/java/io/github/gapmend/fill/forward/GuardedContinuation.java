package io.github.gapmend.fill.forward;

import io.github.gapmend.dsp.Vectors;
import io.github.gapmend.fill.Continuation;
import io.github.gapmend.log.Log;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A {@link ArContinuation} that cannot fail: if the real one does, the last sample fades into silence. */
final class GuardedContinuation implements Continuation {
    // Long enough not to click.
    private static final double FADE_SECONDS = 0.005;
    // A late start has clicked once already; this spares it a second click, and keeps the hole short.
    private static final double RISE_SECONDS = 0.0005;
    private static final String FAILURE = "a continuation failed; the gap fades into silence";

    private final int fadeFrames;
    private final int riseFrames;
    private final double playedValue;
    private @Nullable ArContinuation continuation;
    private double lastSample;
    private int fadedFrames;
    private int risenFrames;

    /** The last {@code lateFrames} of the past belong to the gap, and were played before that was known. */
    GuardedContinuation(double[] past, int lateFrames, double rateHz, long firstFrame) {
        fadeFrames = (int) Math.ceil(FADE_SECONDS * rateHz);
        lastSample = past.length == 0 ? 0 : past[past.length - 1];
        playedValue = lastSample;
        riseFrames = lateFrames > 0 ? (int) (RISE_SECONDS * rateHz) : 0;
        try {
            double[] sound = lateFrames == 0 ? past : Arrays.copyOf(past, past.length - lateFrames);
            continuation = new ArContinuation(sound, rateHz, firstFrame);
            if (lateFrames > 0) {
                continuation.next(lateFrames);
            }
        } catch (RuntimeException | OutOfMemoryError e) {
            Log.warn(FAILURE, e);
        }
    }

    @Override
    public void windDown() {
        if (continuation != null) {
            continuation.windDown();
        }
    }

    @Override
    public double[] next(int frames) {
        if (continuation != null && frames > 0) {
            try {
                double[] next = continuation.next(frames);
                if (!Double.isFinite(Vectors.peak(next, 0, frames))) {
                    throw new ArithmeticException("a sample is not finite");
                }
                for (int i = 0; i < frames && risenFrames < riseFrames; i++) {
                    next[i] += Vectors.fadeOut(risenFrames++, riseFrames) * (playedValue - next[i]);
                }
                lastSample = next[frames - 1];
                return next;
            } catch (RuntimeException | OutOfMemoryError e) {
                Log.warn(FAILURE, e);
                continuation = null;
            }
        }
        double[] fade = new double[frames];
        for (int i = 0; i < frames && fadedFrames < fadeFrames; i++) {
            fade[i] = lastSample * Vectors.fadeOut(fadedFrames++, fadeFrames);
        }
        return fade;
    }
}
