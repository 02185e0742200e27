package io.github.gapmend.engine;

import io.github.gapmend.model.Method;
import io.github.gapmend.model.Settings;

/** Decides, for each channel's next loss, whether to wait, to bridge it, or to continue it from the past. */
final class Mender {
    // Less of the far side than this says too little to aim at.
    private static final double SHORTEST_FAR_SIDE_SECONDS = 0.001;

    private final Losses losses;
    private final Reporter reporter;
    private final Fillers fillers;
    private final Bridges bridges;
    private final Outages outages;
    private final int channels;
    private final long maxGapFrames;
    private final int shortestFarSideFrames;
    private final boolean forwardOnly;

    Mender(SampleCodec codec, Settings settings, Tape tape, Losses losses, Reporter reporter) {
        double rateHz = codec.signal().rateHz();
        this.losses = losses;
        this.reporter = reporter;
        channels = codec.signal().channels();
        fillers = new Fillers(settings, codec);
        bridges = new Bridges(codec.signal(), tape, losses, fillers, reporter);
        outages = new Outages(codec.signal(), tape, losses, reporter);
        maxGapFrames = Engine.framesIn(settings.maxGap(), rateHz);
        shortestFarSideFrames = (int) Math.ceil(SHORTEST_FAR_SIDE_SECONDS * rateHz);
        forwardOnly = settings.method() == Method.FORWARD;
    }

    boolean hasWork() {
        return !losses.isEmpty() || outages.isActive();
    }

    boolean isContinuing() {
        return outages.isActive();
    }

    /** Fills all that can or must be filled. */
    void mend(Horizon horizon) {
        boolean finishedOne = true;
        while (finishedOne) {
            finishedOne = false;
            for (int channel = 0; channel < channels; channel++) {
                outages.mergeTo(channel, horizon.settledFrame());
                Loss loss = losses.first(channel);
                if (loss != null && loss.start < horizon.settledFrame()) {
                    finishedOne |= mend(channel, loss, horizon);
                }
            }
        }
        reporter.flush();
    }

    /** Returns whether the loss is done with. */
    private boolean mend(int channel, Loss loss, Horizon horizon) {
        if (forwardOnly) {
            return outages.continueTo(channel, loss, horizon.passableFrame());
        }
        if (loss.continuation != null || loss.frames() > maxGapFrames) {
            return outages.carryOn(channel, loss, horizon);
        }
        int wantedFrames = fillers.contextFrames((int) loss.frames());
        long contextEnd = horizon.contextEnd(loss.end, wantedFrames);
        boolean due = horizon.dueFrame() > loss.start;
        if (horizon.isSettledTo(loss.end + wantedFrames) || (due && contextEnd - loss.end >= shortestFarSideFrames)) {
            bridges.bridge(channel, loss, wantedFrames, contextEnd);
            return true;
        }
        return due && outages.continueTo(channel, loss, horizon.dueFrame());
    }
}
