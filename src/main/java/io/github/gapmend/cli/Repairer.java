package io.github.gapmend.cli;

import io.github.gapmend.file.Recording;
import io.github.gapmend.model.Repair;
import io.github.gapmend.model.RepairListener;
import io.github.gapmend.model.Settings;
import io.github.gapmend.report.Tally;
import java.io.IOException;
import java.nio.file.Path;

/** Repairs one file at a time on each thread that calls it, and prints a line on each. */
record Repairer(Settings settings, MarkerOptions markers, Outputs outputs, Terminal terminal, Messages messages) {
    /** Returns whether the output was written. */
    boolean repair(Input input, Path output) {
        try (Recording recording = input.open(terminal.in())) {
            Pass pass = new Pass(input, recording, markers.labels(input, recording, settings), messages);
            Tally tally = new Tally(recording.format().getFrameRate());
            RepairListener listener = new RepairListener() {
                @Override
                public void repaired(Repair repair) {
                    tally.add(repair);
                }
            };
            String outputName = output.equals(Input.STANDARD) ? "standard output" : output.toString();
            if (output.equals(Input.STANDARD)) {
                pass.run(settings, listener, new NamedOutput(terminal.out(), outputName));
            } else {
                try (PendingFile file = outputs.begin(output)) {
                    pass.run(settings, listener, file.stream());
                    recording.completeCopy(file.channel());
                    outputs.commit(file);
                }
            }
            messages.result(input.name() + " -> " + outputName + ": " + outcome(tally));
            return true;
        } catch (IOException | RuntimeException | OutOfMemoryError e) {
            return fail(input, e);
        }
    }

    boolean fail(Input input, Throwable failure) {
        messages.problem(input.name(), Messages.cause(failure));
        return false;
    }

    private String outcome(Tally tally) {
        if (!settings.enabled()) {
            return "copied, since repair is not enabled";
        }
        return tally.isEmpty() ? "no gaps" : "repaired " + tally;
    }
}
