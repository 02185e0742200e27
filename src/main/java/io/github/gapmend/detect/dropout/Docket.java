package io.github.gapmend.detect.dropout;

import io.github.gapmend.model.Channels;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** The closed runs that wait for the sound after them. It reuses their objects. */
final class Docket {
    private final List<Run> runs = new ArrayList<>();
    private final Scale scale;
    private int size;

    Docket(Scale scale) {
        this.scale = scale;
    }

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

    /** The same run may show its cut better in another channel, or at the ends of a smear around it. */
    boolean hasTwinInDoubt(Run run) {
        for (int i = 0; i < size; i++) {
            Run other = runs.get(i);
            if (other.dismissal == null && (encloses(other, run) || areTwins(run, other))) {
                return true;
            }
        }
        return false;
    }

    /** Removes the copies of a run, and the core of a smear, from the channels given. Returns their channels and its own. */
    int[] removeTwins(Run run, Channels among) {
        IntStream.Builder channels = IntStream.builder().add(run.channel);
        for (int i = size - 1; i >= 0; i--) {
            Run other = runs.get(i);
            if ((areTwins(run, other) || (run.dismissal == null && encloses(run, other)))
                    && among.contains(other.channel)) {
                channels.add(other.channel);
                remove(other);
            }
        }
        return channels.build().distinct().toArray();
    }

    private static boolean encloses(Run smear, Run core) {
        return !smear.isConstant() && core.isConstant() && smear.start <= core.start && smear.end >= core.end;
    }

    private boolean areTwins(Run run, Run other) {
        long slack = Math.min(run.frames() / 4, scale.settlingFrames);
        return other.channel != run.channel
                && other.isConstant() == run.isConstant()
                && Math.abs(other.start - run.start) <= slack
                && Math.abs(other.end - run.end) <= slack;
    }
}
