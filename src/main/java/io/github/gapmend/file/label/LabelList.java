package io.github.gapmend.file.label;

import io.github.gapmend.model.Marker;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.apache.commons.math3.util.ResizableDoubleArray;

/**
 * Labels in 20 bytes each, where the objects would take 150, so that a file at the limit fits a small heap. Equal texts
 * are held once, and texts beyond a budget are dropped: only the report shows them.
 */
public final class LabelList extends AbstractList<Label> {
    private static final int LONGEST_TEXT_CHARS = 200;
    private static final int TEXT_BUDGET_BYTES = 8 << 20;
    private static final int BYTES_BESIDE_A_TEXT = 160;
    private static final int MOST_DISTINCT_LABELS = 100_000;
    private static final Marker NOWHERE = Marker.ofFrames(0, 0);

    // The labels at no time: they carry the text, the channels and the track.
    private final Map<Label, Label> distinct = new HashMap<>();
    private final List<Label> timeless = new ArrayList<>();
    private final ResizableDoubleArray seconds = new ResizableDoubleArray(16, 1.25);
    private final List<Label> others = new ArrayList<>();
    private long textBytes;

    /**
     * Adds a label of a label file.
     *
     * @throws IllegalArgumentException if the text names channels or a track in a way that cannot be understood
     */
    void add(double startSeconds, double endSeconds, String text) {
        Label parsed = Label.of(NOWHERE, text);
        String kept = text.length() > LONGEST_TEXT_CHARS ? text.substring(0, LONGEST_TEXT_CHARS) + "..." : text;
        Label label = new Label(parsed.marker(), kept, parsed.track());
        if (!distinct.containsKey(label)) {
            textBytes += BYTES_BESIDE_A_TEXT + 2L * kept.length();
            label = textBytes > TEXT_BUDGET_BYTES ? new Label(parsed.marker(), "", parsed.track()) : label;
        }
        if (distinct.size() >= MOST_DISTINCT_LABELS) {
            throw new IllegalArgumentException("the labels name too many different sets of channels");
        }
        timeless.add(distinct.computeIfAbsent(label, Function.identity()));
        seconds.addElement(startSeconds);
        seconds.addElement(endSeconds);
    }

    /** Adds a label from elsewhere, which is held as it is. */
    @Override
    public boolean add(Label label) {
        return others.add(label);
    }

    @Override
    public Label get(int index) {
        if (index >= timeless.size()) {
            return others.get(index - timeless.size());
        }
        Label label = timeless.get(index);
        Marker marker = Marker.ofSeconds(seconds.getElement(2 * index), seconds.getElement(2 * index + 1));
        return new Label(marker.onChannels(label.marker().toGap(1).channels()), label.text(), label.track());
    }

    @Override
    public int size() {
        return timeless.size() + others.size();
    }
}
