package io.github.gapmend.cli.io;

import io.github.gapmend.file.ffmpeg.ChildProcess;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.CopyOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.HashSet;
import java.util.Set;

/**
 * The temporary files that Ctrl-C must remove. Jobs run on while the JVM shuts down, so from then on they are held here,
 * where they would start another file or miss their own.
 */
final class PartFiles {
    // File.deleteOnExit would keep every name for the length of the run.
    private final Set<Path> unfinished = new HashSet<>();
    private boolean abandoned;

    static PartFiles removedOnExit() {
        PartFiles files = new PartFiles();
        Runtime.getRuntime().addShutdownHook(new Thread(() -> {
            ChildProcess.stopAll();
            files.abandon();
        }));
        return files;
    }

    synchronized FileChannel create(Path path) throws IOException {
        holdIfAbandoned();
        // Files.createTempFile would make the output readable to its owner alone.
        FileChannel channel = FileChannel.open(
                path, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE, StandardOpenOption.READ);
        unfinished.add(path);
        return channel;
    }

    synchronized void rename(Path path, Path target, CopyOption... options) throws IOException {
        holdIfAbandoned();
        Files.move(path, target, options);
        unfinished.remove(path);
    }

    synchronized void removeIfUnfinished(Path path) throws IOException {
        if (unfinished.remove(path)) {
            Files.deleteIfExists(path);
        }
    }

    synchronized void abandon() {
        abandoned = true;
        unfinished.forEach(path -> path.toFile().delete());
    }

    private void holdIfAbandoned() throws InterruptedIOException {
        try {
            while (abandoned) {
                wait();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("the run was stopped");
        }
    }
}
