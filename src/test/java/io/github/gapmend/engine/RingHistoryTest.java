package io.github.gapmend.engine;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import io.github.gapmend.fill.History;
import io.github.gapmend.model.Evidence;
import io.github.gapmend.pcm.PcmRingBuffer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RingHistoryTest {
    @Test
    void intactFrames_reachBackToTheLastFillOfAnyChannel_unlessItIsTiny() {
        FillLog fills = new FillLog(2);
        for (int start = 0; start < 50_000; start += 100) {
            fills.add(0, new PendingGap().reset(start, start + 50, Evidence.MARKER));
        }
        fills.add(1, new PendingGap().reset(50_200, 50_300, Evidence.MARKER));
        fills.add(0, new PendingGap().reset(50_400, 50_408, Evidence.MARKER));
        PcmRingBuffer ring = new PcmRingBuffer(Engines.CODEC, 0, 1000);

        History fromFrame50000 = new RingHistory(ring, fills, 8000).show(new int[] {0, 1}, 51_000, 51_000);

        assertArrayEquals(
                new int[] {200, 0, 0, 700},
                IntStream.of(200, 201, 300, 1000)
                        .map(fromFrame50000::intactFramesBefore)
                        .toArray());
    }
}
