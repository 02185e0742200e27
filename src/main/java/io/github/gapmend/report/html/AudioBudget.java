package io.github.gapmend.report.html;

import io.github.gapmend.report.html.Excerpts.Detail;
import java.util.List;

/** Fits a page's audio into a size. Context goes first, then treble, and at last the audio of some repairs. */
final class AudioBudget {
    private static final List<Detail> RICHEST_FIRST = List.of(
            new Detail(1, 48_000),
            new Detail(0.5, 48_000),
            new Detail(0.25, 48_000),
            new Detail(0.25, 24_000),
            new Detail(0.1, 24_000),
            new Detail(0.1, 12_000));

    // People check the longest repairs first. This many fit at the poorest detail, however long they are.
    private static final int LONGEST_KEPT = 200;

    private AudioBudget() {}

    static Detail richestWithin(long mostBytes, List<Excerpts> all) {
        for (Detail detail : RICHEST_FIRST) {
            if (bytes(all, detail) <= mostBytes) {
                return detail;
            }
        }
        Detail detail = RICHEST_FIRST.get(RICHEST_FIRST.size() - 1);
        double[] seconds =
                all.stream().flatMapToDouble(Excerpts::gapSeconds).sorted().toArray();
        double keptAboveSeconds = seconds[Math.max(0, seconds.length - 1 - LONGEST_KEPT)];
        while (bytes(all, detail) > mostBytes && detail.stride() < RepairLog.MOST_REPAIRS) {
            detail = detail.thinned(detail.stride() * 3 / 2 + 1, keptAboveSeconds);
        }
        return detail;
    }

    private static long bytes(List<Excerpts> all, Detail detail) {
        return all.stream().mapToLong(excerpts -> excerpts.bytes(detail)).sum();
    }
}
