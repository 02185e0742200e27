package io.github.gapmend.report;

import io.github.gapmend.file.label.Label;
import io.github.gapmend.model.Channels;
import io.github.gapmend.model.Evidence;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Collectors;

/** Quantities and names as people read them, the same in every locale. */
public final class Words {
    private Words() {}

    /** Returns text that stays on one line and cannot steer a terminal. */
    public static String printable(String text) {
        char[] chars = text.toCharArray();
        for (int i = 0; i < chars.length; i++) {
            if (Character.isISOControl(chars[i])) {
                chars[i] = '?';
            }
        }
        return new String(chars);
    }

    /** Returns "1 gap" or "2 gaps". */
    public static String count(long number, String noun) {
        return number + " " + noun + (number == 1 ? "" : "s");
    }

    /** Returns "talk.mkv (track 2)", or the name alone for {@link Label#ALL_TRACKS}. */
    public static String track(String fileName, int track) {
        return track == Label.ALL_TRACKS ? fileName : fileName + " (track " + track + ")";
    }

    /** Returns "12.5 ms" or "1.25 s". */
    public static String length(double seconds) {
        return seconds < 1 ? decimal(1000 * seconds, seconds < 0.001 ? 2 : 1) + " ms" : decimal(seconds, 2) + " s";
    }

    /** Returns a position as m:ss.mmm, which {@code --gap} takes. */
    public static String clock(double seconds) {
        long millis = Math.round(1000 * seconds);
        return String.format(Locale.ROOT, "%d:%02d.%03d", millis / 60_000, millis / 1000 % 60, millis % 1000);
    }

    public static String decimal(double value, int places) {
        return new BigDecimal(value).setScale(places, RoundingMode.HALF_EVEN).toPlainString();
    }

    /** Returns the name that text, labels and JSON share, such as "zero-run". */
    public static String name(Evidence evidence) {
        return evidence.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** Returns "1,2": outside the API, channels count from 1 as in an audio editor. */
    public static String numbers(Channels channels, int channelCount) {
        return Arrays.stream(channels.indices(channelCount))
                .mapToObj(index -> String.valueOf(index + 1))
                .collect(Collectors.joining(","));
    }

    public static boolean isAll(Channels channels, int channelCount) {
        return channels.isAll() || channels.indices(channelCount).length == channelCount;
    }

    /** Returns "all channels", "channel 2" or "channels 1,2". */
    public static String channels(Channels channels, int channelCount) {
        if (isAll(channels, channelCount)) {
            return "all channels";
        }
        return (channels.indices(channelCount).length == 1 ? "channel " : "channels ")
                + numbers(channels, channelCount);
    }
}
