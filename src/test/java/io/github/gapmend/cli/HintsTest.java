package io.github.gapmend.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import org.junit.jupiter.api.Test;

class HintsTest extends InFolder {
    @Test
    void scanThatFindsNothing_namesFindAllOnce() throws IOException {
        Run run = Run.of("scan", write("a.wav", CLEAN), write("b.wav", CLEAN)).assertSucceeded();

        assertEquals(
                "gapmend: found nothing; --find all looks for more: clicks, wrong blocks and splices",
                run.err().strip());
    }

    @Test
    void scanThatLookedForAllOrFoundSomething_givesNoHint() throws IOException {
        assertEquals(
                "",
                Run.of("scan", "--find", "all", write("a.wav", CLEAN))
                        .assertSucceeded()
                        .err());
        assertEquals("", Run.of("scan", path("a.wav"), write("b.wav", DAMAGED)).err());
    }
}
