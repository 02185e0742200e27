package io.github.gapmend.fill.forward;

import io.github.gapmend.dsp.Vectors;
import io.github.gapmend.fill.Continuation;
import io.github.gapmend.fill.History;
import io.github.gapmend.fill.Span;
import io.github.gapmend.log.Log;
import org.jspecify.annotations.Nullable;

/** Fits an {@link Extrapolation} between the edges of a gap. If it fails, the last sample fades into silence. */
final class GuardedContinuation implements Continuation {
    // Long enough not to click.
    private static final double FADE_SECONDS = 0.005;
    // The detector proves a run of equal samples within this time.
    private static final double LATEST_START_SECONDS = 0.005;
    // A late start has clicked once already; this spares it a second click, and keeps the hole short.
    private static final double RISE_SECONDS = 0.0005;
    // A voice has drifted from its continuation by the end of a gap, so the real audio takes over sooner.
    private static final double SPEECH_MERGE_SHARE = 0.8;
    private static final String FAILURE = "a continuation failed; the gap fades into silence";

    private final double rateHz;
    private final double[] tail;
    private final double[] playedValues;
    private final double[] lastValues;
    private final int[] lastEnds;
    private @Nullable Extrapolation extrapolation;
    private int lateFrames;
    private long firstFrame;

    GuardedContinuation(int channels, double rateHz) {
        this.rateHz = rateHz;
        tail = new double[(int) (LATEST_START_SECONDS * rateHz) + 1];
        playedValues = new double[channels];
        lastValues = new double[channels];
        lastEnds = new int[channels];
    }

    @Override
    public void start(History past, boolean mayBeLate, long firstFrame) {
        this.firstFrame = firstFrame;
        int known = Math.min(tail.length, past.frames());
        int flatFrames = known;
        for (int channel = 0; channel < playedValues.length; channel++) {
            past.read(channel, past.frames() - known, tail, 0, known);
            playedValues[channel] = known == 0 ? 0 : tail[known - 1];
            lastValues[channel] = playedValues[channel];
            lastEnds[channel] = 0;
            flatFrames = Math.min(flatFrames, flatFramesAtEnd(known));
        }
        lateFrames = mayBeLate && flatFrames > 2 ? flatFrames : 0;
        try {
            if (extrapolation == null) {
                extrapolation = new Extrapolation(playedValues.length, rateHz, Integer.MAX_VALUE);
            }
            extrapolation.start(past, past.frames() - lateFrames, true, firstFrame);
        } catch (RuntimeException | OutOfMemoryError e) {
            fail(e);
        }
    }

    @Override
    public void read(int channel, int from, double[] into, int count) {
        prepare(from + count, true);
        for (int i = 0; i < count; i++) {
            into[i] = sample(channel, from + i);
        }
        if (extrapolation != null && count > 0) {
            lastValues[channel] = into[count - 1];
            lastEnds[channel] = from + count;
        }
    }

    @Override
    public void merge(int channel, int gapFrames, int mergeFrames, int from, double[] real, int count) {
        prepare(gapFrames + from + count, false);
        double speechShare = extrapolation == null ? 0 : extrapolation.speechShare();
        int fadeFrames = (int) (mergeFrames * (1 - speechShare * (1 - SPEECH_MERGE_SHARE)));
        for (int i = 0; i < count; i++) {
            real[i] += Vectors.fadeOut(from + i, fadeFrames) * (sample(channel, gapFrames + from + i) - real[i]);
        }
    }

    @Override
    public double[][] join(int[] channels, int from, int gapFrames, double[][] farSide) {
        double[][] fill = new double[channels.length][gapFrames - from];
        for (int i = 0; i < channels.length; i++) {
            read(channels[i], from, fill[i], fill[i].length);
        }
        if (extrapolation != null && farSide[0].length > 0) {
            try {
                Span rest = new Span(lateFrames + from, lateFrames + gapFrames);
                new FarSideJoin(extrapolation, channels, rest, farSide, rateHz).applyTo(fill, firstFrame);
            } catch (RuntimeException | OutOfMemoryError e) {
                Log.warn("the far side of a gap could not be joined", e);
            }
        }
        return fill;
    }

    private int flatFramesAtEnd(int known) {
        int frames = 0;
        while (frames < known && tail[known - 1 - frames] == tail[known - 1]) {
            frames++;
        }
        return frames;
    }

    private void prepare(int frames, boolean mayFit) {
        try {
            if (extrapolation != null) {
                extrapolation.extendTo(lateFrames + frames, mayFit);
            }
        } catch (RuntimeException | OutOfMemoryError e) {
            fail(e);
        }
    }

    private double sample(int channel, int frame) {
        if (extrapolation == null) {
            int fadeFrames = (int) Math.ceil(FADE_SECONDS * rateHz);
            return lastValues[channel] * Vectors.fadeOut(frame - lastEnds[channel], fadeFrames);
        }
        double value = extrapolation.at(channel, lateFrames + frame);
        int riseFrames = lateFrames > 0 ? (int) (RISE_SECONDS * rateHz) : 0;
        return value + Vectors.fadeOut(frame, riseFrames) * (playedValues[channel] - value);
    }

    private void fail(Throwable cause) {
        Log.warn(FAILURE, cause);
        extrapolation = null;
    }
}
