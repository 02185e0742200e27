package io.github.gapmend.cli.job;

import io.github.gapmend.cli.io.BlockOutputStream;
import io.github.gapmend.cli.io.Input;
import io.github.gapmend.cli.io.Messages;
import io.github.gapmend.cli.io.PendingFile;
import io.github.gapmend.file.Recording;
import io.github.gapmend.file.container.Container;
import io.github.gapmend.file.label.Label;
import io.github.gapmend.report.Tally;
import io.github.gapmend.report.html.RepairLog;
import io.github.gapmend.report.html.RepairedFile;
import io.github.gapmend.report.html.Review;
import io.github.gapmend.report.html.StoredAudio;
import io.github.gapmend.retime.TimeMap;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;

/** Gathers what the report shows of one repair job. Audio that cannot be read again is copied on its way. */
final class ReportCollector implements Closeable {
    private final ReportFile report;
    private final RepairTask task;
    private final Input track;
    private final Recording recording;
    private final RepairLog log;
    private final Review review;
    private final List<PendingFile> spools = new ArrayList<>();
    private StoredAudio before;
    private StoredAudio after;
    private boolean shown;

    ReportCollector(ReportFile report, RepairTask task, Input track, Recording recording, List<Label> labels) {
        review = report.reviewCommand()
                .of(track, task.output(), recording.canBeReadAgain() && recording.container() == Container.WAV);
        this.report = report;
        this.task = task;
        this.track = track;
        this.recording = recording;
        log = new RepairLog(labels, recording.format());
        recording.echoLossesTo(log::undecodable);
        before = new StoredAudio(task.input().path(), recording.firstSampleByte());
        after = new StoredAudio(task.output(), recording.firstSampleByte());
    }

    RepairLog log() {
        return log;
    }

    /** Starts copying, and returns what the job should write the whole file or only its samples to, instead of {@code out}. */
    OutputStream tee(OutputStream out, boolean wholeFile) throws IOException {
        if (!recording.canBeReadAgain()) {
            PendingFile spool = spool();
            recording.echoSamplesTo(spool.stream());
            before = new StoredAudio(spool.temporary(), 0);
        }
        if (wholeFile && !task.writesStandardOutput()) {
            return out;
        }
        PendingFile spool = spool();
        after = new StoredAudio(spool.temporary(), wholeFile ? recording.firstSampleByte() : 0);
        return both(out, spool.stream());
    }

    void addToPage(String outcome, Tally tally, TimeMap timeMap, Messages messages) {
        shown = !tally.isEmpty() || tally.suspects() > 0;
        RepairedFile repaired = new RepairedFile(
                recording.format(),
                recording.framesRead(),
                log.notes(),
                before,
                new StoredAudio(after.file(), after.firstByte(), timeMap));
        messages.inTurn(() -> report.page().add(track.name(), outcome, tally, repaired, review));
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
        return new BlockOutputStream() {
            @Override
            public void write(byte[] bytes, int offset, int length) throws IOException {
                first.write(bytes, offset, length);
                second.write(bytes, offset, length);
            }
        };
    }
}
