package io.github.gapmend.cli.io;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import io.github.gapmend.cli.InFolder;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.List;
import org.junit.jupiter.api.Test;

class PartFilesTest extends InFolder {
    private final PartFiles parts = new PartFiles();

    @Test
    void ctrlC_removesWhatIsUnfinishedAndKeepsTheRest() throws IOException {
        parts.create(path("1.part")).close();
        parts.create(path("2.part")).close();
        parts.rename(path("1.part"), path("a.wav"));

        parts.abandon();

        assertEquals(List.of("a.wav"), files());
    }

    @Test
    void jobThatRunsOnAfterCtrlC_startsNoFile() throws IOException {
        parts.abandon();

        // Only the end of the JVM, or this, lets the job go.
        Thread.currentThread().interrupt();
        try {
            assertThrows(InterruptedIOException.class, () -> parts.create(path("1.part")));
        } finally {
            Thread.interrupted();
        }

        assertEquals(List.of(), files());
    }
}
