package io.github.gapmend.cli.io;

import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.concurrent.ThreadLocalRandom;

/** An output under a temporary name. It is removed on closing, or on Ctrl-C, unless it was renamed. */
public final class PendingFile implements Closeable {
    private static final PartFiles PARTS = PartFiles.removedOnExit();

    private final Path target;
    private final Path temporary;
    private final FileChannel channel;

    private PendingFile(Path target, Path temporary) throws IOException {
        this.target = target;
        this.temporary = temporary;
        channel = PARTS.create(temporary);
    }

    /** Starts a file in the target's own folder, since only a rename within a file system is atomic. */
    public static PendingFile beside(Path target) throws IOException {
        String name = ".gapmend-" + Long.toHexString(ThreadLocalRandom.current().nextLong()) + ".part";
        try {
            Path folder = target.getParent();
            if (folder != null && !Files.isDirectory(folder)) {
                Files.createDirectories(folder);
            }
            return new PendingFile(target, target.resolveSibling(name));
        } catch (IOException e) {
            throw NamedOutput.failure(target.toString(), e);
        }
    }

    public Path target() {
        return target;
    }

    public Path temporary() {
        return temporary;
    }

    public FileChannel channel() {
        return channel;
    }

    public OutputStream stream() {
        return new NamedOutput(Channels.newOutputStream(channel), target.toString());
    }

    void rename(boolean replace) throws IOException {
        try {
            if (replace && Files.exists(target)) {
                // The old file must not go before the new one is on the disk.
                channel.force(false);
                channel.close();
                PARTS.rename(temporary, target, StandardCopyOption.ATOMIC_MOVE);
            } else {
                channel.close();
                PARTS.rename(temporary, target);
            }
        } catch (IOException e) {
            throw NamedOutput.failure(target.toString(), e);
        }
    }

    @Override
    public void close() throws IOException {
        try {
            channel.close();
        } finally {
            PARTS.removeIfUnfinished(temporary);
        }
    }
}
