package io.github.gapmend.detect.dropout.run;

/** Takes the runs of one {@link RunFinder}, one after another. */
public interface RunListener {
    /** A run has begun, and is known up to its {@code end}. */
    void opened(Run run);

    /** The run that was opened last has ended. */
    void closed(Run run);
}
