package io.github.gapmend.cli.job;

import io.github.gapmend.cli.io.Outputs;
import io.github.gapmend.cli.io.PendingFile;
import io.github.gapmend.report.html.HtmlReport;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;

/** The page that {@code --report} asks for, and the copies of audio that it needs and could not read a second time. */
public final class ReportFile implements Closeable {
    private final HtmlReport page = new HtmlReport();
    private final Outputs outputs;
    private final ReviewCommand reviewCommand;
    private final PendingFile file;
    private final Queue<PendingFile> spools = new ConcurrentLinkedQueue<>();

    /** Opens the file at once, so that a name that cannot be used is refused before the work and not after it. */
    public ReportFile(Path path, Outputs outputs, ReviewCommand reviewCommand) throws IOException {
        this.outputs = outputs;
        this.reviewCommand = reviewCommand;
        outputs.claim(path, "the report");
        file = outputs.begin(path);
    }

    ReviewCommand reviewCommand() {
        return reviewCommand;
    }

    /** Returns the page, to which a job adds only in its turn. */
    HtmlReport page() {
        return page;
    }

    /** Returns a temporary file that lasts at most as long as this. */
    PendingFile spool() throws IOException {
        PendingFile spool = PendingFile.beside(file.target());
        spools.add(spool);
        return spool;
    }

    public void write() throws IOException {
        page.write(file.stream());
        outputs.commit(file);
    }

    @Override
    public void close() throws IOException {
        try (file) {
            for (PendingFile spool : spools) {
                spool.close();
            }
        }
    }
}
