package io.github.gapmend.engine;

import io.github.gapmend.model.Method;
import java.util.List;
import java.util.concurrent.CompletableFuture;

/** The fills that other threads were computing when one more was started. */
record EarlierFills(List<Running> fills) {
    static final EarlierFills NONE = new EarlierFills(List.of());

    /** A fill that writes within {@code [startFrame, endFrame)} before its result is complete. */
    record Running(long startFrame, long endFrame, CompletableFuture<Method> result) {}

    /** Waits until none of them has frames in {@code [from, to)} still to write. */
    void await(long from, long to) {
        for (int i = 0; i < fills.size(); i++) {
            Running fill = fills.get(i);
            if (fill.startFrame < to && fill.endFrame > from) {
                fill.result.join();
            }
        }
    }
}
