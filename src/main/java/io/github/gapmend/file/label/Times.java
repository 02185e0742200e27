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
        double startSeconds = seconds(start);
        double endSeconds = seconds(end);
        if (endSeconds < startSeconds) {
            throw new IllegalArgumentException("the end " + end + " lies before the start " + start);
        }
        return Marker.ofSeconds(startSeconds, endSeconds);
    }

    private static double seconds(String text) {
        if (text.length() > LONGEST_TIME_CHARS) {
            throw notATime(text.substring(0, LONGEST_TIME_CHARS) + "...");
        }
        String[] parts = text.split(":", -1);
        double seconds = 0;
        for (int i = 0; i < parts.length; i++) {
            double value = number(parts[i]);
            boolean inRange = (i == 0 || value < 60) && (i == parts.length - 1 || value == Math.rint(value));
            seconds = inRange ? 60 * seconds + value : Double.NaN;
        }
        if (parts.length > 3 || !(seconds >= 0 && seconds <= LATEST_SECONDS)) {
            throw notATime(text);
        }
        return seconds;
    }

    private static double number(String text) {
        // Double.parseDouble alone would also take "2d", "0x1p3" and "Infinity".
        for (int i = 0; i < text.length(); i++) {
            if ("0123456789.,eE+-".indexOf(text.charAt(i)) < 0) {
                return Double.NaN;
            }
        }
        try {
            return text.startsWith("-") ? Double.NaN : Double.parseDouble(text.replace(',', '.'));
        } catch (NumberFormatException e) {
            return Double.NaN;
        }
    }

    private static IllegalArgumentException notATime(String text) {
        return new IllegalArgumentException("'" + text + "' is not a time such as 75.5 or 1:15.5");
    }
}
