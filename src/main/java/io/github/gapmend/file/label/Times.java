package io.github.gapmend.file.label;

import io.github.gapmend.model.Marker;

/** Reads times as people write them: 75.5, 75,5, 1:15.5 or 0:01:15.5. */
public final class Times {
    // Over thirty years: beyond any recording, and still far from overflowing a count of frames.
    private static final double LATEST_SECONDS = 1e9;
    private static final int LONGEST_TIME_CHARS = 40;

    private Times() {}

    /**
     * Returns the marker from one time to another.
     *
     * @throws IllegalArgumentException if either is no time, or the end lies before the start
     */
    public static Marker between(String start, String end) {
        double startSeconds = signedSeconds(start);
        double endSeconds = signedSeconds(end);
        if (endSeconds < startSeconds) {
            throw new IllegalArgumentException("the end " + end + " lies before the start " + start);
        }
        return Marker.ofSeconds(startSeconds, endSeconds);
    }

    static boolean isTime(String text) {
        return !Double.isNaN(parse(withoutSign(text)));
    }

    /** Reads a time that may lie before zero. */
    static double signedSeconds(String text) {
        double seconds = parse(withoutSign(text));
        if (Double.isNaN(seconds)) {
            throw notATime(text);
        }
        return text.startsWith("-") ? 0 - seconds : seconds;
    }

    private static String withoutSign(String text) {
        return text.startsWith("-") ? text.substring(1) : text;
    }

    /** Returns NaN for what is no time. */
    private static double parse(String text) {
        if (text.length() > LONGEST_TIME_CHARS) {
            return Double.NaN;
        }
        String[] parts = text.split(":", -1);
        double seconds = 0;
        for (int i = 0; i < parts.length; i++) {
            double value = number(parts[i]);
            boolean inRange = (i == 0 || value < 60) && (i == parts.length - 1 || value == Math.rint(value));
            seconds = inRange ? 60 * seconds + value : Double.NaN;
        }
        return parts.length <= 3 && seconds <= LATEST_SECONDS ? seconds : Double.NaN;
    }

    private static double number(String text) {
        // Double.parseDouble alone would also take "2d", "0x1p3" and "Infinity".
        for (int i = 0; i < text.length(); i++) {
            if ("0123456789.,eE+-".indexOf(text.charAt(i)) < 0) {
                return Double.NaN;
            }
        }
        try {
            return text.isEmpty() || text.startsWith("-") ? Double.NaN : Double.parseDouble(text.replace(',', '.'));
        } catch (NumberFormatException e) {
            return Double.NaN;
        }
    }

    static IllegalArgumentException notATime(String text) {
        String shown = text.length() > LONGEST_TIME_CHARS ? text.substring(0, LONGEST_TIME_CHARS) + "..." : text;
        return new IllegalArgumentException("'" + shown + "' is not a time such as 75.5 or 1:15.5");
    }
}
