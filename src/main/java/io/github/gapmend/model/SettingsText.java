package io.github.gapmend.model;

import io.github.gapmend.log.Log;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;

/** Settings as the text of flags and system properties. */
final class SettingsText {
    private static final String PROPERTY_PREFIX = "gapmend.";
    private static final List<String> NAMES = List.of(
            "enabled",
            "mixer",
            "detect",
            "find",
            "sensitivity",
            "method",
            "max-latency",
            "max-gap",
            "janssen-up-to",
            "sinusoidal-from",
            "history",
            "region-names");

    // Providers read the properties on every call, and a warning should not repeat as often.
    private static final Set<String> WARNED = ConcurrentHashMap.newKeySet();

    private SettingsText() {}

    static Settings fromSystemProperties() {
        Settings.Builder builder = Settings.builder();
        for (String name : NAMES) {
            withProperty(builder, name);
        }
        return builder.build();
    }

    /** Applies one system property, if it is set and makes sense. */
    static Settings.Builder withProperty(Settings.Builder builder, String name) {
        String text = System.getProperty(PROPERTY_PREFIX + name);
        try {
            if (text != null) {
                apply(builder, name, text);
            }
        } catch (IllegalArgumentException e) {
            if (WARNED.add(name + "=" + text)) {
                Log.warn(PROPERTY_PREFIX + e.getMessage() + "; using the default");
            }
        }
        return builder;
    }

    static String of(Settings settings) {
        return "enabled=" + settings.enabled()
                + " mixer=" + settings.mixer()
                + " detect=" + settings.detect()
                + " find=" + settings.find().stream().map(DamageKind::toString).collect(Collectors.joining(","))
                + " sensitivity=" + settings.sensitivity()
                + " method=" + settings.method()
                + settings.maxLatency()
                        .map(latency -> " max-latency=" + inMilliseconds(latency))
                        .orElse("")
                + " max-gap=" + inMilliseconds(settings.maxGap())
                + " janssen-up-to=" + inMilliseconds(settings.janssenUpTo())
                + " sinusoidal-from=" + inMilliseconds(settings.sinusoidalFrom())
                + " history=" + inMilliseconds(settings.history())
                + " region-names=" + String.join(",", settings.regionNames());
    }

    static void apply(Settings.Builder builder, String name, String rawText) {
        String text = rawText.strip();
        switch (name) {
            case "enabled" -> builder.enabled(truth(name, text));
            case "mixer" -> builder.mixer(truth(name, text));
            case "detect" -> builder.detect(truth(name, text));
            case "find" -> builder.find(kinds(text));
            case "sensitivity" -> builder.sensitivity(number(name, text, "a number from 0 to 1"));
            case "method" -> builder.method(constant(name, Method.values(), text, ""));
            case "max-latency" -> builder.maxLatency(milliseconds(name, text));
            case "max-gap" -> builder.maxGap(milliseconds(name, text));
            case "janssen-up-to" -> builder.janssenUpTo(milliseconds(name, text));
            case "sinusoidal-from" -> builder.sinusoidalFrom(milliseconds(name, text));
            case "history" -> builder.history(milliseconds(name, text));
            case "region-names" -> builder.regionNames(List.of(text.split(",", -1)));
            default -> throw new IllegalArgumentException("no setting is named '" + name + "'; there are " + NAMES);
        }
    }

    private static boolean truth(String name, String text) {
        if (!text.equalsIgnoreCase("true") && !text.equalsIgnoreCase("false")) {
            throw refusal(name, "true or false", text);
        }
        return Boolean.parseBoolean(text);
    }

    private static Set<DamageKind> kinds(String text) {
        Set<DamageKind> kinds = EnumSet.noneOf(DamageKind.class);
        for (String word : text.split(",", -1)) {
            if (word.strip().equalsIgnoreCase("all")) {
                kinds.addAll(EnumSet.allOf(DamageKind.class));
            } else {
                kinds.add(constant(
                        "find", DamageKind.values(), word.strip(), ", several with commas between them, or all"));
            }
        }
        return kinds;
    }

    private static <E extends Enum<E>> E constant(String name, E[] constants, String text, String otherChoices) {
        for (E constant : constants) {
            if (constant.name().equalsIgnoreCase(text)) {
                return constant;
            }
        }
        throw refusal(name, "one of " + Arrays.toString(constants) + otherChoices, text);
    }

    private static Duration milliseconds(String name, String text) {
        return Duration.ofNanos(Math.round(1e6 * number(name, text, "a number of milliseconds")));
    }

    private static String inMilliseconds(Duration duration) {
        return BigDecimal.valueOf(duration.toNanos(), 6).stripTrailingZeros().toPlainString();
    }

    private static double number(String name, String text, String expected) {
        try {
            // Double.parseDouble would take "2d" and "NaN".
            return new BigDecimal(text).doubleValue();
        } catch (NumberFormatException e) {
            throw refusal(name, expected, text);
        }
    }

    private static IllegalArgumentException refusal(String name, String expected, String text) {
        return new IllegalArgumentException(name + " must be " + expected + ", not '" + text + "'");
    }
}
