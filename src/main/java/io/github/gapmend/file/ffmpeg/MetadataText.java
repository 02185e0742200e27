package io.github.gapmend.file.ffmpeg;

import java.util.Locale;
import java.util.Map;

/** Tags and chapters in ffmpeg's text format "ffmetadata". Tags have to be added before chapters. */
final class MetadataText {
    private final StringBuilder lines = new StringBuilder();

    void addTag(String key, String value) {
        lines.append(escaped(key)).append('=').append(escaped(value)).append('\n');
    }

    void addChapter(double startSeconds, double endSeconds, Map<String, String> tags) {
        lines.append("[CHAPTER]\nTIMEBASE=1/1000000\n");
        addTag("START", String.valueOf(Math.round(1e6 * startSeconds)));
        addTag("END", String.valueOf(Math.round(1e6 * endSeconds)));
        tags.forEach(this::addTag);
    }

    /** Adds a chapter as Vorbis comments. ffmpeg writes none into FLAC, and version 5 rounds their seconds up in Ogg. */
    void addChapterComments(int index, double startSeconds, String title) {
        String key = String.format(Locale.ROOT, "CHAPTER%03d", index);
        long millis = Math.round(1000 * startSeconds);
        long seconds = millis / 1000;
        addTag(
                key,
                String.format(
                        Locale.ROOT,
                        "%02d:%02d:%02d.%03d",
                        seconds / 3600,
                        seconds / 60 % 60,
                        seconds % 60,
                        millis % 1000));
        addTag(key + "NAME", title);
    }

    private static String escaped(String text) {
        return text.replaceAll("[=;#\\\\\r\n]", "\\\\$0");
    }

    boolean isEmpty() {
        return lines.isEmpty();
    }

    @Override
    public String toString() {
        return ";FFMETADATA1\n" + lines;
    }
}
