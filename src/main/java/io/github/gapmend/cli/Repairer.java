package io.github.gapmend.cli;

import io.github.gapmend.file.Container;
import io.github.gapmend.file.FileNames;
import io.github.gapmend.file.Label;
import io.github.gapmend.file.Recording;
import io.github.gapmend.model.RepairListener;
import io.github.gapmend.model.Settings;
import io.github.gapmend.report.Tally;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Repairs one file at a time on each thread that calls it, and prints a line on each. */
record Repairer(
        Settings settings,
        MarkerOptions markers,
        Outputs outputs,
        Terminal terminal,
        Messages messages,
        @Nullable Report report) {
    /** Returns whether the output was written. */
    boolean repair(Job job) {
        try (Recording recording = job.input().open(terminal.in())) {
            requireHonestName(job, recording);
            repair(job, recording, markers.labels(job.input(), recording, settings));
            return true;
        } catch (IOException | RuntimeException | OutOfMemoryError e) {
            return fail(job, e);
        }
    }

    boolean fail(Job job, Throwable failure) {
        messages.problem(job.input().name(), Messages.cause(failure));
        if (report != null) {
            report.page().add(job.place(), job.input().name(), Messages.cause(failure), true);
        }
        return false;
    }

    private void repair(Job job, Recording recording, List<Label> labels) throws IOException {
        try (PendingFile file = job.writesStandardOutput() ? null : outputs.begin(job.output());
                ReportCollector witness = report == null ? null : new ReportCollector(report, job, recording, labels)) {
            OutputStream out = file == null ? new NamedOutput(terminal.out(), job.outputName()) : file.stream();
            FileJob pass = new FileJob(job.input(), recording, labels, messages);
            Tally tally = witness == null
                    ? pass.run(settings, RepairListener.NONE, out)
                    : pass.run(settings, witness.journal(), witness.watch(out));
            if (file != null) {
                recording.completeCopy(file.channel());
                outputs.commit(file);
                if (recording.isPipeWithoutLength()) {
                    messages.problem(
                            job.outputName(),
                            "like the pipe's, its header has no length, which some programs need; "
                                    + "ffmpeg or sox writes one in copying it");
                }
            }
            messages.result(job.input().name() + " -> " + job.outputName() + ": " + outcome(tally));
            if (witness != null) {
                witness.testify(outcome(tally), tally);
            }
        }
    }

    /** People expect "-o take.flac" to convert. A name that was already wrong on the input is theirs to keep. */
    private static void requireHonestName(Job job, Recording recording) throws IOException {
        String extension = FileNames.extension(job.output());
        Container container = recording.container();
        boolean kept = recording.canBeReadAgain()
                && extension.equals(FileNames.extension(job.input().path()));
        if (!kept && FileNames.isAudio(job.output()) && !container.extensions().contains(extension)) {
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
