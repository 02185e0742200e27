package io.github.gapmend.cli.io;

import io.github.gapmend.report.Words;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;

/** Counts what a run leaves out of one folder, by the reason. Any thread may call it. */
public final class SkippedFiles {
    enum Reason {
        NEEDS_FFMPEG("for which ffmpeg is needed on the PATH"),
        NO_AUDIO("without an audio track"),
        OTHER_NAME("not named as audio or video"),
        HIDDEN("hidden"),
        NO_FILE("not a regular file or folder");

        private final String words;

        Reason(String words) {
            this.words = words;
        }
    }

    private final Path folder;
    private final Map<Reason, Integer> counts = new EnumMap<>(Reason.class);

    SkippedFiles(Path folder) {
        this.folder = folder;
    }

    /** Prints a line for each folder of a finished run in which something was skipped. */
    public static void report(List<Input> inputs, Messages messages) {
        inputs.stream()
                .map(Input::skipped)
                .filter(Objects::nonNull)
                .distinct()
                .filter(skipped -> !skipped.isEmpty())
                .forEach(skipped -> messages.problem(skipped.folder.toString(), skipped.toString()));
    }

    synchronized void add(Reason reason) {
        counts.merge(reason, 1, Integer::sum);
    }

    synchronized boolean isEmpty() {
        return counts.isEmpty();
    }

    /** Returns "skipped 3 files: 2 not named as audio or video, 1 hidden". */
    @Override
    public synchronized String toString() {
        int total = counts.values().stream().mapToInt(Integer::intValue).sum();
        return counts.entrySet().stream()
                .map(count -> count.getValue() + " " + count.getKey().words)
                .collect(Collectors.joining(", ", "skipped " + Words.count(total, "file") + ": ", ""));
    }
}
