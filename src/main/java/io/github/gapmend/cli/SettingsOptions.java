package io.github.gapmend.cli;

import io.github.gapmend.model.Settings;
import java.util.LinkedHashMap;
import java.util.Map;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** A flag for each setting, to be mixed into a command. A flag overrides the system property of the same name. */
final class SettingsOptions {
    // Settings follow a command's own options in its help.
    private static final int LAST = 100;

    private final Map<String, String> given = new LinkedHashMap<>();

    @Spec(Spec.Target.MIXEE)
    @SuppressWarnings("NullAway.Init")
    CommandSpec command;

    @Option(
            names = "--detect",
            negatable = true,
            order = LAST,
            description = "Look for unmarked damage (the default), or use markers only.")
    void detect(boolean on) {
        set("detect", String.valueOf(on));
    }

    @Option(
            names = "--sensitivity",
            paramLabel = "0..1",
            order = LAST + 1,
            description = "How readily a suspect is taken for damage.")
    void sensitivity(String value) {
        set("sensitivity", value);
    }

    @Option(
            names = "--method",
            paramLabel = "NAME",
            order = LAST + 2,
            description = "How gaps are filled: auto (the default), janssen, oudre, extrapolate, maher, lagrange, "
                    + "sinusoidal, repeat or forward.")
    void method(String value) {
        set("method", value);
    }

    @Option(
            names = "--max-latency",
            paramLabel = "MS",
            order = LAST + 3,
            description = "Bound the look-ahead; 0 fills from the past alone.")
    void maxLatency(String value) {
        set("max-latency", value);
    }

    @Option(
            names = "--max-gap",
            paramLabel = "MS",
            order = LAST + 4,
            description = "The longest gap that is bridged; a longer one fades out and in.")
    void maxGap(String value) {
        set("max-gap", value);
    }

    @Option(
            names = "--janssen-up-to",
            paramLabel = "MS",
            order = LAST + 5,
            description = "The longest gap that auto fills by autoregression alone.")
    void janssenUpTo(String value) {
        set("janssen-up-to", value);
    }

    @Option(
            names = "--sinusoidal-from",
            paramLabel = "MS",
            order = LAST + 6,
            description = "The shortest gap that auto fills without autoregression.")
    void sinusoidalFrom(String value) {
        set("sinusoidal-from", value);
    }

    @Option(
            names = "--history",
            paramLabel = "MS",
            order = LAST + 7,
            description = "How much of the past is searched for a passage to repeat.")
    void history(String value) {
        set("history", value);
    }

    @Option(
            names = "--region-names",
            paramLabel = "A,B",
            order = LAST + 8,
            description = "The names that mark a WAV region as damage.")
    void regionNames(String value) {
        set("region-names", value);
    }

    @Option(
            names = "--enabled",
            negatable = true,
            order = LAST + 9,
            description = "Repair (the default), or pass the audio unchanged.")
    void enabled(boolean on) {
        set("enabled", String.valueOf(on));
    }

    /** Returns the defaults, as changed by the system properties and then by the flags. */
    Settings settings() {
        Settings.Builder builder = Settings.fromSystemProperties().toBuilder();
        given.forEach(builder::set);
        return builder.build();
    }

    private void set(String name, String value) {
        try {
            Settings.builder().set(name, value);
        } catch (IllegalArgumentException e) {
            throw new ParameterException(command.commandLine(), "--" + e.getMessage(), e);
        }
        given.put(name, value);
    }
}
