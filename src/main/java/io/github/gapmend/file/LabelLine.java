package io.github.gapmend.file;

import java.util.Optional;

/** Reads one line of a label file. Audacity separates the fields by tabs; people and spreadsheets have other ways. */
final class LabelLine {
    private static final char BYTE_ORDER_MARK = '\uFEFF';
    private static final char DOS_END_OF_FILE = 0x1A;

    private final String line;
    private int position;

    private LabelLine(String line) {
        this.line = line;
    }

    /**
     * Returns the label, or nothing for a blank line, a comment, or the frequency range that Audacity puts under a label.
     *
     * @throws IllegalArgumentException if the line cannot be understood
     */
    static Optional<Label> parse(String line) {
        LabelLine fields = new LabelLine(line);
        String start = fields.next();
        if (start.isEmpty() || start.startsWith("#") || start.startsWith("\\")) {
            return Optional.empty();
        }
        String end = fields.next();
        if (end.isEmpty()) {
            throw new IllegalArgumentException("a start and an end are needed, separated by a tab");
        }
        return Optional.of(Label.of(Times.between(start, end), fields.rest()));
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
        return line.substring(position).strip();
    }

    private void skipSeparators() {
        while (position < line.length() && isSeparator(line.charAt(position))) {
            position++;
        }
    }

    private static boolean isSeparator(char c) {
        return c == '\t'
                || c == ';'
                || c == '"'
                || c == BYTE_ORDER_MARK
                || c == DOS_END_OF_FILE
                || Character.isSpaceChar(c);
    }
}
