package io.github.gapmend.cli.io;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.util.concurrent.Executor;
import java.util.function.LongSupplier;

/** The lines that a command prints, and the line of progress that makes way for them. Any thread may call it. */
public final class Messages {
    private final PrintWriter results;
    private final PrintWriter err;
    private final ProgressLine progress;
    private final boolean showsProgress;
    private final Executor turn;

    public Messages(PrintWriter results, PrintWriter err, boolean showsProgress) {
        this(results, err, showsProgress, System::nanoTime);
    }

    public Messages(PrintWriter results, PrintWriter err, boolean showsProgress, LongSupplier nanoClock) {
        this(results, err, new ProgressLine(err, nanoClock), showsProgress, Runnable::run);
    }

    private Messages(
            PrintWriter results, PrintWriter err, ProgressLine progress, boolean showsProgress, Executor turn) {
        this.results = results;
        this.err = err;
        this.progress = progress;
        this.showsProgress = showsProgress;
        this.turn = turn;
    }

    public Messages withoutProgress() {
        return new Messages(results, err, progress, false, turn);
    }

    /** Returns messages for one of several jobs, whose lines {@code turn} holds back until the earlier jobs have ended. */
    public Messages through(Executor turn) {
        return new Messages(results, err, progress, showsProgress, turn);
    }

    /** Runs other output in its order among the lines, perhaps later and on another thread. */
    public void inTurn(Runnable output) {
        turn.execute(output);
    }

    public void result(String line) {
        inTurn(() -> progress.printAbove(results, line));
    }

    public void problem(String subject, String cause) {
        inTurn(() -> progress.printAbove(err, "gapmend: " + subject + ": " + cause));
    }

    /** Prints advice on the whole run. */
    public void hint(String advice) {
        inTurn(() -> progress.printAbove(err, "gapmend: " + advice));
    }

    public void progress(String line) {
        if (showsProgress) {
            progress.show(line);
        }
    }

    public void clearProgress() {
        progress.clear();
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
