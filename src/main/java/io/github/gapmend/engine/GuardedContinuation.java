package io.github.gapmend.engine;

import io.github.gapmend.dsp.Vectors;
import io.github.gapmend.fill.forward.Continuation;
import org.jspecify.annotations.Nullable;

/** A {@link Continuation} that cannot fail: if the real one does, the last sample fades into silence. */
final class GuardedContinuation {
    // Long enough not to click.
    private static final double FADE_SECONDS = 0.005;
    private static final String FAILURE = "a continuation failed; the gap fades into silence";

    private final int fadeFrames;
    private @Nullable Continuation continuation;
    private double lastSample;
    private int fadedFrames;

    GuardedContinuation(double[] past, double rateHz, long firstFrame) {
        fadeFrames = (int) Math.ceil(FADE_SECONDS * rateHz);
        lastSample = past.length == 0 ? 0 : past[past.length - 1];
        try {
            continuation = new Continuation(past, rateHz, firstFrame);
        } catch (RuntimeException e) {
            Reporter.warn(FAILURE, e);
        }
    }

    double[] next(int frames) {
        if (continuation != null && frames > 0) {
            try {
                double[] next = continuation.next(frames);
                if (!Double.isFinite(Vectors.peak(next, 0, frames))) {
                    throw new ArithmeticException("a sample is not finite");
                }
                lastSample = next[frames - 1];
                return next;
            } catch (RuntimeException e) {
                Reporter.warn(FAILURE, e);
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
