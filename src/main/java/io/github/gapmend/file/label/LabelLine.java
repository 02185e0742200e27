package io.github.gapmend.file.label;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The fields of one line of a label file. Audacity separates them by tabs, and takes a line whose second field is no time
 * as a point. People and spreadsheets separate them by spaces, semicolons or commas.
 *
 * @param end the same as the start for a point
 */
record LabelLine(String line, String start, String end, String text) {
    private static final String BLANK = "[\\p{Zs}\\t\"]";
    private static final String LOOSE = "[\\p{Zs}\\t\";]";
    private static final Pattern LOOSE_FIELDS = Pattern.compile(
            LOOSE + "*+([^\\p{Zs}\\t\";]*+)" + LOOSE + "*+([^\\p{Zs}\\t\";]*+)[\\p{Zs}\\t;]*+(.*)", Pattern.DOTALL);
    private static final Pattern WORD_BREAK = Pattern.compile(LOOSE + "+|,(?!\\d)|(?<!\\d),");
    private static final Pattern COLUMN_BREAK = Pattern.compile("[\\t;,]");

    // Beside a decimal point a comma is no decimal comma, unless thousands are grouped, as in "1.234,5".
    private static final Pattern COMMA_SEPARATED = Pattern.compile(
            BLANK + "*+(?:\"?[^,]*\",.*|-?[\\d:]++\\.\\d++" + BLANK + "*+,(?!\\d++(?:[\\s;]|$)).*"
                    + "|-?[\\d:]++,(?!\\d{3}\\.)[\\d:]++\\.\\d++(?:,.*)?|-?\\d++\\.(?!\\d{3},)\\d++,\\d++)",
            Pattern.DOTALL);

    // Read word by word, "1 234,5" would mark everything from 1 to 234.5 seconds.
    private static final Pattern GROUPED_THOUSANDS =
            Pattern.compile(BLANK + "*+(?:[^\\t;]*+[\\t;]++\"?)??\\d{1,3}\\p{Zs}\\d{3}(?:[.,]\\d*+)?\"?(?:[\\t;]|$)");

    // A mistyped time, or a spreadsheet's error such as "#VALUE!", is no text of a point.
    private static final Pattern BROKEN_TIME =
            Pattern.compile("[-+]?\\d[\\d.,:'eE+\\p{Zs}-]*|(?i:nan|-?inf(?:inity)?)|#[A-Z/0]+[!?]?");
    private static final Pattern ERROR_CELL = Pattern.compile(BLANK + "*+#[^\\s\\d;,][^\\s;,]*+[\\t;,]\"?\\d");
    private static final Pattern DATE = Pattern.compile("\\d{4}-\\d\\d-\\d\\d.*|\\d\\d?[./]\\d\\d?[./]\\d{4}");

    private static final Pattern START_COLUMN =
            Pattern.compile("(?i)(?<![a-z])(?:start|begin|onset|from|in|t0|tmin|time|position)(?:time)?(?![a-z])");
    private static final Pattern END_COLUMN = Pattern.compile("(?i)(?<![a-z])(?:end|stop|offset|to|out|tmax)");
    private static final Pattern LENGTH_COLUMN = Pattern.compile("(?i)(?<![a-z])(?:dur|len)");
    private static final Pattern OTHER_UNIT =
            Pattern.compile("(?i)(?<![a-z])(?:ms|msec|millis\\w*|samples?|frames?)(?![a-z])");

    /** Splits a line; {@code commaSeparated} says that a header row has shown the separator. */
    static LabelLine of(String line, boolean commaSeparated) {
        for (char separator : new char[] {'\t', ';', ','}) {
            boolean separates = separator != ','
                    || commaSeparated
                    || (line.indexOf(',') >= 0 && COMMA_SEPARATED.matcher(line).matches());
            int first = separates ? fieldEnd(line, 0, separator) : line.length();
            String start = unquoted(line.substring(0, first));
            if (first < line.length() && Times.isTime(start)) {
                return afterStart(line, start, first, separator);
            }
        }
        Matcher fields = LOOSE_FIELDS.matcher(line);
        if (!fields.matches()) {
            throw new IllegalStateException("the pattern takes every line");
        }
        String end = fields.group(2).isEmpty() ? fields.group(1) : fields.group(2);
        return new LabelLine(
                line, fields.group(1), end, unquoted(fields.group(3).replaceFirst("^\"\\s+", "")));
    }

    private static LabelLine afterStart(String line, String start, int position, char separator) {
        int from = position;
        while (from < line.length() && line.charAt(from) == separator) {
            from++;
        }
        int to = fieldEnd(line, from, separator);
        String second = unquoted(line.substring(from, to));
        if (Times.isTime(second) || BROKEN_TIME.matcher(second).matches()) {
            return new LabelLine(line, start, second, unquoted(line.substring(Math.min(line.length(), to + 1))));
        }
        return new LabelLine(line, start, start, unquoted(line.substring(from)));
    }

    private static int fieldEnd(String line, int from, char separator) {
        int closingQuote = line.startsWith("\"", from) ? line.indexOf('"', from + 1) : -1;
        int end = line.indexOf(separator, Math.max(from, closingQuote));
        return end < 0 ? line.length() : end;
    }

    private static String unquoted(String field) {
        String text = field.replace('\u00A0', ' ').strip();
        return text.length() > 1 && text.startsWith("\"") && text.endsWith("\"")
                ? text.substring(1, text.length() - 1).strip()
                : text;
    }

    /** Returns whether this is blank, a comment, or the frequency range that Audacity puts under a label. */
    boolean isSkipped() {
        // A spreadsheet saves an empty row as its commas.
        return start.isEmpty()
                || line.chars().allMatch(c -> c == ',' || c == '"' || c == ' ')
                || (start.startsWith("#") && !ERROR_CELL.matcher(line).lookingAt())
                || start.startsWith("\\");
    }

    /** Returns whether this is prose, and not a label with a mistake in it. */
    boolean isTitle() {
        if (Character.isDigit(start.charAt(0)) || Times.isTime(start)) {
            return DATE.matcher(start).matches();
        }
        String[] columns = COLUMN_BREAK.split(line, -1);
        return !(columns.length > 1 && Times.isTime(unquoted(columns[1])))
                && WORD_BREAK
                                .splitAsStream(line)
                                .filter(word -> word.contains(".") && Times.isTime(word))
                                .count()
                        < 2;
    }

    boolean isHeaderRow() {
        boolean comment = start.startsWith("#") && !line.matches("#[\\t;,].*");
        if (start.isEmpty() || Character.isDigit(start.charAt(0)) || comment || Times.isTime(start)) {
            return false;
        }
        List<String> columns = columns();
        return columns.size() > 1
                && isShort(columns.get(0))
                && columns.stream().noneMatch(column -> Times.isTime(column))
                && columns.stream().anyMatch(column -> isNamed(column, START_COLUMN));
    }

    /** Returns why the labels under this header row would be misread. */
    Optional<String> columnFault() {
        List<String> columns = columns();
        String wanted = "; the columns must be the start and the end in seconds, and then any text";
        if (!isNamed(columns.get(0), START_COLUMN)
                || END_COLUMN.matcher(columns.get(0)).find()) {
            return Optional.of("the first column is '" + columns.get(0) + "'" + wanted);
        }
        boolean endIsElsewhere = !END_COLUMN.matcher(columns.get(1)).find()
                && columns.stream().skip(2).anyMatch(column -> isNamed(column, END_COLUMN));
        if (endIsElsewhere || LENGTH_COLUMN.matcher(columns.get(1)).find()) {
            return Optional.of("the second column is '" + columns.get(1) + "'" + wanted);
        }
        return columns.stream()
                .limit(2)
                .filter(column -> OTHER_UNIT.matcher(column).find())
                .findFirst()
                .map(column -> "the column '" + column + "' is not in seconds" + wanted);
    }

    private List<String> columns() {
        boolean separated = COLUMN_BREAK.matcher(line).find();
        // Words between spaces are a title, unless they start as a header row does.
        if (!separated && !start.matches("(?i)start|begin|onset")) {
            return List.of(line);
        }
        return Arrays.stream(separated ? COLUMN_BREAK.split(line) : line.strip().split(" +(?![(\\[]|(?i:time))"))
                .map(column -> unquoted(column.replaceAll("([a-z])([A-Z])", "$1 $2")))
                .toList();
    }

    private static boolean isNamed(String column, Pattern name) {
        return name.matcher(column).find() && isShort(column);
    }

    /** A column's name has at most three words, as in "Start time (s)", and no number of its own. More is prose. */
    private static boolean isShort(String column) {
        return column.split(" +", -1).length <= 3 && !column.matches(".*(?: \\d|\\d\\d).*");
    }

    /** Refuses a time that holds a space. */
    void requireUnambiguous() {
        if ((line.indexOf('\t') >= 0 || line.indexOf(';') >= 0)
                && GROUPED_THOUSANDS.matcher(line).lookingAt()) {
            throw new IllegalArgumentException("a time holds a space; write 1234.5, and separate times by a tab");
        }
    }
}
