package io.github.gapmend.cli.job;

import io.github.gapmend.cli.io.Input;
import io.github.gapmend.file.container.FileNames;
import io.github.gapmend.report.html.Review;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParseResult;

/** Writes the command that repeats a repair with the labels that were saved from its report. */
public final class ReviewCommand {
    // These name files or choose the gaps. All other flags shape the repair, and are repeated.
    private static final Set<String> REPLACED = Set.of(("--output --out-dir --force --report --jobs --gap --labels "
                    + "--detect --find --sensitivity --region-names --enabled")
            .split(" "));

    private final List<String> flags = new ArrayList<>();

    public ReviewCommand(ParseResult run) {
        for (OptionSpec option : run.matchedOptionsSet()) {
            String name = option.longestName();
            if (!REPLACED.contains(name)) {
                flags.add(
                        option.arity().max() == 0
                                ? name
                                : name + "=" + option.originalStringValues().get(0));
            }
        }
    }

    Review of(Input track, Path output, boolean mayHaveCues) {
        String labelFile = track.isStandard()
                ? "reviewed.txt"
                : FileNames.withExtension(track.path(), "reviewed.txt")
                        .getFileName()
                        .toString()
                        // Browsers rename a download that holds these.
                        .replaceAll("^[-.\\s]|[^\\p{L}\\p{N} ._-]", "_");
        List<String> words = new ArrayList<>(List.of("gapmend", "repair", argument(track.path())));
        words.addAll(List.of("--labels", labelFile, "--no-detect"));
        if (mayHaveCues) {
            words.add("--region-names=");
        }
        words.addAll(flags);
        words.addAll(List.of("-o", argument(output), "--force"));
        String command = words.stream().map(ReviewCommand::quoted).collect(Collectors.joining(" "));
        return new Review(labelFile, command, track.listedTrack());
    }

    private static String argument(Path path) {
        boolean likeAFlag = path.toString().startsWith("-") && !path.equals(Input.STANDARD);
        return (likeAFlag ? Path.of(".").resolve(path) : path).toString();
    }

    private static String quoted(String word) {
        if (word.matches("[\\w./=,:-]+")) {
            return word;
        }
        return File.separatorChar == '\\' ? '"' + word + '"' : "'" + word.replace("'", "'\\''") + "'";
    }
}
