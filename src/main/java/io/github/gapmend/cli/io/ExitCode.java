package io.github.gapmend.cli.io;

/** The exit codes of the commands, from best to worst. */
public final class ExitCode {
    public static final int OK = 0;
    public static final int DAMAGED = 1;
    public static final int FAILED = 2;

    private ExitCode() {}
}
