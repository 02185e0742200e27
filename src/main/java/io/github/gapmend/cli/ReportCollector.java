package io.github.gapmend.cli;

import io.github.gapmend.file.Label;
import io.github.gapmend.file.Recording;
import io.github.gapmend.report.RepairLog;
import io.github.gapmend.report.RepairedFile;
import io.github.gapmend.report.StoredAudio;
import io.github.gapmend.report.Tally;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;

/** Gathers what the report shows of one repair job. Audio that comes from or goes to a pipe is copied on its way. */
final class ReportCollector implements Closeable {
    private final Report report;
    private final Job job;
    private final Recording recording;
    private final RepairLog journal;
    private final List<PendingFile> spools = new ArrayList<>();
    private StoredAudio before;
    private StoredAudio after;
    private boolean shown;

    ReportCollector(Report report, Job job, Recording recording, List<Label> labels) {
        this.report = report;
        this.job = job;
        this.recording = recording;
        journal = new RepairLog(labels, recording.format().getFrameRate());
        before = new StoredAudio(job.input().path(), recording.firstSampleByte());
        after = new StoredAudio(job.output(), recording.firstSampleByte());
    }

    RepairLog journal() {
        return journal;
    }

    /** Starts copying, and returns what the job should write to instead of {@code out}. */
    OutputStream watch(OutputStream out) throws IOException {
        if (!recording.canBeReadAgain()) {
            PendingFile spool = spool();
            recording.echoSamplesTo(spool.stream());
            before = new StoredAudio(spool.temporary(), 0);
        }
        if (!job.writesStandardOutput()) {
            return out;
        }
        PendingFile spool = spool();
        after = new StoredAudio(spool.temporary(), recording.firstSampleByte());
        return both(out, spool.stream());
    }

    void testify(String outcome, Tally tally) {
        shown = !tally.isEmpty();
        RepairedFile take =
                new RepairedFile(recording.format(), recording.framesRead(), journal.notes(), before, after);
        report.page().add(job.place(), job.input().name(), outcome, tally.gaps(), take);
    }

    /** Frees the file handles, and the disk too if there is nothing to show. */
    @Override
    public void close() throws IOException {
        for (PendingFile spool : spools) {
            if (shown) {
                spool.channel().close();
            } else {
                spool.close();
            }
        }
    }

    private PendingFile spool() throws IOException {
        PendingFile spool = report.spool();
        spools.add(spool);
        return spool;
    }

    private static OutputStream both(OutputStream first, OutputStream second) {
        return new OutputStream() {
            @Override
            public void write(int value) throws IOException {
                first.write(value);
                second.write(value);
            }

            @Override
            public void write(byte[] bytes, int offset, int length) throws IOException {
                first.write(bytes, offset, length);
                second.write(bytes, offset, length);
            }
        };
    }
}
