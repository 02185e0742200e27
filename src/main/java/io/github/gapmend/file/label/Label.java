package io.github.gapmend.file.label;

import io.github.gapmend.model.Channels;
import io.github.gapmend.model.Marker;
import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A marker with the words that a label file or a WAV region gives it. */
public record Label(Marker marker, String text) {
    /** In a label's text, this and a list of numbers from 1 confine it to those channels. */
    public static final String CHANNELS_KEY = "channels=";

    private static final Pattern CHANNEL_LIST = Pattern.compile("\\d{1,4}(?:, ?\\d{1,4}){0,1000}+(?![\\d-])");

    /**
     * Returns a label for the channels that the text names, or else for all.
     *
     * @throws IllegalArgumentException if the list of channels cannot be understood
     */
    static Label of(Marker marker, String text) {
        int key = text.indexOf(CHANNELS_KEY);
        if (key < 0) {
            return new Label(marker, text);
        }
        Matcher list = CHANNEL_LIST.matcher(text).region(key + CHANNELS_KEY.length(), text.length());
        int[] indices = list.lookingAt()
                ? Arrays.stream(list.group().split(", ?", -1))
                        .mapToInt(number -> Integer.parseInt(number) - 1)
                        .toArray()
                : new int[] {-1};
        if (Arrays.stream(indices).anyMatch(index -> index < 0)) {
            throw new IllegalArgumentException(
                    "'" + CHANNELS_KEY + "' takes numbers from 1, as in " + CHANNELS_KEY + "1,2");
        }
        return new Label(marker.onChannels(Channels.of(indices)), text);
    }
}
