package io.github.gapmend.file.ffmpeg;

import java.io.BufferedReader;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/** A running ffmpeg or ffprobe with its last errors. It ends when it is closed, or with the JVM. */
public final class ChildProcess implements Closeable {
    // The cause usually stands a line or two above a general "Conversion failed".
    private static final int KEPT_ERRORS = 3;
    private static final int LONGEST_ERROR_CHARS = 200;

    // The address of the component that logs, or the name of the file, which our own message gives.
    private static final Pattern ERROR_PREFIX = Pattern.compile("^(?:\\[[^]]* @ \\w+] *)+|^file:.*: ");

    // Up to version 5, ffmpeg exits with 0 after these.
    private static final Pattern WRITE_FAILURE =
            Pattern.compile("^(?:Error writing trailer|Error closing file|av_interleaved_write_frame).*: (.*)");

    private static final Set<Process> RUNNING = new HashSet<>();
    private static boolean stopped;

    private final String name;
    private final Process process;
    private final Thread errorReader;
    private final List<String> errors = new ArrayList<>();
    private volatile String writeFailure = "";

    private ChildProcess(String name, Process process, Predicate<String> sideChannel, Runnable atEnd) {
        this.name = name;
        this.process = process;
        errorReader = new Thread(() -> readErrors(sideChannel, atEnd), "gapmend-" + name);
        errorReader.setDaemon(true);
    }

    static ChildProcess start(String name, List<String> command, Predicate<String> sideChannel, Runnable atEnd)
            throws IOException {
        ProcessBuilder builder = new ProcessBuilder(command);
        builder.environment().keySet().removeAll(List.of("FFREPORT", "AV_LOG_FORCE_COLOR"));
        ChildProcess child = new ChildProcess(name, register(builder), sideChannel, atEnd);
        child.errorReader.start();
        return child;
    }

    private static Process register(ProcessBuilder builder) throws IOException {
        ExitHook.install();
        synchronized (RUNNING) {
            holdIfStopped();
            Process process = builder.start();
            RUNNING.add(process);
            return process;
        }
    }

    /** Ends every child and waits for it, so that none can create a file again that is about to be removed. */
    public static void stopAll() {
        synchronized (RUNNING) {
            stopped = true;
            RUNNING.forEach(ChildProcess::kill);
        }
    }

    /** Jobs run on while the JVM shuts down. They are held here, and neither start a child nor report its death. */
    private static void holdIfStopped() throws InterruptedIOException {
        synchronized (RUNNING) {
            try {
                while (stopped) {
                    RUNNING.wait();
                }
            } catch (InterruptedException e) {
                throw interrupted();
            }
        }
    }

    private static void kill(Process process) {
        if (process.isAlive()) {
            // The program may be a script around the real one.
            List<ProcessHandle> descendants = process.descendants().toList();
            process.toHandle().destroyForcibly();
            descendants.forEach(ProcessHandle::destroyForcibly);
            process.onExit().join();
        }
    }

    static InterruptedIOException interrupted() {
        Thread.currentThread().interrupt();
        return new InterruptedIOException("the run was stopped");
    }

    InputStream output() {
        return process.getInputStream();
    }

    OutputStream input() {
        return process.getOutputStream();
    }

    void readLines(Consumer<String> lines) throws IOException {
        readLines(output(), lines);
    }

    private static void readLines(InputStream in, Consumer<String> lines) throws IOException {
        BufferedReader reader = new BufferedReader(new InputStreamReader(in, StandardCharsets.UTF_8));
        for (String line = reader.readLine(); line != null; line = reader.readLine()) {
            lines.accept(line);
        }
    }

    private void readErrors(Predicate<String> sideChannel, Runnable atEnd) {
        try {
            readLines(process.getErrorStream(), line -> {
                if (!sideChannel.test(line)) {
                    addError(line);
                }
            });
        } catch (IOException e) {
            addError(String.valueOf(e.getMessage()));
        } finally {
            atEnd.run();
        }
    }

    private synchronized void addError(String line) {
        String error = ERROR_PREFIX.matcher(line).replaceFirst("").strip();
        if (WRITE_FAILURE.matcher(error).matches()) {
            writeFailure = WRITE_FAILURE.matcher(error).replaceFirst("$1");
        }
        error = error.substring(0, Math.min(error.length(), LONGEST_ERROR_CHARS));
        if (!error.isEmpty() && !errors.contains(error)) {
            errors.add(error);
        }
        if (errors.size() > KEPT_ERRORS) {
            errors.remove(0);
        }
    }

    /** Returns the last errors that it printed, in one line; perhaps none. */
    synchronized String errors() {
        return String.join("; ", errors);
    }

    /** Waits for the end, and throws the cause if it failed. */
    void awaitSuccess() throws IOException {
        try {
            int exitCode = process.waitFor();
            errorReader.join();
            holdIfStopped();
            if (exitCode != 0 || !writeFailure.isEmpty()) {
                String cause = errors().isEmpty() ? "exit code " + exitCode : errors();
                boolean diskFull = writeFailure.startsWith("No space");
                throw new IOException(name + " failed: " + (diskFull ? writeFailure : cause));
            }
        } catch (InterruptedException e) {
            throw interrupted();
        }
    }

    @Override
    public void close() {
        kill(process);
        // This closes the pipes.
        process.destroy();
        synchronized (RUNNING) {
            RUNNING.remove(process);
        }
    }

    /** Is loaded with the first child, since {@link #stopAll} may first be called when no hook can be added any more. */
    private static final class ExitHook {
        private static boolean installed;

        static synchronized void install() {
            if (!installed) {
                installed = true;
                try {
                    Runtime.getRuntime().addShutdownHook(new Thread(ChildProcess::stopAll));
                } catch (IllegalStateException shuttingDown) {
                    stopAll();
                }
            }
        }
    }
}
