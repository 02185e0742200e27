package io.github.gapmend.cli.job;

import io.github.gapmend.cli.io.Messages;
import io.github.gapmend.report.Tally;
import io.github.gapmend.report.Words;

/** Sums up what the files of a run left undone, and names the flags that would do it. Any thread may call it. */
public final class Hints {
    private long suspects;
    private long stalls;

    synchronized void add(Tally tally) {
        suspects += tally.suspects();
        stalls += tally.stalls();
    }

    /** Prints a line on the suspects and one on the stalls, if there were any. */
    public synchronized void print(Messages messages) {
        if (suspects > 0) {
            messages.hint("left " + Words.count(suspects, "suspect")
                    + " alone; scan --suspects lists such places, and --gap or a higher --sensitivity fills them");
        }
        if (stalls > 0) {
            messages.hint(Words.count(stalls, "silence") + (stalls == 1 ? " looks" : " look")
                    + " like added time, with nothing lost; --retime cuts that out");
        }
    }
}
