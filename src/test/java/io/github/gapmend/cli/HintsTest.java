package io.github.gapmend.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.github.gapmend.testing.AudioFiles;
import io.github.gapmend.testing.Sounds;
import java.io.IOException;
import org.junit.jupiter.api.Test;

class HintsTest extends InFolder {
    @Test
    void scanThatFindsNothing_namesFindAllOnce() throws IOException {
        CommandRun run = CommandRun.of("scan", write("a.wav", CLEAN), write("b.wav", CLEAN))
                .assertSucceeded();

        assertEquals(
                "gapmend: found nothing; --find all looks for more: clicks, wrong blocks and splices",
                run.err().strip());
    }

    @Test
    void suspectsOfAllFiles_areCountedInOneLine() throws IOException {
        // A silence of 1.5 s is too long to be taken for a dropout.
        byte[] wav = AudioFiles.wav(Sounds.cut(Sounds.chord(1, AudioFiles.RATE_HZ, 48_000), 24_000, 36_000));
        write("in/a.wav", wav);
        write("in/b.wav", wav);
        String line = "gapmend: left 2 suspects alone; scan --suspects lists such places, "
                + "and --gap or a higher --sensitivity fills them";

        assertEquals(line, CommandRun.of("scan", "--find=all", path("in")).err().strip());
        assertEquals(
                line,
                CommandRun.of("repair", path("in"), "--out-dir", path("out"))
                        .err()
                        .strip());
    }

    @Test
    void scanThatLookedForAllOrFoundSomething_givesNoHint() throws IOException {
        assertEquals(
                "",
                CommandRun.of("scan", "--find", "all", write("a.wav", CLEAN))
                        .assertSucceeded()
                        .err());
        assertEquals(
                "",
                CommandRun.of("scan", path("a.wav"), write("b.wav", DAMAGED)).err());
    }
}
