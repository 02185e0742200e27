package io.github.gapmend.detect.dropout.run;

import io.github.gapmend.detect.SampleWindow;

/** Finds one kind of run in one channel of a {@link SampleWindow}. */
public interface RunFinder {
    /** Stands for no frame. */
    long NONE = -1;

    /** Scans the frames that have come since the last call. */
    void scan();

    /** Returns the first frame at which a run that has not been handed on may still turn out to start. */
    long firstUndecidedFrame();
}
