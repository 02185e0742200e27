package io.github.gapmend.cli;

import io.github.gapmend.cli.io.ExitCode;
import io.github.gapmend.cli.io.Input;
import io.github.gapmend.cli.io.MarkerOptions;
import io.github.gapmend.cli.io.Messages;
import io.github.gapmend.cli.job.FileJob;
import io.github.gapmend.file.Recording;
import io.github.gapmend.file.label.Label;
import io.github.gapmend.model.RepairListener;
import io.github.gapmend.model.Settings;
import io.github.gapmend.report.Tally;
import io.github.gapmend.report.Words;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.DoubleConsumer;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;
import picocli.CommandLine.Spec;

/** Plays a recording as the plugin repairs it, or as it is. */
@Command(
        name = "play",
        description = "Play a recording with its gaps filled.",
        customSynopsis = "gapmend play [OPTIONS] FILE",
        sortOptions = false,
        footerHeading = "%nExamples:%n",
        footer = {"  gapmend play take.wav", "  gapmend play --bypass take.wav"})
@SuppressWarnings("NullAway.Init")
final class PlayCommand implements Callable<Integer> {
    @ParentCommand
    Main main;

    @Spec
    CommandSpec spec;

    @Parameters(paramLabel = "FILE", description = "A recording, or - for standard input.")
    Path file;

    @Option(names = "--bypass", order = 1, description = "Play it as it is, to compare.")
    boolean bypass;

    @Mixin
    MarkerOptions markers;

    @Mixin
    SettingsOptions settingsOptions;

    @Override
    public Integer call() {
        CommandLine command = spec.commandLine();
        Messages messages =
                new Messages(command.getOut(), command.getErr(), main.terminal().errIsScreen());
        Settings chosen = settingsOptions.settings();
        Settings settings =
                chosen.toBuilder().enabled(chosen.enabled() && !bypass).build();
        Input input = new Input(file, file, Files.isDirectory(file) ? "this is a folder; play takes one file" : null);
        try {
            play(markers.tracks(input, true).get(0), settings, messages);
            return ExitCode.OK;
        } catch (IOException e) {
            messages.problem(input.name(), Messages.cause(e));
            return ExitCode.FAILED;
        }
    }

    private void play(Input track, Settings settings, Messages messages) throws IOException {
        try (Recording recording = track.open(main.terminal().in())) {
            List<Label> labels = markers.labels(track, recording, settings);
            Tally tally =
                    play(new FileJob(track, recording, labels, false, messages.withoutProgress()), settings, messages);
            String outcome = tally.isEmpty() ? ", no gaps" : ", repaired " + tally;
            messages.result(track.name() + ": played" + (settings.enabled() ? outcome : " as it is"));
        }
    }

    private static Tally play(FileJob job, Settings settings, Messages messages) throws IOException {
        DoubleConsumer progress = seconds -> messages.progress(Words.clock(seconds) + ", " + job.tally());
        try (PlayDevice device = PlayDevice.open(job.format(), progress)) {
            Tally tally = job.writeSamples(settings, RepairListener.NONE, device);
            device.drain();
            return tally;
        }
    }
}
