package io.github.gapmend.cli.job;

import io.github.gapmend.cli.io.Input;
import io.github.gapmend.file.Recording;
import io.github.gapmend.file.label.Label;
import io.github.gapmend.model.RepairListener;
import io.github.gapmend.report.Tally;
import io.github.gapmend.retime.TimeMap;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The repair of one audio track, with its line of output and its entry in the report. */
final class TrackRepair implements Closeable {
    private final Repairer repairer;
    private final RepairTask task;
    private final Input track;
    private final FileJob job;
    private final @Nullable ReportCollector collector;

    TrackRepair(Repairer repairer, RepairTask task, Input track, Recording recording) throws IOException {
        this.repairer = repairer;
        this.task = task;
        this.track = track;
        List<Label> labels = repairer.markers().labels(track, recording, repairer.settings());
        job = new FileJob(track, recording, labels, repairer.retime(), repairer.messages());
        job.fillOnThreads(repairer.threads());
        ReportFile report = repairer.report();
        collector = report == null ? null : new ReportCollector(report, task, track, recording, labels);
    }

    /** Writes the whole file, with its header and all that follows the samples. */
    void copy(OutputStream out) throws IOException {
        job.copy(repairer.settings(), listener(), collector == null ? out : collector.tee(out, true));
    }

    void writeSamples(OutputStream out) throws IOException {
        job.writeSamples(repairer.settings(), listener(), collector == null ? out : collector.tee(out, false));
    }

    private RepairListener listener() {
        return collector == null ? RepairListener.NONE : collector.log();
    }

    /** Returns what has been repaired so far. */
    Tally tally() {
        return job.tally();
    }

    TimeMap timeMap() {
        return job.timeMap();
    }

    /** Tells the user, once the output has its name. */
    void announce() {
        repairer.hints().add(job.tally());
        repairer.messages().result(track.name() + " -> " + task.outputName() + ": " + outcome(job.tally()));
        if (collector != null) {
            collector.addToPage(outcome(job.tally()), job.tally(), timeMap(), repairer.messages());
        }
    }

    private String outcome(Tally tally) {
        if (!repairer.settings().enabled()) {
            return "copied, since repair is not enabled";
        }
        return tally.isEmpty() ? "no gaps" : "repaired " + tally;
    }

    @Override
    public void close() throws IOException {
        if (collector != null) {
            collector.close();
        }
    }
}
