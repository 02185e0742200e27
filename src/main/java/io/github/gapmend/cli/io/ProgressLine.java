package io.github.gapmend.cli.io;

import io.github.gapmend.report.Words;
import java.io.PrintWriter;
import java.util.function.LongSupplier;

/** The last line of a terminal, which is written over and over. */
final class ProgressLine {
    // Faster than this is a flicker, and a run that is over sooner needs no progress.
    private static final long INTERVAL_NANOS = 200_000_000;

    // A line that wraps cannot be overwritten, and terminals are at least 80 wide.
    private static final int MOST_CHARS = 78;

    private final PrintWriter screen;
    private final LongSupplier nanoClock;
    private long shownNanos;
    private int shownChars;

    ProgressLine(PrintWriter screen, LongSupplier nanoClock) {
        this.screen = screen;
        this.nanoClock = nanoClock;
        shownNanos = nanoClock.getAsLong();
    }

    synchronized void show(String line) {
        if (nanoClock.getAsLong() - shownNanos >= INTERVAL_NANOS) {
            String shown = Words.printable(line.substring(0, Math.min(line.length(), MOST_CHARS)));
            screen.print("\r" + shown + " ".repeat(Math.max(0, shownChars - shown.length())));
            screen.flush();
            shownChars = shown.length();
            shownNanos = nanoClock.getAsLong();
        }
    }

    synchronized void clear() {
        if (shownChars > 0) {
            screen.print("\r" + " ".repeat(shownChars) + "\r");
            screen.flush();
            shownChars = 0;
        }
    }

    /** Prints a line that stays. */
    synchronized void printAbove(PrintWriter writer, String line) {
        clear();
        writer.println(Words.printable(line));
        writer.flush();
    }
}
