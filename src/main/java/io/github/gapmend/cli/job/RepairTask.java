package io.github.gapmend.cli.job;

import io.github.gapmend.cli.io.Input;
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

    String outputName() {
        return writesStandardOutput() ? "standard output" : output.toString();
    }
}
