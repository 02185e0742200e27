package io.github.gapmend.report.html;

import io.github.gapmend.file.label.Label;
import io.github.gapmend.model.Evidence;
import io.github.gapmend.model.Gap;
import io.github.gapmend.model.Marker;
import io.github.gapmend.model.Repair;
import io.github.gapmend.model.RepairListener;
import io.github.gapmend.model.Suspect;
import io.github.gapmend.report.Tally;
import io.github.gapmend.report.listing.Finding;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import javax.sound.sampled.AudioFormat;

/** Notes the repairs of one recording for the page, each with the words of its label, and what was left alone. */
public final class RepairLog implements RepairListener {
    // Past this a browser grows slow, and a scan is the better list.
    static final int MOST_REPAIRS = 100_000;

    // Nobody reviews more, and their audio would take the room of the repairs'.
    static final int MOST_SUSPECTS = 2000;

    private static final int LONGEST_TEXT_CHARS = 200;

    /**
     * A row of the page.
     *
     * @param method empty for a suspect
     * @param text that of the first label that starts in it, if any
     * @param undecodable whether the decoder lost it, so that it is filled whatever the labels say
     */
    public record Note(Finding finding, String method, String text, boolean undecodable) {
        Gap gap() {
            return finding.gap();
        }

        boolean isSuspect() {
            return finding.leftAlone() != null;
        }
    }

    private final AudioFormat format;
    private final NavigableMap<Long, String> textsByFrame = new TreeMap<>();
    private final NavigableSet<Long> lossFrames = new TreeSet<>();
    private final List<Note> repairs = new ArrayList<>();
    private final List<Note> suspects = new ArrayList<>();

    public RepairLog(List<Label> labels, AudioFormat format) {
        this.format = format;
        for (Label label : labels) {
            String text = label.text();
            if (!text.isEmpty() && textsByFrame.size() < MOST_REPAIRS) {
                textsByFrame.putIfAbsent(
                        startFrame(label.marker()),
                        text.length() > LONGEST_TEXT_CHARS ? text.substring(0, LONGEST_TEXT_CHARS) + "..." : text);
            }
        }
    }

    private long startFrame(Marker marker) {
        return marker.toGap(format.getFrameRate()).startFrame();
    }

    /** Takes a loss that the decoder found, before its repair. */
    public void undecodable(Marker loss) {
        if (lossFrames.size() < MOST_REPAIRS) {
            lossFrames.add(startFrame(loss));
        }
    }

    @Override
    public void repaired(Repair repair) {
        if (repairs.size() < MOST_REPAIRS) {
            Gap gap = repair.gap();
            String text = textsByFrame.subMap(gap.startFrame(), gap.endFrame() + 1).values().stream()
                    .filter(unused -> repair.evidence() == Evidence.MARKER)
                    .findFirst()
                    .orElse("");
            repairs.add(new Note(
                    new Finding(format, gap, repair.evidence(), null),
                    Tally.isCut(repair.evidence()) ? "cut" : repair.method().toString(),
                    text,
                    !lossFrames.subSet(gap.startFrame(), gap.endFrame()).isEmpty()));
        }
    }

    @Override
    public void leftAlone(Suspect suspect) {
        if (suspects.size() < MOST_SUSPECTS) {
            Finding finding = new Finding(format, suspect.gap(), suspect.evidence(), suspect.reason());
            suspects.add(new Note(finding, "", "", false));
        }
    }

    /** Returns the notes in order of time. */
    public List<Note> notes() {
        return Stream.concat(repairs.stream(), suspects.stream())
                .sorted(Comparator.comparingLong(note -> note.gap().startFrame()))
                .toList();
    }
}
