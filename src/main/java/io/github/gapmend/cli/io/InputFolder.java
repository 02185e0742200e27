package io.github.gapmend.cli.io;

import io.github.gapmend.cli.io.SkippedFiles.Reason;
import io.github.gapmend.file.container.FileNames;
import io.github.gapmend.file.ffmpeg.Ffmpeg;
import io.github.gapmend.file.ffmpeg.OutputFormat;
import java.io.IOException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Lists the recordings in and below a folder, in the order of their names. */
final class InputFolder {
    private final List<Input> inputs = new ArrayList<>();
    private final boolean hasFfmpeg = Ffmpeg.isAvailable();
    private final SkippedFiles skipped;
    private final @Nullable Path outputFolder;

    private InputFolder(Path folder, @Nullable Path outputFolder) {
        skipped = new SkippedFiles(folder);
        this.outputFolder = outputFolder;
    }

    /** Leaves out the output folder. A folder without recordings gives one input, with that fault. */
    static List<Input> list(Path folder, @Nullable Path outputFolder) {
        InputFolder listing = new InputFolder(folder, outputFolder);
        listing.addFolder(folder, Path.of(""));
        if (!listing.inputs.isEmpty()) {
            return listing.inputs;
        }
        String skipped = listing.skipped.isEmpty() ? "" : "; " + listing.skipped;
        return List.of(new Input(folder, folder, "there are no audio files in this folder" + skipped));
    }

    private void addFolder(Path folder, Path relativePath) {
        List<Path> entries = new ArrayList<>();
        try (DirectoryStream<Path> listing = Files.newDirectoryStream(folder)) {
            listing.forEach(entries::add);
        } catch (IOException | DirectoryIteratorException e) {
            inputs.add(new Input(folder, relativePath, Messages.cause(e)));
        }
        entries.sort(null);
        for (Path entry : entries) {
            add(entry, relativePath.resolve(entry.getFileName()));
        }
    }

    private void add(Path entry, Path relativePath) {
        String name = entry.getFileName().toString();
        // Hidden files include the "._NAME.wav" in which macOS keeps attributes.
        if (name.startsWith(".")) {
            skipped.add(Reason.HIDDEN);
        } else if (Files.isDirectory(entry, LinkOption.NOFOLLOW_LINKS)) {
            if (outputFolder == null || !Outputs.identity(entry).equals(Outputs.identity(outputFolder))) {
                addFolder(entry, relativePath);
            }
        } else if (!Files.isRegularFile(entry)) {
            skipped.add(Reason.NO_FILE);
        } else if (FileNames.isAudio(entry) || (hasFfmpeg && OutputFormat.isMedia(entry))) {
            inputs.add(new Input(entry, relativePath, null, skipped, null, 1));
        } else if (!name.endsWith(".gaps.txt")) {
            skipped.add(OutputFormat.isMedia(entry) ? Reason.NEEDS_FFMPEG : Reason.OTHER_NAME);
        }
    }
}
