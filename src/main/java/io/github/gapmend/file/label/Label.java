package io.github.gapmend.file.label;

import io.github.gapmend.model.Channels;
import io.github.gapmend.model.Marker;
import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A marker with the words that a label file or a WAV region gives it.
 *
 * @param track the audio track that it is confined to, from 1, or {@link #ALL_TRACKS}
 */
public record Label(Marker marker, String text, int track) {
    public static final int ALL_TRACKS = 0;

    /** A label whose text starts with this is cut out under {@code --retime}, and else filled like any other. */
    public static final String CUT_PREFIX = "cut:";

    /** In a label's text, this and a list of numbers from 1 confine it to those channels. */
    public static final String CHANNELS_KEY = "channels=";

    /** In a label's text, this and a number from 1 confine it to that audio track of a file with several. */
    public static final String TRACK_KEY = "track=";

    private static final Pattern CHANNEL_LIST = Pattern.compile("\\d{1,4}(?:, ?\\d{1,4}){0,1000}+(?![\\d-])");
    private static final Pattern TRACK = Pattern.compile("\\b" + TRACK_KEY + "(\\d{1,4})\\b");

    public Label(Marker marker, String text) {
        this(marker, text, ALL_TRACKS);
    }

    /**
     * Returns a label for the channels and the track that the text names, or else for all.
     *
     * @throws IllegalArgumentException if the list of channels cannot be understood
     */
    static Label of(Marker marker, String text) {
        Matcher named = TRACK.matcher(text);
        int track = text.contains(TRACK_KEY) && named.find() ? Integer.parseInt(named.group(1)) : ALL_TRACKS;
        int key = text.indexOf(CHANNELS_KEY);
        if (key < 0) {
            return new Label(marker, text, track);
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
        return new Label(marker.onChannels(Channels.of(indices)), text, track);
    }
}
