package io.github.gapmend.cli;

import java.nio.file.Path;

/**
 * A recording to repair, and where the result goes.
 *
 * @param place its position among the inputs
 */
record Job(int place, Input input, Path output) {
    boolean writesStandardOutput() {
        return output.equals(Input.STANDARD);
    }

    String outputName() {
        return writesStandardOutput() ? "standard output" : output.toString();
    }
}
