package io.github.gapmend.cli.job;

import io.github.gapmend.cli.io.Input;
import io.github.gapmend.file.container.Container;
import io.github.gapmend.file.container.FileNames;
import io.github.gapmend.file.ffmpeg.OutputFormat;
import java.nio.file.Path;

/**
 * A recording to repair, and where the result goes.
 *
 * @param place its position among the inputs
 */
public record RepairTask(int place, Input input, Path output) {
    public boolean writesStandardOutput() {
        return output.equals(Input.STANDARD);
    }

    /** Returns whether the output's name allows a WAV file, which is all that a provider on the classpath can give. */
    boolean wavWillDo() {
        return OutputFormat.named(output).isEmpty()
                || Container.WAV.extensions().contains(FileNames.extension(output));
    }

    String outputName() {
        return writesStandardOutput() ? "standard output" : output.toString();
    }
}
