package io.github.gapmend.report.html;

import io.github.gapmend.file.label.Label;
import io.github.gapmend.model.Evidence;
import io.github.gapmend.model.Repair;
import io.github.gapmend.model.RepairListener;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/** Notes the repairs of one recording for the page, each with the words of its label. */
public final class RepairLog implements RepairListener {
    // Past this a browser grows slow, and a scan is the better list.
    static final int MOST_REPAIRS = 100_000;

    private static final int LONGEST_TEXT_CHARS = 200;

    /** A repair, and the text of the first label that starts in it, if any. */
    public record Note(Repair repair, String text) {}

    private final NavigableMap<Long, String> textsByFrame = new TreeMap<>();
    private final List<Note> notes = new ArrayList<>();

    public RepairLog(List<Label> labels, double rateHz) {
        for (Label label : labels) {
            String text = label.text();
            if (!text.isEmpty() && textsByFrame.size() < MOST_REPAIRS) {
                textsByFrame.putIfAbsent(
                        label.marker().toGap(rateHz).startFrame(),
                        text.length() > LONGEST_TEXT_CHARS ? text.substring(0, LONGEST_TEXT_CHARS) + "..." : text);
            }
        }
    }

    @Override
    public void repaired(Repair repair) {
        if (notes.size() < MOST_REPAIRS) {
            Map.Entry<Long, String> label =
                    textsByFrame.ceilingEntry(repair.gap().startFrame());
            notes.add(new Note(
                    repair,
                    label != null
                                    && repair.evidence() == Evidence.MARKER
                                    && label.getKey() <= repair.gap().endFrame()
                            ? label.getValue()
                            : ""));
        }
    }

    /** Returns the notes in order of time. */
    public List<Note> notes() {
        return notes.stream()
                .sorted(Comparator.comparingLong(note -> note.repair().gap().startFrame()))
                .toList();
    }
}
