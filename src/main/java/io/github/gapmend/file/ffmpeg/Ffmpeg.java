package io.github.gapmend.file.ffmpeg;

import java.io.File;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;

/** Finds ffmpeg and ffprobe, and starts them so that a file's name or content cannot reach anything but files. */
public final class Ffmpeg {
    /** Names the program. An empty value switches its use off. */
    public static final String PROPERTY = "gapmend.ffmpeg";

    private static final String SUFFIX = File.separatorChar == '\\' ? ".exe" : "";

    private Ffmpeg() {}

    /** Returns whether ffmpeg is named or on the PATH. One that is named wrongly fails when it is started. */
    public static boolean isAvailable() {
        return program().isPresent();
    }

    private static Optional<String> program() {
        String named = System.getProperty(PROPERTY);
        if (named == null) {
            return onPath("ffmpeg");
        }
        return named.isEmpty() ? Optional.empty() : onPath(named).or(() -> Optional.of(named));
    }

    /** Skips relative entries, so that a program among the recordings is never run. */
    private static Optional<String> onPath(String name) {
        for (String folder : Objects.toString(System.getenv("PATH"), "").split(File.pathSeparator, -1)) {
            File file = new File(folder, name + SUFFIX);
            if (new File(folder).isAbsolute() && new File(name).getParent() == null && isProgram(file)) {
                return Optional.of(file.getPath());
            }
        }
        return Optional.empty();
    }

    private static boolean isProgram(File file) {
        return file.isFile() && file.canExecute();
    }

    private static File requireProgram() throws IOException {
        File program = new File(program().orElseThrow(() -> new IOException("ffmpeg is not on the PATH")));
        if (!isProgram(program)) {
            throw new IOException(PROPERTY + " names " + program + ", which is not a program");
        }
        return program.getAbsoluteFile();
    }

    /**
     * Starts ffmpeg.
     *
     * @param sideChannel is offered each line of standard error, and returns true if it was data and no error
     * @param atEnd is told when standard error ends
     */
    static ChildProcess start(List<String> arguments, Predicate<String> sideChannel, Runnable atEnd)
            throws IOException {
        List<String> command = new ArrayList<>(List.of(requireProgram().getPath(), "-nostdin", "-v", "repeat+error"));
        command.addAll(arguments);
        return ChildProcess.start("ffmpeg", command, sideChannel, atEnd);
    }

    static ChildProcess start(List<String> arguments) throws IOException {
        return start(arguments, line -> false, () -> {});
    }

    /** Runs the ffprobe that lies beside ffmpeg, or else on the PATH, and passes on each line that it prints. */
    static void probe(Path file, List<String> options, Consumer<String> lines) throws IOException {
        File beside = new File(requireProgram().getParentFile(), "ffprobe" + SUFFIX);
        String program = isProgram(beside)
                ? beside.getPath()
                : onPath("ffprobe")
                        .orElseThrow(() -> new IOException("ffprobe is neither beside ffmpeg nor on the PATH"));
        List<String> command = new ArrayList<>(List.of(program, "-v", "repeat+error"));
        command.addAll(options);
        command.addAll(input(file));
        try (ChildProcess process = ChildProcess.start("ffmpeg", command, line -> false, () -> {})) {
            process.readLines(lines);
            process.awaitSuccess();
        }
    }

    /** Returns the arguments that open a file. The whitelist also binds whatever the file refers to. */
    static List<String> input(Path file) throws IOException {
        return List.of("-protocol_whitelist", "file", "-i", url(file));
    }

    /** Returns a name that ffmpeg cannot take for an option or another protocol. */
    static String url(Path file) throws IOException {
        Path absolute = file.toAbsolutePath();
        if (canBeSpelled(absolute)) {
            return "file:" + absolute;
        }
        Path folder = Files.createTempDirectory("gapmend");
        folder.toFile().deleteOnExit();
        Path link = Files.createSymbolicLink(folder.resolve("link"), absolute);
        link.toFile().deleteOnExit();
        return "file:" + link;
    }

    /** Java passes arguments in the locale's encoding, in which a name from a folder listing may have no spelling. */
    private static boolean canBeSpelled(Path file) {
        try {
            return !SUFFIX.isEmpty()
                    || (Path.of(file.toString()).equals(file)
                            && Charset.defaultCharset().newEncoder().canEncode(file.toString()));
        } catch (InvalidPathException e) {
            return false;
        }
    }
}
