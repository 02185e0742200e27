package io.github.gapmend.cli.job;

import io.github.gapmend.cli.io.ExitCode;
import io.github.gapmend.cli.io.Input;
import io.github.gapmend.cli.io.MarkerOptions;
import io.github.gapmend.cli.io.Messages;
import io.github.gapmend.cli.io.NamedOutput;
import io.github.gapmend.cli.io.Outputs;
import io.github.gapmend.cli.io.PendingFile;
import io.github.gapmend.cli.io.Terminal;
import io.github.gapmend.file.Recording;
import io.github.gapmend.file.container.FileNames;
import io.github.gapmend.file.ffmpeg.Ffmpeg;
import io.github.gapmend.file.ffmpeg.MediaFile;
import io.github.gapmend.file.ffmpeg.OutputFormat;
import io.github.gapmend.model.Settings;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Repairs files, each on the given number of threads, and prints a line on each. */
public record Repairer(
        Settings settings,
        MarkerOptions markers,
        boolean retime,
        boolean fixHeader,
        int threads,
        Outputs outputs,
        Terminal terminal,
        Messages messages,
        Hints hints,
        @Nullable ReportFile report) {
    /** Returns the same for a job with messages of its own. */
    public Repairer with(Messages jobMessages) {
        return new Repairer(
                settings, markers, retime, fixHeader, threads, outputs, terminal, jobMessages, hints, report);
    }

    /** Returns the exit code. */
    public int repair(RepairTask task) {
        try {
            List<Input> tracks = markers.tracks(task.input(), task.wavWillDo());
            if (!tracks.isEmpty()) {
                repair(task, tracks);
            }
            return ExitCode.OK;
        } catch (IOException | RuntimeException | OutOfMemoryError e) {
            return fail(task, e);
        }
    }

    public int fail(RepairTask task, Throwable failure) {
        messages.problem(task.input().name(), Messages.cause(failure));
        ReportFile page = report;
        if (page != null) {
            messages.inTurn(() -> page.page().addFailure(task.input().name(), Messages.cause(failure)));
        }
        return ExitCode.FAILED;
    }

    private void repair(RepairTask task, List<Input> tracks) throws IOException {
        MediaFile media = tracks.get(0).media();
        if (media != null && !task.writesStandardOutput()) {
            try (MediaRepair repair = new MediaRepair(this, task)) {
                repair.repair(media, tracks);
            }
            return;
        }
        Input track = requireOne(tracks, task.outputName());
        try (Recording recording = track.open(terminal.in())) {
            if (asksForAnotherFormat(task, recording)) {
                try (MediaRepair repair = new MediaRepair(this, task)) {
                    repair.convert(track, recording);
                }
            } else {
                copy(task, track, recording);
            }
        }
    }

    static Input requireOne(List<Input> tracks, String outputName) throws IOException {
        if (tracks.size() > 1) {
            throw new IOException("it has " + tracks.size() + " audio tracks, and " + outputName
                    + " holds one; pick it with --track");
        }
        return tracks.get(0);
    }

    /** A name that was already wrong on the input is the user's to keep. */
    private static boolean asksForAnotherFormat(RepairTask task, Recording recording) throws IOException {
        String extension = FileNames.extension(task.output());
        List<String> ownExtensions = recording.container().extensions();
        boolean kept = recording.canBeReadAgain()
                && extension.equals(FileNames.extension(task.input().path()));
        if (kept || OutputFormat.named(task.output()).isEmpty() || ownExtensions.contains(extension)) {
            return false;
        }
        if (!Ffmpeg.isAvailable()) {
            throw new IOException("writing ." + extension + " needs ffmpeg on the PATH; without it, name the output ."
                    + ownExtensions.get(0));
        }
        return true;
    }

    private void copy(RepairTask task, Input track, Recording recording) throws IOException {
        if (retime && task.writesStandardOutput() && recording.statesLengths()) {
            throw new IOException(
                    "--retime changes the length in its header, which a pipe cannot take back; use -o FILE");
        }
        try (TrackRepair repair = new TrackRepair(this, task, track, recording);
                PendingFile file = task.writesStandardOutput() ? null : outputs.begin(task.output())) {
            repair.copy(file == null ? new NamedOutput(terminal.out(), task.outputName()) : file.stream());
            if (file != null) {
                recording.completeCopy(file.channel(), fixHeader, repair.timeMap()::toOutput);
                outputs.commit(file);
            }
            // Between two pipes a header without lengths is usual.
            if (recording.lacksLengths()
                    && !fixHeader
                    && (file == null || repair.tally().removedFrames() == 0)
                    && (file != null || recording.canBeReadAgain())) {
                messages.problem(
                        track.name(),
                        "its header has no length, and some programs will not open it or the copy; "
                                + "--fix-header writes the length into the copy");
            }
            repair.announce();
        }
    }
}
