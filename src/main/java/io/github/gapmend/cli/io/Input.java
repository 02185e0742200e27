package io.github.gapmend.cli.io;

import io.github.gapmend.file.Recording;
import io.github.gapmend.file.container.FileNames;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A recording that the command line names.
 *
 * @param relativePath its place under an output folder
 * @param fault why it stands for nothing that can be read, as with a folder that holds no audio
 */
public record Input(Path path, Path relativePath, @Nullable String fault) {
    /** Stands for standard input or output. */
    public static final Path STANDARD = Path.of("-");

    public static final String HELP = "Audio files, folders, or - for standard input.";

    /** Returns the files among the arguments, and the audio files in and below the folders, but for one to be skipped. */
    public static List<Input> expand(List<Path> arguments, @Nullable Path skippedFolder) {
        List<Input> inputs = new ArrayList<>();
        for (Path argument : arguments) {
            if (argument.equals(STANDARD) || !Files.isDirectory(argument)) {
                Path name = argument.getFileName();
                inputs.add(new Input(argument, name == null ? argument : name, null));
            } else {
                int before = inputs.size();
                addFolder(argument, Path.of(""), skippedFolder, inputs);
                if (inputs.size() == before) {
                    inputs.add(new Input(argument, argument, "there are no audio files in this folder"));
                }
            }
        }
        return inputs;
    }

    private static void addFolder(Path folder, Path relativePath, @Nullable Path skippedFolder, List<Input> inputs) {
        List<Path> entries = new ArrayList<>();
        try (DirectoryStream<Path> listing = Files.newDirectoryStream(folder)) {
            listing.forEach(entries::add);
        } catch (IOException | DirectoryIteratorException e) {
            inputs.add(new Input(folder, relativePath, Messages.cause(e)));
        }
        entries.sort(null);
        for (Path entry : entries) {
            Path name = entry.getFileName();
            // Hidden files include the "._NAME.wav" in which macOS keeps attributes.
            if (name.toString().startsWith(".")) {
                continue;
            }
            if (Files.isDirectory(entry, LinkOption.NOFOLLOW_LINKS)) {
                if (skippedFolder == null || !Outputs.identity(entry).equals(Outputs.identity(skippedFolder))) {
                    addFolder(entry, relativePath.resolve(name), skippedFolder, inputs);
                }
            } else if (Files.isRegularFile(entry) && FileNames.isAudio(entry)) {
                inputs.add(new Input(entry, relativePath.resolve(name), null));
            }
        }
    }

    public boolean isStandard() {
        return path.equals(STANDARD);
    }

    public String name() {
        return isStandard() ? "standard input" : path.toString();
    }

    public Recording open(InputStream standardInput) throws IOException {
        if (fault != null) {
            throw new IOException(fault);
        }
        return isStandard() ? Recording.open(standardInput) : Recording.open(path);
    }
}
