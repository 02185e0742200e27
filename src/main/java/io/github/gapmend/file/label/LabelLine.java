package io.github.gapmend.file.label;

import java.util.Optional;
import java.util.regex.Pattern;

/** Reads one line of a label file. Audacity separates the fields by tabs; people and spreadsheets have other ways. */
final class LabelLine {
    private static final char BYTE_ORDER_MARK = '\uFEFF';
    private static final char DOS_END_OF_FILE = 0x1A;

    // After a decimal point a comma cannot be a decimal comma, unless the point groups thousands, as in "1.234,5".
    private static final Pattern COMMA_SEPARATED =
            Pattern.compile("[\\d:]++\\.\\d++\"? *+,[ \"]*+[\\d:]++\\.\\d++\"? *+(?:,.*)?", Pattern.DOTALL);

    // Read field by field, "1 234,5" would mark everything from 1 to 234.5 seconds.
    private static final Pattern GROUPED_THOUSANDS =
            Pattern.compile("(?:[^\\t;]*+[\\t;]++\"?)??\\d{1,3}\\p{Zs}\\d{3}(?:[.,]\\d*+)?\"?(?:[\\t;]|$)");

    // "#VALUE!" or "#N/A" where a start should be is a spreadsheet's error, and no comment.
    private static final Pattern ERROR_CELL = Pattern.compile("#[^\\s\\d;,][^\\s;,]*+[\\t;,]\"?\\d");

    private final String line;
    private final boolean commaSeparated;
    private int position;

    private LabelLine(String line) {
        this.line = line;
        skipSeparators();
        commaSeparated =
                COMMA_SEPARATED.matcher(line).region(position, line.length()).matches();
    }

    /**
     * Returns the label, or nothing for a blank line, a comment, or the frequency range that Audacity puts under a label.
     *
     * @throws IllegalArgumentException if the line cannot be understood
     */
    static Optional<Label> parse(String line) {
        LabelLine fields = new LabelLine(line);
        boolean grouped = fields.groupsThousands();
        String start = fields.next();
        // A spreadsheet saves an empty row as its commas.
        if (line.chars().allMatch(c -> c == ',')
                || start.isEmpty()
                || (start.startsWith("#") && !fields.startsWithErrorCell())
                || start.startsWith("\\")) {
            return Optional.empty();
        }
        String end = fields.next();
        if (end.isEmpty()) {
            throw new IllegalArgumentException("a start and an end are needed, separated by a tab");
        }
        if (grouped) {
            throw new IllegalArgumentException("a time holds a space; write 1234.5, and separate times by a tab");
        }
        return Optional.of(Label.of(Times.between(start, end), fields.rest()));
    }

    private boolean groupsThousands() {
        return (line.indexOf('\t') >= 0 || line.indexOf(';') >= 0)
                && GROUPED_THOUSANDS
                        .matcher(line)
                        .region(position, line.length())
                        .lookingAt();
    }

    private boolean startsWithErrorCell() {
        return ERROR_CELL.matcher(line).region(line.indexOf('#'), line.length()).lookingAt();
    }

    private String next() {
        skipSeparators();
        int start = position;
        while (position < line.length() && !isSeparator(line.charAt(position))) {
            position++;
        }
        return line.substring(start, position);
    }

    private String rest() {
        skipSeparators();
        String text = line.substring(position).strip();
        boolean quoted = line.charAt(position - 1) == '"' && text.endsWith("\"");
        return quoted ? text.substring(0, text.length() - 1) : text;
    }

    private void skipSeparators() {
        while (position < line.length() && isSeparator(line.charAt(position))) {
            position++;
        }
    }

    private boolean isSeparator(char c) {
        return c == '\t'
                || c == ';'
                || c == '"'
                || (c == ',' && commaSeparated)
                || c == BYTE_ORDER_MARK
                || c == DOS_END_OF_FILE
                || Character.isSpaceChar(c);
    }
}
