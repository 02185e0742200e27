package io.github.gapmend.cli;

import io.github.gapmend.cli.io.ExitCode;
import io.github.gapmend.cli.io.Input;
import io.github.gapmend.cli.io.MarkerOptions;
import io.github.gapmend.cli.io.Messages;
import io.github.gapmend.cli.io.NamedOutput;
import io.github.gapmend.cli.io.Outputs;
import io.github.gapmend.cli.io.PendingFile;
import io.github.gapmend.cli.io.Terminal;
import io.github.gapmend.cli.job.FileScanner;
import io.github.gapmend.cli.job.ParallelJobs;
import io.github.gapmend.file.container.FileNames;
import io.github.gapmend.file.ffmpeg.OutputFormat;
import io.github.gapmend.report.listing.JsonListing;
import io.github.gapmend.report.listing.LabelListing;
import io.github.gapmend.report.listing.Listing;
import io.github.gapmend.report.listing.TextListing;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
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

/** Lists the gaps that a repair would fill. */
@Command(
        name = "scan",
        description = "List the gaps that repair would fill, and change nothing.",
        customSynopsis = "gapmend scan [OPTIONS] FILE...",
        sortOptions = false,
        footerHeading = "%nExamples:%n",
        footer = {
            "  gapmend scan take.wav tapes",
            "  gapmend scan tapes -o gaps.json",
            "  gapmend scan take.wav --format labels -o labels.txt",
            "    edit the labels in Audacity, and then",
            "  gapmend repair take.wav --labels labels.txt --no-detect -o fixed.wav",
            "",
            "Exit code: 0 if all is clean, 1 if there are gaps, 2 if a file failed."
        })
@SuppressWarnings("NullAway.Init")
final class ScanCommand implements Callable<Integer> {
    @ParentCommand
    Main main;

    @Spec
    CommandSpec spec;

    @Parameters(arity = "1..*", paramLabel = "FILE", description = Input.HELP)
    List<Path> arguments;

    @Option(
            names = "--format",
            paramLabel = "NAME",
            order = 1,
            description = "text, json, or labels for Audacity. The default is json for -o NAME.json, and else text.")
    @Nullable
    String format;

    @Option(
            names = {"-o", "--output"},
            paramLabel = "FILE",
            converter = PathConverter.ForFile.class,
            order = 2,
            description = "Write the list here instead of to standard output.")
    @Nullable
    Path outputFile;

    @Option(names = "--force", order = 3, description = Outputs.FORCE_HELP)
    boolean force;

    @Option(names = "--suspects", order = 4, description = "Also list what looks like damage and is left alone.")
    boolean suspects;

    @Option(names = "--retime", order = 9, description = DetectionOptions.RETIME_HELP)
    boolean retime;

    @Mixin
    ParallelJobs jobs;

    @Mixin
    MarkerOptions markers;

    @Mixin
    DetectionOptions detection;

    @Override
    public Integer call() throws IOException, InterruptedException, ExecutionException {
        List<Input> inputs = Input.expand(arguments, null);
        markers.requireOneInput(inputs, spec.commandLine());
        Listing listing = listing(inputs.size());
        Outputs outputs = Outputs.protecting(inputs, markers, force);
        outputs.checkStandardOutput(main.terminal());
        if (outputFile == null || outputFile.equals(Input.STANDARD)) {
            return scan(inputs, listing, new NamedOutput(main.terminal().out(), "standard output"));
        }
        if (OutputFormat.isMedia(outputFile)) {
            throw new ParameterException(
                    spec.commandLine(), "scan writes a list, not " + outputFile + "; audio comes from repair");
        }
        try (PendingFile file = outputs.begin(outputFile)) {
            int exitCode = scan(inputs, listing, file.stream());
            // JSON says which file failed. Labels that stop halfway would pass for complete.
            if (exitCode != ExitCode.FAILED || inputs.size() > 1 || listing instanceof JsonListing) {
                outputs.commit(file);
            }
            return exitCode;
        }
    }

    private Listing listing(int inputCount) {
        String name = formatName();
        if (name.equals("labels") && inputCount > 1) {
            throw new ParameterException(spec.commandLine(), "--format labels takes one input");
        }
        return switch (name) {
            case "text" -> new TextListing();
            case "json" -> new JsonListing();
            case "labels" -> new LabelListing();
            default ->
                throw new ParameterException(
                        spec.commandLine(), "--format must be text, json or labels, not '" + format + "'");
        };
    }

    private String formatName() {
        if (format != null) {
            return format.toLowerCase(Locale.ROOT);
        }
        return outputFile != null && FileNames.extension(outputFile).equals("json") ? "json" : "text";
    }

    private int scan(List<Input> inputs, Listing listing, OutputStream out)
            throws InterruptedException, ExecutionException {
        CommandLine command = spec.commandLine();
        Terminal terminal = main.terminal();
        Messages messages = new Messages(command.getOut(), command.getErr(), terminal.errIsScreen());
        return new FileScanner(detection.settings(), markers, retime, suspects, terminal, listing, out)
                .scan(inputs, jobs, messages);
    }
}
