package io.github.gapmend.cli.io;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Decides what a run may write: never an input, never one name twice, and an existing file only when forced. */
public final class Outputs {
    public static final String FORCE_HELP = "Replace existing outputs. An input is never replaced.";

    private final boolean force;
    private final Map<Object, String> protectedFiles = new HashMap<>();
    private final Map<Path, String> claims = new HashMap<>();

    private Outputs(boolean force) {
        this.force = force;
    }

    /** Returns the rules for a run that reads these recordings and their label files. */
    public static Outputs protecting(List<Input> inputs, MarkerOptions markers, boolean force) {
        Outputs outputs = new Outputs(force);
        for (Input input : inputs) {
            outputs.protect(input.isStandard() ? Path.of("/dev/stdin") : input.path(), "");
            markers.labelFileOf(input).ifPresent(file -> outputs.protect(file, " (it marks " + input.name() + ")"));
        }
        return outputs;
    }

    /** Returns what is equal for all the names and links of one file. */
    static Object identity(Path path) {
        try {
            Object key = Files.readAttributes(path, BasicFileAttributes.class).fileKey();
            return key != null ? key : path.toRealPath();
        } catch (IOException e) {
            return path.toAbsolutePath().normalize();
        }
    }

    private void protect(Path input, String role) {
        protectedFiles.put(identity(input), "is an input" + role + ", and inputs are never overwritten");
    }

    /** Refuses "take.wav -o - &gt;&gt; take.wav", which would read its own output until the disk is full. */
    public synchronized void checkStandardOutput(Terminal terminal) throws IOException {
        Path file = terminal.outFile();
        String reason = file != null && Files.isRegularFile(file) ? protectedFiles.get(identity(file)) : null;
        if (reason != null) {
            throw new IOException("standard output " + reason);
        }
    }

    /** Reserves a name. Claiming all names first lets the same input win whatever the order in which jobs finish. */
    public synchronized void claim(Path output, String source) throws IOException {
        String earlier = claims.putIfAbsent(output.toAbsolutePath().normalize(), source);
        if (earlier != null) {
            throw new IOException(output + " is already taken by " + earlier);
        }
    }

    public synchronized void check(Path output) throws IOException {
        if (!Files.exists(output, LinkOption.NOFOLLOW_LINKS)) {
            return;
        }
        String reason = protectedFiles.get(identity(output));
        if (reason != null) {
            throw new IOException(output + " " + reason);
        }
        if (Files.isDirectory(output)) {
            throw new IOException(output + " is a folder");
        }
        if (!Files.isRegularFile(output)) {
            throw new IOException(output + " is not a regular file; for a pipe or a device use -o -");
        }
        if (!force) {
            throw new IOException(output + " exists; --force replaces it");
        }
    }

    public PendingFile begin(Path output) throws IOException {
        check(output);
        return PendingFile.beside(output);
    }

    /** Gives a finished file its name. Checking again catches names that differ only in case or by a link. */
    public synchronized void commit(PendingFile file) throws IOException {
        check(file.target());
        file.rename(force);
        protectedFiles.put(identity(file.target()), "has just been written from another input");
    }
}
