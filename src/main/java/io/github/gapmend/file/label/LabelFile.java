package io.github.gapmend.file.label;

import io.github.gapmend.file.container.FileNames;
import io.github.gapmend.file.container.Limits;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A file that Audacity imports as labels: a start, an end and some text on each line, or SubRip subtitles. A title and a
 * header row may stand above the labels.
 */
public final class LabelFile {
    // A file that is no label file at all would otherwise fill the log.
    private static final int MOST_FAULTS = 20;

    private static final Pattern SUBTITLE_TIMES = Pattern.compile("\\s*+([\\d:.,]++) --> ([\\d:.,]++)(?:\\s.*)?");

    private final LabelList labels = new LabelList();
    private final List<String> faults = new ArrayList<>();
    private @Nullable String firstTitleFault;
    private boolean inPreamble = true;
    private boolean hasHeader;
    private boolean commaSeparated;

    private LabelFile() {}

    /** Returns where an audio file's labels would be: NAME.gaps.txt beside NAME.wav. */
    public static Path sidecarOf(Path audioFile) {
        return FileNames.withExtension(audioFile, "gaps.txt");
    }

    /** Reads a label file in any common encoding. */
    public static LabelFile read(Path file) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            return parse(in);
        }
    }

    static LabelFile parse(InputStream in) throws IOException {
        LabelFile file = new LabelFile();
        file.addLines(new TextLines(in));
        return file;
    }

    /** Returns the lines that were understood. */
    public LabelList labels() {
        return labels;
    }

    /** Returns the first of the lines that were not understood, each with its number and the cause. */
    public List<String> faults() {
        // Text without a label or a header row is no title, but the wrong file.
        return inPreamble && !hasHeader && firstTitleFault != null ? List.of(firstTitleFault) : faults;
    }

    private void addLines(TextLines lines) throws IOException {
        boolean subtitles = false;
        String line = lines.next();
        for (int number = 1; line != null; number++) {
            String next = lines.next();
            // A subtitle's counter stands above its times, and would pass for a point.
            subtitles |= inPreamble && (isSubtitleTimes(line) || isSubtitleTimes(next));
            try {
                if (subtitles) {
                    addSubtitle(line, next);
                } else {
                    addLine(line, number);
                }
            } catch (IllegalArgumentException e) {
                if (faults.size() < MOST_FAULTS) {
                    faults.add("line " + number + ": " + e.getMessage());
                }
            }
            if (labels.size() > Limits.LABELS) {
                throw new IOException("a label file may hold at most " + Limits.LABELS + " labels");
            }
            line = next;
        }
    }

    private static boolean isSubtitleTimes(@Nullable String line) {
        return line != null && SUBTITLE_TIMES.matcher(line).matches();
    }

    private void addSubtitle(String line, @Nullable String next) {
        Matcher times = SUBTITLE_TIMES.matcher(line);
        if (times.matches()) {
            inPreamble = false;
            add(times.group(1), times.group(2), next == null ? "" : next.strip());
        }
    }

    private void addLine(String line, int number) throws IOException {
        LabelLine fields = LabelLine.of(line, commaSeparated);
        if ((inPreamble || hasHeader) && fields.isHeaderRow()) {
            // Under other columns every label would be misread, so this fails the whole file, in playback too.
            Optional<String> fault = fields.columnFault();
            if (fault.isPresent()) {
                throw new IOException("line " + number + ": " + fault.get());
            }
            hasHeader = true;
            commaSeparated = line.contains(",") && !line.contains("\t") && !line.contains(";");
        } else if (inPreamble && !fields.isSkipped() && fields.isTitle()) {
            if (firstTitleFault == null) {
                firstTitleFault =
                        "line " + number + ": " + Times.notATime(fields.start()).getMessage();
            }
        } else if (!fields.isSkipped()) {
            inPreamble = false;
            fields.requireUnambiguous();
            add(fields.start(), fields.end(), fields.text());
        }
    }

    /** Like Audacity, takes times before zero and in either order. */
    private void add(String start, String end, String text) {
        double startSeconds = Times.signedSeconds(start);
        double endSeconds = Times.signedSeconds(end);
        if (endSeconds < startSeconds / 2 && startSeconds > 0) {
            // Swapping "61.5 0.02" would replace a minute of audio.
            throw new IllegalArgumentException(
                    "the end " + end + " lies before the start " + start + "; if it is a length, give the end instead");
        }
        double last = Math.max(startSeconds, endSeconds);
        double first = Math.min(startSeconds, endSeconds);
        if (last > 0 || first == 0) {
            labels.add(Math.max(0, first), last, text);
        }
    }
}
