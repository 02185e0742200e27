package io.github.gapmend.cli.io;

import io.github.gapmend.report.Words;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.util.function.LongSupplier;

/** The lines that a command prints, and the line of progress that makes way for them. Any thread may call it. */
public final class Messages {
    // Faster than this is a flicker, and a run that is over sooner needs no progress.
    private static final long PROGRESS_INTERVAL_NANOS = 200_000_000;

    // A line that wraps cannot be overwritten, and terminals are at least 80 wide.
    private static final int PROGRESS_CHARS = 78;

    private final PrintWriter results;
    private final PrintWriter err;
    private final boolean showsProgress;
    private final LongSupplier nanoClock;
    private long progressNanos;
    private int progressChars;

    public Messages(PrintWriter results, PrintWriter err, boolean showsProgress) {
        this(results, err, showsProgress, System::nanoTime);
    }

    public Messages(PrintWriter results, PrintWriter err, boolean showsProgress, LongSupplier nanoClock) {
        this.nanoClock = nanoClock;
        progressNanos = nanoClock.getAsLong();
        this.results = results;
        this.err = err;
        this.showsProgress = showsProgress;
    }

    public synchronized void result(String line) {
        print(results, line);
    }

    public synchronized void problem(String subject, String cause) {
        print(err, "gapmend: " + subject + ": " + cause);
    }

    /** Prints advice on the whole run. */
    public synchronized void hint(String advice) {
        print(err, "gapmend: " + advice);
    }

    public Messages withoutProgress() {
        return new Messages(results, err, false);
    }

    public synchronized void progress(String line) {
        if (showsProgress && nanoClock.getAsLong() - progressNanos >= PROGRESS_INTERVAL_NANOS) {
            String shown = Words.printable(line.substring(0, Math.min(line.length(), PROGRESS_CHARS)));
            err.print("\r" + shown + " ".repeat(Math.max(0, progressChars - shown.length())));
            err.flush();
            progressChars = shown.length();
            progressNanos = nanoClock.getAsLong();
        }
    }

    public synchronized void clearProgress() {
        if (progressChars > 0) {
            err.print("\r" + " ".repeat(progressChars) + "\r");
            err.flush();
            progressChars = 0;
        }
    }

    private void print(PrintWriter writer, String line) {
        clearProgress();
        writer.println(Words.printable(line));
        writer.flush();
    }

    /** Returns why something failed, in words and without the file's name, which the JDK often gives instead. */
    public static String cause(Throwable failure) {
        if (failure instanceof UncheckedIOException unchecked && unchecked.getCause() != null) {
            return cause(unchecked.getCause());
        } else if (failure instanceof NoSuchFileException) {
            return "no such file or folder";
        } else if (failure instanceof AccessDeniedException) {
            return "permission denied";
        } else if (failure instanceof FileAlreadyExistsException exists) {
            return exists.getFile() + " is in the way";
        } else if (failure instanceof FileSystemException system && system.getReason() != null) {
            return system.getReason();
        } else if (failure instanceof InvalidPathException) {
            return "the name cannot be used on this system, or needs a UTF-8 locale such as LC_ALL=C.UTF-8";
        } else if (failure instanceof OutOfMemoryError) {
            return "out of memory; give Java more with -Xmx, or lower --history or --jobs";
        }
        String message = failure.getMessage();
        return failure instanceof IOException && message != null ? message : "internal error: " + failure;
    }
}
