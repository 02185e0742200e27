package io.github.gapmend.file.label;

import io.github.gapmend.file.container.FileNames;
import io.github.gapmend.file.container.Limits;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;

/**
 * An Audacity label file: a start, an end and some text on each line.
 *
 * @param labels the lines that were understood
 * @param faults the first of those that were not, each with its number and the cause
 */
public record LabelFile(List<Label> labels, List<String> faults) {
    // A file that is no label file at all would otherwise fill the log.
    private static final int MOST_FAULTS = 20;

    /** Returns where an audio file's labels would be: NAME.gaps.txt beside NAME.wav. */
    public static Path sidecarOf(Path audioFile) {
        return FileNames.withExtension(audioFile, "gaps.txt");
    }

    /** Reads a label file in any common encoding. */
    public static LabelFile read(Path file) throws IOException {
        byte[] bytes;
        try (InputStream in = Files.newInputStream(file)) {
            bytes = Files.size(file) > Limits.LABEL_FILE_BYTES ? null : in.readNBytes(Limits.LABEL_FILE_BYTES + 1);
        }
        if (bytes == null || bytes.length > Limits.LABEL_FILE_BYTES) {
            throw new IOException("a label file may be at most " + Limits.megabytes(Limits.LABEL_FILE_BYTES));
        }
        return parse(bytes);
    }

    static LabelFile parse(byte[] bytes) throws IOException {
        List<Label> labels = new ArrayList<>();
        List<String> faults = new ArrayList<>();
        Iterator<String> lines = CharsetSniffer.decode(bytes).lines().iterator();
        for (int number = 1; lines.hasNext(); number++) {
            try {
                LabelLine.parse(lines.next()).ifPresent(labels::add);
            } catch (IllegalArgumentException e) {
                if (faults.size() < MOST_FAULTS) {
                    faults.add("line " + number + ": " + e.getMessage());
                }
            }
            if (labels.size() > Limits.LABELS) {
                throw new IOException("a label file may hold at most " + Limits.LABELS + " labels");
            }
        }
        return new LabelFile(labels, faults);
    }
}
