package io.github.gapmend.retime;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.BitSet;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class TimeMapTest {
    @Property(seed = "1", tries = 50)
    void positions_matchACountOfTheKeptFrames(@ForAll long seed) {
        Random random = new Random(seed);
        TimeMap map = new TimeMap();
        BitSet removed = new BitSet();
        for (int start = random.nextInt(3), end; start < 60; start = end + random.nextInt(4)) {
            end = start + 1 + random.nextInt(5);
            map.remove(start, end);
            removed.set(start, end);
        }

        int kept = 0;
        for (int frame = 0; frame < 80; frame++) {
            assertEquals(kept, map.toOutput(frame));
            if (!removed.get(frame)) {
                int next = removed.nextSetBit(frame);
                assertEquals(frame, map.toInput(kept++));
                assertEquals(next < 0 ? Long.MAX_VALUE : next, map.nextRemoved(frame));
            }
        }
    }
}
