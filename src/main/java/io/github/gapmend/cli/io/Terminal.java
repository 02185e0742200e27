package io.github.gapmend.cli.io;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * The standard streams of a run.
 *
 * @param outIsScreen whether a person reads standard output, so that audio must not go there
 * @param errIsScreen whether a person reads standard error, so that progress may be shown there
 * @param outFile a name for whatever standard output leads to, if the system has one
 */
public record Terminal(
        InputStream in,
        OutputStream out,
        OutputStream err,
        boolean outIsScreen,
        boolean errIsScreen,
        @Nullable Path outFile) {
    public Terminal(InputStream in, OutputStream out, OutputStream err, boolean outIsScreen, boolean errIsScreen) {
        this(in, out, err, outIsScreen, errIsScreen, null);
    }

    public static Terminal ofProcess() {
        // System.out would swallow the error of a full disk or a closed pipe.
        OutputStream out = new FileOutputStream(FileDescriptor.out);
        return new Terminal(System.in, out, System.err, isScreen(1), isScreen(2), Path.of("/dev/stdout"));
    }

    private static boolean isScreen(int descriptor) {
        try {
            String device = Path.of("/proc/self/fd/" + descriptor).toRealPath().toString();
            return device.startsWith("/dev/pts/") || device.startsWith("/dev/tty");
        } catch (IOException e) {
            return hasConsole();
        }
    }

    /** Tells only whether both input and output are a terminal, which is all that Java offers on every system. */
    @SuppressWarnings("SystemConsoleNull")
    private static boolean hasConsole() {
        Object console = System.console();
        try {
            // From Java 22 there can be a console without a terminal, and a method to ask.
            return console != null
                    && (Boolean) java.io.Console.class.getMethod("isTerminal").invoke(console);
        } catch (ReflectiveOperationException e) {
            return true;
        }
    }
}
