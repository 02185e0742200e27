package io.github.gapmend.retime;

import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/** Converts between frames of an input and frames of the output from which stretches were cut. */
public final class TimeMap {
    private record Removal(long endFrame, long removedFramesSoFar) {}

    private final NavigableMap<Long, Removal> byInputFrame = new TreeMap<>(Map.of(-1L, new Removal(0, 0)));
    private final NavigableMap<Long, Removal> byOutputFrame = new TreeMap<>(byInputFrame);

    /** Removes {@code [startFrame, endFrame)} of the input, which must lie after all that was removed before. */
    public void remove(long startFrame, long endFrame) {
        long removedFrames = byInputFrame.lastEntry().getValue().removedFramesSoFar();
        Removal removal = new Removal(endFrame, removedFrames + endFrame - startFrame);
        byInputFrame.put(startFrame, removal);
        byOutputFrame.put(startFrame - removedFrames, removal);
    }

    /** Returns where an input frame went. One that was removed maps to the frame after the joint. */
    public long toOutput(long inputFrame) {
        Removal removal = byInputFrame.headMap(inputFrame, true).lastEntry().getValue();
        return Math.max(inputFrame, removal.endFrame()) - removal.removedFramesSoFar();
    }

    public long toInput(long outputFrame) {
        return outputFrame
                + byOutputFrame
                        .headMap(outputFrame, true)
                        .lastEntry()
                        .getValue()
                        .removedFramesSoFar();
    }

    /** Returns the first removed frame after a frame that was kept, or {@link Long#MAX_VALUE}. */
    public long nextRemoved(long inputFrame) {
        Long frame = byInputFrame.higherKey(inputFrame);
        return frame == null ? Long.MAX_VALUE : frame;
    }
}
