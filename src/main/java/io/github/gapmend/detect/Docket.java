package io.github.gapmend.detect;

import java.util.ArrayList;
import java.util.List;

/** The closed runs that wait for the sound after them. It reuses their objects. */
final class Docket {
    private final List<Run> runs = new ArrayList<>();
    private int size;

    int size() {
        return size;
    }

    Run get(int index) {
        return runs.get(index);
    }

    /** Adds a copy of a run. */
    void add(Run run) {
        if (size == runs.size()) {
            runs.add(new Run());
        }
        runs.get(size++).copy(run);
    }

    /** Removes a run, which stays readable until the next is added. */
    void remove(Run run) {
        if (runs.remove(run)) {
            runs.add(run);
            size--;
        }
    }
}
