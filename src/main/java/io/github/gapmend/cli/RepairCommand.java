package io.github.gapmend.cli;

import io.github.gapmend.cli.io.ExitCode;
import io.github.gapmend.cli.io.Input;
import io.github.gapmend.cli.io.MarkerOptions;
import io.github.gapmend.cli.io.Messages;
import io.github.gapmend.cli.io.Outputs;
import io.github.gapmend.cli.io.SkippedFiles;
import io.github.gapmend.cli.io.Terminal;
import io.github.gapmend.cli.job.Hints;
import io.github.gapmend.cli.job.ParallelJobs;
import io.github.gapmend.cli.job.RepairTask;
import io.github.gapmend.cli.job.Repairer;
import io.github.gapmend.cli.job.ReportFile;
import io.github.gapmend.cli.job.ReviewCommand;
import io.github.gapmend.file.Recording;
import io.github.gapmend.file.container.FileNames;
import io.github.gapmend.file.ffmpeg.OutputFormat;
import io.github.gapmend.model.Settings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;
import picocli.CommandLine.Spec;

/** Writes repaired copies of recordings. */
@Command(
        name = "repair",
        description = "Write copies of recordings with their gaps filled and all else kept.",
        customSynopsis = "gapmend repair [OPTIONS] (-o FILE | --out-dir DIR) FILE...",
        sortOptions = false,
        footerHeading = "%nExamples:%n",
        footer = {
            "  gapmend repair take.wav -o fixed.wav --report fixed.html",
            "  gapmend repair take.wav -o fixed.wav --no-detect --gap 1:15.5-1:15.62",
            "  gapmend repair tapes --out-dir fixed",
            "  gapmend repair talk.mp4 -o fixed.mp4      (needs ffmpeg)",
            "",
            "Exit code: 0 if every file was written, 2 if not."
        })
@SuppressWarnings("NullAway.Init")
final class RepairCommand implements Callable<Integer> {
    @ParentCommand
    Main main;

    @Spec
    CommandSpec spec;

    @Parameters(arity = "1..*", paramLabel = "FILE", description = Input.HELP)
    List<Path> arguments;

    @Option(
            names = {"-o", "--output"},
            paramLabel = "FILE",
            converter = PathConverter.ForFile.class,
            order = 1,
            description = "The output for one input, or - for standard output.")
    @Nullable
    Path outputFile;

    @Option(
            names = "--out-dir",
            paramLabel = "DIR",
            order = 2,
            description = "The folder for outputs, which keep their inputs' names.")
    @Nullable
    Path outputFolder;

    @Option(names = "--force", order = 3, description = Outputs.FORCE_HELP)
    boolean force;

    @Option(
            names = "--report",
            paramLabel = "FILE",
            converter = PathConverter.ForFile.class,
            order = 4,
            description = "Write a web page on which to see, hear and overrule each repair.")
    @Nullable
    Path reportFile;

    @Mixin
    ParallelJobs jobs;

    @Option(
            names = "--fix-header",
            order = 6,
            description = "Write the true length into a header that has none, or promises too much.")
    boolean fixHeader;

    @Option(names = "--retime", order = 9, description = DetectionOptions.RETIME_HELP)
    boolean retime;

    @Mixin
    MarkerOptions markers;

    @Mixin
    SettingsOptions settingsOptions;

    @Override
    public Integer call() throws IOException, InterruptedException, ExecutionException {
        List<Input> inputs = Input.expand(arguments, outputFolder);
        checkUsage(inputs);
        CommandLine command = spec.commandLine();
        Terminal terminal = main.terminal();
        Messages messages = new Messages(
                writesStandardOutput() ? command.getErr() : command.getOut(), command.getErr(), terminal.errIsScreen());
        Settings settings = settingsOptions.settings();
        Outputs outputs = Outputs.protecting(inputs, markers, force);
        outputs.checkStandardOutput(terminal);
        try (ReportFile report = reportFile == null
                ? null
                : new ReportFile(reportFile, outputs, new ReviewCommand(command.getParseResult()))) {
            Hints hints = new Hints();
            Repairer repairer = new Repairer(
                    settings,
                    markers,
                    retime,
                    fixHeader,
                    jobs.threadsAJob(inputs.size()),
                    outputs,
                    terminal,
                    messages,
                    hints,
                    report);
            int[] exitCodes = jobs.run(plan(inputs, outputs, repairer), messages);
            hints.print(messages);
            // A page of nothing but failures would only stand in the way of the next try.
            if (report != null && IntStream.of(exitCodes).anyMatch(code -> code == ExitCode.OK)) {
                report.write();
            }
            SkippedFiles.report(inputs, messages);
            return IntStream.of(exitCodes).max().orElse(ExitCode.OK);
        }
    }

    private void checkUsage(List<Input> inputs) {
        boolean piped = inputs.stream().anyMatch(Input::isStandard);
        markers.requireOneInput(inputs, spec.commandLine());
        refuseIf(outputFile != null && outputFolder != null, "give -o or --out-dir, not both");
        refuseIf(piped && outputFolder != null, "standard input has no name to keep; use -o FILE");
        refuseIf(!piped && outputFile == null && outputFolder == null, "say where to write: -o FILE or --out-dir DIR");
        refuseIf(outputFile != null && inputs.size() > 1, "-o takes one input; for several use --out-dir DIR");
        refuseIf(
                outputFile != null && !writesStandardOutput() && Files.isDirectory(outputFile),
                outputFile + " is a folder; use --out-dir for that");
        refuseIf(
                writesStandardOutput() && main.terminal().outIsScreen(),
                "audio is not written to a terminal; use -o FILE or a pipe");
        refuseIf(
                reportFile != null && (reportFile.equals(Input.STANDARD) || OutputFormat.isMedia(reportFile)),
                "--report takes the name of a web page, such as report.html");
        refuseIf(fixHeader && writesStandardOutput(), "--fix-header needs a file to write to, not a pipe");
    }

    private void refuseIf(boolean wrong, String message) {
        if (wrong) {
            throw new ParameterException(spec.commandLine(), message);
        }
    }

    private boolean writesStandardOutput() {
        return outputFolder == null && (outputFile == null || outputFile.equals(Input.STANDARD));
    }

    /** Inputs that keep their names claim them first, so that a.wav does not lose its own to a decoded a.mp3. */
    private List<ToIntFunction<Messages>> plan(List<Input> inputs, Outputs outputs, Repairer repairer) {
        List<RepairTask> keeping = new ArrayList<>();
        List<RepairTask> renaming = new ArrayList<>();
        for (int place = 0; place < inputs.size(); place++) {
            Input input = inputs.get(place);
            RepairTask task = new RepairTask(place, input, outputOf(input));
            (task.output().endsWith(input.relativePath()) ? keeping : renaming).add(task);
        }
        keeping.addAll(renaming);
        SortedMap<Integer, ToIntFunction<Messages>> tasks = new TreeMap<>();
        for (RepairTask task : keeping) {
            tasks.put(task.place(), plan(task, outputs, repairer));
        }
        return new ArrayList<>(tasks.values());
    }

    private static ToIntFunction<Messages> plan(RepairTask task, Outputs outputs, Repairer repairer) {
        try {
            if (task.input().fault() == null && !task.writesStandardOutput()) {
                outputs.claim(task.output(), task.input().name());
            }
            return messages -> repairer.with(messages).repair(task);
        } catch (IOException e) {
            return messages -> repairer.with(messages).fail(task, e);
        }
    }

    private Path outputOf(Input input) {
        if (outputFolder == null) {
            return outputFile == null ? Input.STANDARD : outputFile;
        }
        Path output = outputFolder.resolve(input.relativePath());
        if (input.needsFfmpeg(true)) {
            return OutputFormat.isReadOnly(output) ? FileNames.withExtension(output, "flac") : output;
        }
        return Recording.needsDecoder(input.path()) ? FileNames.withExtension(output, "wav") : output;
    }
}
