package io.github.gapmend.cli.job;

import io.github.gapmend.cli.io.MarkerOptions;
import io.github.gapmend.cli.io.Messages;
import io.github.gapmend.cli.io.NamedOutput;
import io.github.gapmend.cli.io.Outputs;
import io.github.gapmend.cli.io.PendingFile;
import io.github.gapmend.cli.io.Terminal;
import io.github.gapmend.file.Recording;
import io.github.gapmend.file.container.Container;
import io.github.gapmend.file.container.FileNames;
import io.github.gapmend.file.label.Label;
import io.github.gapmend.model.RepairListener;
import io.github.gapmend.model.Settings;
import io.github.gapmend.report.Tally;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Repairs one file at a time on each thread that calls it, and prints a line on each. */
public record Repairer(
        Settings settings,
        MarkerOptions markers,
        boolean retime,
        boolean fixHeader,
        Outputs outputs,
        Terminal terminal,
        Messages messages,
        Hints hints,
        @Nullable ReportFile report) {
    /** Returns whether the output was written. */
    public boolean repair(RepairTask task) {
        try (Recording recording = task.input().open(terminal.in())) {
            requireMatchingExtension(task, recording);
            if (retime && task.writesStandardOutput() && recording.statesLengths()) {
                throw new IOException(
                        "--retime changes the length in its header, which a pipe cannot take back; use -o FILE");
            }
            repair(task, recording, markers.labels(task.input(), recording, settings));
            return true;
        } catch (IOException | RuntimeException | OutOfMemoryError e) {
            return fail(task, e);
        }
    }

    public boolean fail(RepairTask task, Throwable failure) {
        messages.problem(task.input().name(), Messages.cause(failure));
        if (report != null) {
            report.page().add(task.place(), task.input().name(), Messages.cause(failure), true);
        }
        return false;
    }

    private void repair(RepairTask task, Recording recording, List<Label> labels) throws IOException {
        try (PendingFile file = task.writesStandardOutput() ? null : outputs.begin(task.output());
                ReportCollector collector =
                        report == null ? null : new ReportCollector(report, task, recording, labels)) {
            OutputStream out = file == null ? new NamedOutput(terminal.out(), task.outputName()) : file.stream();
            FileJob fileJob = new FileJob(task.input(), recording, labels, retime, messages);
            Tally tally = collector == null
                    ? fileJob.copy(settings, RepairListener.NONE, out)
                    : fileJob.copy(settings, collector.log(), collector.tee(out));
            if (file != null) {
                recording.completeCopy(file.channel(), fixHeader, fileJob.timeMap()::toOutput);
                outputs.commit(file);
            }
            // Between two pipes a header without lengths is usual.
            if (recording.lacksLengths()
                    && !fixHeader
                    && (file == null || tally.removedFrames() == 0)
                    && (file != null || recording.canBeReadAgain())) {
                messages.problem(
                        task.input().name(),
                        "its header has no length, and some programs will not open it or the copy; "
                                + "--fix-header writes the length into the copy");
            }
            hints.add(tally);
            messages.result(task.input().name() + " -> " + task.outputName() + ": " + outcome(tally));
            if (collector != null) {
                collector.addToPage(outcome(tally), tally, fileJob.timeMap());
            }
        }
    }

    /** People expect "-o take.flac" to convert. A name that was already wrong on the input is theirs to keep. */
    private static void requireMatchingExtension(RepairTask task, Recording recording) throws IOException {
        String extension = FileNames.extension(task.output());
        Container container = recording.container();
        boolean kept = recording.canBeReadAgain()
                && extension.equals(FileNames.extension(task.input().path()));
        if (!kept && FileNames.isAudio(task.output()) && !container.extensions().contains(extension)) {
            throw new IOException("the output would be " + container + ", since repair does not convert; name it ."
                    + container.extensions().get(0) + " instead of ." + extension);
        }
    }

    private String outcome(Tally tally) {
        if (!settings.enabled()) {
            return "copied, since repair is not enabled";
        }
        return tally.isEmpty() ? "no gaps" : "repaired " + tally;
    }
}
